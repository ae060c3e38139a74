import { posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import { full as emoji } from 'markdown-it-emoji';
import footnotes from 'markdown-it-footnote';
import { MIB } from '../../base/units';
import { isMarkdownFile } from '../pub/file-kinds';
import { splitFrontMatter } from './front-matter';
import { highlight } from './highlight';
import { renderPlain } from './plain';
import { sanitize, type Targets } from './sanitize';
import { singleTilde } from './single-tilde';
import { strayTags } from './stray-tags';

/** Limits the total size of URLs, because a short text can use one long link definition many times. */
const MAX_URL_BYTES = 2 * MIB;
/** At 100 levels of nesting, markdown-it silently drops the rest of the text. */
const MAX_NESTING = 90;

export function createMarkdown(defaultLanguage = ''): MarkdownIt {
  const markdown = new MarkdownIt({
    html: true,
    linkify: true,
    highlight: (code, label) => highlight(code, label || defaultLanguage),
  }).use(strayTags);
  // Without this, `main.rs` and `README.md` would be linked as host names. GitHub also requires the `www.`.
  markdown.linkify.set({ fuzzyLink: false }).add('www.', {
    // The link ends where it would end if it started with `http://`.
    validate: (text, start, linkify) =>
      /^[\w-]+\.[\w-]/.test(text.slice(start, start + 100))
        ? Math.max(0, linkify.testSchemaAt(`//${text.slice(start, start + 2000)}`, 'http:', 0) - 2)
        : 0,
    normalize: (match) => void (match.url = `https://${match.url}`),
  });
  markdown.core.ruler.push('limits', ({ tokens }) => {
    if (tokens.some(({ level }) => level >= MAX_NESTING)) throw new RangeError('The text is nested too deeply.');
    const values = tokens.flatMap(({ children }) => children ?? []).flatMap(({ attrs }) => attrs ?? []);
    if (values.reduce((sum, [, value]) => sum + value.length, 0) > MAX_URL_BYTES)
      throw new RangeError('The text has too many long links.');
  });
  return markdown;
}

const github = createMarkdown().use(singleTilde).use(footnotes).use(emoji, { shortcuts: {} });
// The emoji's short code is kept, because it is part of a heading's anchor.
github.renderer.rules.emoji = (tokens, index) =>
  `<g-emoji alias="${tokens[index]?.markup}">${tokens[index]?.content}</g-emoji>`;

/** Renders untrusted Markdown as GitHub does. Without `targets`, the result has web links but no images or anchors. */
export const renderUntrusted = (markdown: string, targets?: Targets): string => renderWith(github, markdown, targets);

function renderWith(renderer: MarkdownIt, markdown: string, targets?: Targets): string {
  try {
    const [frontMatter, body] = splitFrontMatter(markdown);
    return sanitize(frontMatter + renderer.render(body), targets);
  } catch (error) {
    if (error instanceof RangeError) return renderPlain(markdown);
    throw error;
  }
}

const linksOnly = createMarkdown().set({ linkify: false, highlight: null });

/** The URL of every link and image in the text, as written. As in pana, a bare URL does not count as a link. */
export function urlsIn(markdown: string): string[] {
  const urls = new Set<string>();
  const note = (url: string): string => (urls.add(url), '');
  renderWith(linksOnly, markdown, { link: note, image: note });
  return [...urls];
}

/** Renders a package's file as Markdown, plain text or highlighted code, depending on its extension. */
export function renderFile(path: string, text: string, targets: Targets): string {
  if (isMarkdownFile(path)) return renderUntrusted(text, targets);
  if (/(^|\/)[^./]*(\.txt)?$/i.test(path)) return renderPlain(text);
  return `<pre tabindex="0"><code>${highlight(text, posix.extname(path).slice(1))}</code></pre>`;
}
