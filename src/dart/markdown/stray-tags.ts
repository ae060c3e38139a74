// Prose often has text that only looks like HTML, such as `List<Template>` or "a <script> tag". An HTML parser would
// hide or restyle everything after it, so this plugin turns such tags into text.

import MarkdownIt, { type StateCore, type Token } from 'markdown-it';
import { escapeHtml } from '../../base/html';
import { DROPPED_TAGS, KEPT_TAGS } from './sanitize';

/** These would restyle all later text if they stayed open, so they are closed at the end of their paragraph. */
const CLOSED_EARLY = /^(a|b|code|del|em|h\d|i|ins|kbd|mark|pre|q|s|strike|strong|sub|sup|tt)$/;
const VOID_TAGS = /^(area|col|embed|img|input|link|meta|param|source|track|wbr)$/;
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
  /** The HTML block or the paragraph that the tag is in. */
  parent: Token;
  /** For an end tag, the start tag that it closes. */
  start?: Tag;
  isEnd: boolean;
  end?: Tag;
}

function isMarkup(tag: Tag): boolean {
  const { hasAttributes, parent, end, isEnd } = tag.start ?? tag;
  const isBlock = parent.type === 'html_block';
  const name = tag.name.toLowerCase();
  if (ALWAYS_TEXT.test(name)) return false;
  // The sanitiser removes these with their contents, so both of their tags must be in one block.
  if (DROPPED_TAGS.test(name))
    return end?.parent === parent && (isBlock || (hasAttributes && !/^(script|style)$/.test(name)));
  if (end || name === 'br' || name === 'hr') return true;
  // `Future<Link>` names a type, while `<link>` and `<LINK>` are tags.
  const isTypeName = !hasAttributes && /^[A-Z]([a-z]|$)/.test(tag.name);
  if (VOID_TAGS.test(name) || END_IS_OPTIONAL.test(name)) return !isTypeName || (isBlock && KEPT_TAGS.has(name));
  return KEPT_TAGS.has(name) && (isEnd || isBlock || hasAttributes);
}

const htmlIn = (parent: Token): Token[] => (parent.children ?? [parent]).filter(({ type }) => type.startsWith('html_'));

/** One entry for each match of `MARKUP`, which is undefined unless the match is a tag. */
function pairTags(parents: Token[]): (Tag | undefined)[] {
  const open = new Map<string, Tag[]>();
  return parents.flatMap((parent) =>
    htmlIn(parent)
      .flatMap(({ content }) => [...content.matchAll(MARKUP)])
      .map(([, slash, name, attributes = '']) => {
        if (name === undefined) return undefined;
        const tag: Tag = { name, hasAttributes: /\w/.test(attributes), parent, isEnd: !!slash };
        const stack = open.get(name.toLowerCase()) ?? [];
        open.set(name.toLowerCase(), stack);
        if (!tag.isEnd) stack.push(tag);
        else if ((tag.start = stack.pop())) tag.start.end = tag;
        return tag;
      }),
  );
}

function escapeStrayTags({ tokens, Token }: StateCore): void {
  const tags = pairTags(tokens);
  let index = 0;
  for (const parent of tokens) {
    let endTags = '';
    for (const token of htmlIn(parent))
      token.content = token.content.replace(MARKUP, (text) => {
        const tag = tags[index++];
        if (tag ? !isMarkup(tag) : text === '<') return escapeHtml(text);
        if (tag && !tag.isEnd && !tag.end && CLOSED_EARLY.test(tag.name.toLowerCase()))
          endTags = `</${tag.name}>${endTags}`;
        return text;
      });
    if (endTags && parent.children)
      parent.children.push(Object.assign(new Token('html_inline', '', 0), { content: endTags }));
    else parent.content += endTags;
  }
}

/** These blocks continue until their end marker, or else to the end of the text. */
const BLOCK_ENDS: [start: RegExp, end: RegExp][] = [
  [/^<(script|pre|style|textarea)\b/i, /<\/(script|pre|style|textarea)>/gi],
  [/^<!--/, /-->/g],
  [/^<\?/, /\?>/g],
  [/^<!\[CDATA\[/, /\]\]>/g],
  [/^<![A-Z]/, />/g],
];

/** An end marker inside a code span or a code block only mentions the tag. It leaves an odd number of backtick runs. */
function isEndedBy(end: RegExp, source: string, start: number): boolean {
  end.lastIndex = start;
  return end.test(source) && (source.slice(start, end.lastIndex).match(/`+/g) ?? []).length % 2 === 0;
}

/** markdown-it does not export its rules, so this takes the rule from a parser that has no other. */
const [htmlBlock] = new MarkdownIt('zero').enable('html_block').block.ruler.getRules('');

export function strayTags(markdown: MarkdownIt): void {
  markdown.block.ruler.at(
    'html_block',
    (state, line, ...rest) => {
      const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
      const end = BLOCK_ENDS.find(([opening]) => opening.test(state.src.slice(start, start + 10)))?.[1];
      return (!end || isEndedBy(end, state.src, start)) && !!htmlBlock?.(state, line, ...rest);
    },
    { alt: ['paragraph', 'reference', 'blockquote'] },
  );
  markdown.core.ruler.push('stray_tags', escapeStrayTags);
}
