// Prose often has text that only looks like HTML, such as `List<Template>` or "a <script> tag". An HTML parser would
// hide or restyle everything after it, so this plugin turns such tags into text.

import MarkdownIt from 'markdown-it';
import type Token from 'markdown-it/lib/token.mjs';
import { escapeHtml } from '../../base/html';
import { DROPPED_TAGS, KEPT_TAGS } from './sanitize';

const VOID_TAGS = /^(area|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
/** Authors often leave out the end tags of these. */
const END_IS_OPTIONAL = /^(dd|dt|li|ol|p|td|th|tr|ul)$/;
/** A parser does not read the contents of these as ordinary text. */
const ALWAYS_TEXT = /^(frameset|noembed|noframes|plaintext|select|template|textarea|title|xmp)$/;
/**
 * Matches a comment or an instruction such as `<?code-excerpt?>`, a tag as a browser would read it, or any other `<`.
 */
const MARKUP =
  /<!--[^]*?-->|<\?[^]*?\?>|<!doctype[^<>]*>|<(\/?)([a-z][^\s/<>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^=<>])*)>|</gi;

interface Tag {
  /** As written. */
  name: string;
  hasAttributes: boolean;
  isBlock: boolean;
  /** For an end tag, the start tag that it closes. */
  start?: Tag;
  isEnd: boolean;
  isClosed?: boolean;
}

function isMarkup(tag: Tag): boolean {
  const { hasAttributes, isBlock, isClosed, isEnd } = tag.start ?? tag;
  const name = tag.name.toLowerCase();
  if (ALWAYS_TEXT.test(name)) return false;
  if (DROPPED_TAGS.test(name)) return !!isClosed && (isBlock || (hasAttributes && !/^(script|style)$/.test(name)));
  if (isClosed) return true;
  // `Future<Link>` names a type, while `<link>` and `<BR>` are tags.
  const isTypeName = !hasAttributes && /^[A-Z]([a-z]|$)/.test(tag.name);
  if (VOID_TAGS.test(name) || END_IS_OPTIONAL.test(name)) return !isTypeName || (isBlock && KEPT_TAGS.has(name));
  return KEPT_TAGS.has(name) && (isEnd || isBlock || hasAttributes);
}

function escapeStrayTags(tokens: Token[]): void {
  const html = tokens.flatMap((token) => token.children ?? token).filter(({ type }) => type.startsWith('html_'));
  const open = new Map<string, Tag[]>();
  const tags = html.flatMap(({ content, block }) =>
    [...content.matchAll(MARKUP)].map(([, slash, name, attributes = '']): Tag | undefined => {
      if (name === undefined) return undefined;
      const tag: Tag = { name, hasAttributes: /\w/.test(attributes), isBlock: block, isEnd: !!slash };
      const stack = open.get(name.toLowerCase()) ?? [];
      open.set(name.toLowerCase(), stack);
      if (!tag.isEnd) stack.push(tag);
      else if ((tag.start = stack.pop())) tag.start.isClosed = true;
      return tag;
    }),
  );
  let index = 0;
  for (const token of html)
    token.content = token.content.replace(MARKUP, (text) => {
      const tag = tags[index++];
      return (tag ? isMarkup(tag) : text !== '<') ? text : escapeHtml(text);
    });
}

/** These blocks continue until their end marker, or else to the end of the text. */
const BLOCK_ENDS: [start: RegExp, end: RegExp][] = [
  [/^<(script|pre|style|textarea)\b/i, /<\/(script|pre|style|textarea)>/gi],
  [/^<!--/, /-->/g],
  [/^<\?/, /\?>/g],
  [/^<!\[CDATA\[/, /\]\]>/g],
  [/^<![A-Z]/, />/g],
];

/** markdown-it does not export its rules, so this takes the rule from a parser that has no other. */
const [htmlBlock] = new MarkdownIt('zero').enable('html_block').block.ruler.getRules('');

export function strayTags(markdown: MarkdownIt): void {
  markdown.block.ruler.at(
    'html_block',
    (state, line, ...rest) => {
      const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
      const end = BLOCK_ENDS.find(([opening]) => opening.test(state.src.slice(start, start + 10)))?.[1];
      if (end) end.lastIndex = start;
      return (end?.test(state.src) ?? true) && !!htmlBlock?.(state, line, ...rest);
    },
    { alt: ['paragraph', 'reference', 'blockquote'] },
  );
  markdown.core.ruler.push('stray_tags', ({ tokens }) => escapeStrayTags(tokens));
}
