import type { StateInline } from 'markdown-it';
import { Html, markup } from '../../base/html';
import { createMarkdown } from '../markdown/render';
import type { Declaration } from '../parser/model';
import { withoutPrivateNames, wrapSignature } from '../parser/signature';
import type { Links, Place } from './links';

const REFERENCE =
  /^\[(?:new )?((?:[\w$]+\.)?operator ?(?:\[\]=?|[^\s\w\]]+)|[a-zA-Z_$][\w$]*(?:\.[\w$]+){0,2})(?:<[^\]\n]*>|\(\))?\]/;
const TEMPLATE = /\{@template\s+(\S+?)\}([^]*?)\{@endtemplate\}/g;
const KEYWORDS =
  /^(abstract|base|class|const|covariant|enum|extends|extension|external|factory|final|get|implements|interface|late|mixin|on|operator|required|sealed|set|static|typedef|var|with)$/;

// HTML in a comment stays text: `List<T>` is far more common there than markup.
const markdown = createMarkdown({ html: false, defaultLanguage: 'dart' });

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
  private readonly templates = new Map<string, string>();

  constructor(private readonly links: Links) {
    for (const { doc } of [...links.homes.keys()].flatMap((each) => [each, ...each.members])) {
      for (const [, name = '', text = ''] of doc.matchAll(TEMPLATE)) this.templates.set(name, text);
    }
  }

  comment(doc: string, place: Place, signature = ''): Html {
    return this.render(this.expand(doc), place, signature);
  }

  /** The first paragraph. */
  summary({ doc }: { doc: string }, place: Place): Html {
    return this.render(this.expand(doc).split(/\n\s*\n/)[0] ?? '', place, '');
  }

  signature({ signature, name }: Declaration, place: Place): Html {
    const code = withoutPrivateNames(signature).split('\n').map(wrapSignature).join('\n');
    const tokens = code.split(/('[^'\n]*'|"[^"\n]*"|[\w$]+)/).map((token) => {
      if (KEYWORDS.test(token)) return markup`<span class="hljs-keyword">${token}</span>`;
      if (/^['"]/.test(token)) return markup`<span class="hljs-string">${token}</span>`;
      if (name.split('.').includes(token)) return markup`<b>${token}</b>`;
      const href = /^[A-Z]/.test(token) && this.links.resolve(token, { ...place, type: undefined });
      return href ? markup`<a href="${href}">${token}</a>` : token;
    });
    return markup`<pre class="signature">${tokens}</pre>`;
  }

  private expand(doc: string): string {
    return doc
      .replace(/\{@macro\s+(\S+?)\}/g, (_, name: string) => this.templates.get(name) ?? '')
      .replace(/\{@\w[^}\n]*\}/g, '')
      .trim();
  }

  private render(text: string, place: Place, signature: string): Html {
    // A parameter hides a member of the same name.
    const parameters = new Set(signature.slice(signature.indexOf('(') >>> 0).match(/(?<![\w$])[a-z][\w$]*/g));
    const resolve = (name: string): string | null => (parameters.has(name) ? null : this.links.resolve(name, place));
    return new Html(markdown.render(text, { resolve }));
  }
}
