import { posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import { full as emoji } from 'markdown-it-emoji';
import footnotes from 'markdown-it-footnote';
import { MIB } from '../../base/units';
import { isMarkdownFile } from '../pub/file-kinds';
import { highlight } from './highlight';
import { renderPlain } from './plain';
import { sanitize, type Targets } from './sanitize';

/** One definition of a long URL can be used any number of times. */
const MAX_URL_BYTES = 2 * MIB;
/** At 100, markdown-it drops the rest without a word. */
const MAX_NESTING = 90;

export function createMarkdown(options: { html: boolean; defaultLanguage?: string }): MarkdownIt {
  const markdown = new MarkdownIt({
    html: options.html,
    linkify: true,
    highlight: (code, label) => highlight(code, label || (options.defaultLanguage ?? '')),
  });
  // Else `main.rs` and `README.md` would be taken for hosts. GitHub asks for the `www.` too.
  markdown.linkify.set({ fuzzyLink: false }).add('www.', {
    validate: /^[\w-]+(?:\.[\w-]+)+(?:\/[^\s<]*[\w/])?/,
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

const github = createMarkdown({ html: true }).use(footnotes).use(emoji, { shortcuts: {} });
// A heading's anchor has the code of an emoji.
github.renderer.rules.emoji = (tokens, index) =>
  `<g-emoji alias="${tokens[index]?.markup}">${tokens[index]?.content}</g-emoji>`;

/** Renders anyone's Markdown as GitHub does. Without `targets`, it has links to the web but no images or anchors. */
export const renderUntrusted = (markdown: string, targets?: Targets): string => renderWith(github, markdown, targets);

function renderWith(renderer: MarkdownIt, markdown: string, targets?: Targets): string {
  try {
    return sanitize(renderer.render(markdown), targets);
  } catch (error) {
    if (error instanceof RangeError) return renderPlain(markdown);
    throw error;
  }
}

const linksOnly = createMarkdown({ html: true }).set({ linkify: false, highlight: null });

/** Every URL that the text links to or shows, as written. As for pana, a bare one is no link. */
export function urlsIn(markdown: string): string[] {
  const urls = new Set<string>();
  const note = (url: string): string => (urls.add(url), '');
  renderWith(linksOnly, markdown, { link: note, image: note });
  return [...urls];
}

/** A file of a package, by its kind: Markdown, or code. */
export function renderFile(path: string, text: string, targets: Targets): string {
  if (isMarkdownFile(path)) return renderUntrusted(text, targets);
  if (/(^|\/)[^./]*(\.txt)?$/i.test(path)) return renderPlain(text);
  return `<pre tabindex="0"><code>${highlight(text, posix.extname(path).slice(1))}</code></pre>`;
}
