import type { StateInline } from 'markdown-it';
import { Html, markup } from '../../base/html';
import { createMarkdown } from '../markdown/render';
import { isWebUrl, sanitize, type Targets } from '../markdown/sanitize';
import type { Declaration, Parameter } from '../parser/model';
import { expandDirectives } from './directives';
import type { Links, Place } from './links';

const REFERENCE =
  /^\[(?:new )?((?:[\w$]+\.)?operator ?(?:\[\]=?|[^\s\w\]]+)|[a-zA-Z_$][\w$]*(?:\.[\w$]+){0,2})(?:<[^\]\n]*>|\(\))?\]/;
const KEYWORDS =
  /^(abstract|base|class|const|covariant|enum|extends|extension|external|factory|final|get|implements|interface|late|mixin|on|operator|required|sealed|set|static|typedef|var|with|new|this|super)$/;

const markdown = createMarkdown('dart');

/**
 * The links that `Links` makes start with `./`. The docs' Content Security Policy allows no images from other hosts.
 */
const TARGETS: Targets = { link: (url) => (isWebUrl(url) || /^(\.\/|#)/.test(url) ? url : null), image: () => null };

markdown.inline.ruler.after('link', 'dart-reference', (state: StateInline, isLookingAhead: boolean) => {
  const [whole, name = ''] =
    (state.src[state.pos] === '[' && REFERENCE.exec(state.src.slice(state.pos, state.posMax))) || [];
  if (!whole) return false;
  if (!isLookingAhead) {
    const href = (state.env as { resolve: (name: string) => string | null }).resolve(name);
    const code = markup`<code>${whole.slice(1, -1)}</code>`;
    state.push('html_inline', '', 0).content = (href ? markup`<a href="${href}">${code}</a>` : code).text;
  }
  state.pos += whole.length;
  return true;
});

/** Renders the doc comments and signatures of one package, with their links. */
export class Prose {
  constructor(
    private readonly links: Links,
    private readonly templates: Map<string, string>,
  ) {}

  comment(doc: string, place: Place, parameters: Parameter[] = []): Html {
    return this.render(expandDirectives(doc, this.templates), place, parameters);
  }

  /** The first paragraph. */
  summary({ doc, parameters = [] }: { doc: string; parameters?: Parameter[] }, place: Place): Html {
    return this.render(expandDirectives(doc, this.templates).split(/\n\s*\n/)[0] ?? '', place, parameters);
  }

  signature({ signature, name }: Declaration, place: Place): Html {
    const tokens = signature.split(/('[^'\n]*'|"[^"\n]*"|[\w$]+)/).map((token, index, all) => {
      if (KEYWORDS.test(token)) return markup`<span class="hljs-keyword">${token}</span>`;
      if (/^['"]/.test(token)) return markup`<span class="hljs-string">${token}</span>`;
      if (name.split('.').includes(token)) return markup`<b>${token}</b>`;
      // `this.x` links to the property, where its type is shown.
      const isField = all[index - 2] === 'this' && all[index - 1] === '.';
      const href = isField
        ? this.links.to(place.page, place.type, token)
        : /^[A-Z]/.test(token) && this.links.resolve(token, { ...place, type: undefined });
      return href ? markup`<a href="${href}">${token}</a>` : token;
    });
    return markup`<pre class="signature">${tokens}</pre>`;
  }

  private render(text: string, place: Place, parameters: Parameter[]): Html {
    // A parameter shadows a member of the same name, unless the parameter initialises that field.
    const isParameter = (name: string): boolean => parameters.some((each) => each.name === name && !each.initializes);
    const resolve = (name: string): string | null => (isParameter(name) ? null : this.links.resolve(name, place));
    const html = text && markdown.render(text, { resolve });
    // Sanitising is slow, and only a text with a tag needs it.
    return new Html(text.includes('<') ? sanitize(html, TARGETS) : html);
  }
}
