import { defaultTreeAdapter, html, parseFragment, type DefaultTreeAdapterTypes } from 'parse5';
import { escapeHtml } from '../../base/html';

// The sanitiser parses its input as a browser would, and writes new HTML with only the tags and attributes that are
// allowed here.

type Node = DefaultTreeAdapterTypes.ChildNode;
type Element = DefaultTreeAdapterTypes.Element;
type Attributes = Record<string, string | null | undefined>;

/** Maps each URL in a text to the URL to output. Null omits the link or the image. */
export interface Targets {
  link(url: string): string | null;
  image(url: string): string | null;
}

const TAGS = new Set(
  `p br hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre code kbd samp var tt em strong b i s strike del ins mark
  q sub sup details summary table caption thead tbody tfoot tr th td div span figure figcaption picture`.split(/\s+/),
);
/** Every tag that has an effect on the output. */
export const KEPT_TAGS = new Set([...TAGS, 'a', 'img', 'video', 'source', 'center']);
const VOID_TAGS = /^(br|hr|img|source|input)$/;
/** These tags are removed with their contents. Any other unknown tag is replaced by its contents. */
export const DROPPED_TAGS = /^(script|style|title|iframe|noembed|noframes|noscript|svg|math)$/;

const NUMBER = /^\d{1,4}$/;
const SIZE = /^\d{1,4}(\.\d+)?(%|px)?$/;
const ATTRIBUTES: Record<string, RegExp> = {
  align: /^(left|center|right|justify|top|middle|bottom)$/i,
  valign: /^(top|middle|bottom)$/i,
  width: SIZE,
  height: SIZE,
  colspan: NUMBER,
  rowspan: NUMBER,
  start: NUMBER,
  open: /^/,
  dir: /^(ltr|rtl|auto)$/i,
  title: /^/,
  // Only highlighting classes are kept, so that a README cannot imitate the page around it.
  class: /^hljs-[a-z_-]+( [a-z]+_+)*$/,
};

const MAX_DEPTH = 40;
const MAX_IMAGES = 500;
/** Images after this many are loaded lazily. */
const EAGER_IMAGES = 50;

export const isWebUrl = (url: string): boolean => /^(https?:\/\/|mailto:)/i.test(url);

const WEB_LINKS_ONLY: Targets = { link: (url) => (isWebUrl(url) ? url : null), image: () => null };

/**
 * The element id for a URL fragment. The prefix keeps an author's ids from clashing with those of the surrounding page.
 */
export const anchorId = (fragment: string): string =>
  `doc-${fragment.toLowerCase().replace(/^user-content-|\ufe0f/g, '')}`;

const isElement = (node: Node): node is Element => 'tagName' in node;
const attributeOf = ({ attrs }: Element, name: string): string | undefined =>
  attrs.find((each) => each.name === name)?.value.trim();

function textOf(root: Node): string {
  let text = '';
  for (let pending = [root], node; (node = pending.pop());) {
    if ('value' in node) text += node.value;
    else if (isElement(node) && node.tagName === 'g-emoji') text += attributeOf(node, 'alias') ?? '';
    else if (isElement(node)) for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return text;
}

/**
 * Removes a marker such as `[x]` from the start of an element or of its first paragraph. Returns the first capture
 * group of `mark`.
 */
function takeMark(element: Element, mark: RegExp): string | undefined {
  const first = element.childNodes.find((node) => isElement(node) || ('value' in node && node.value.trim()));
  if (first && isElement(first)) return first.tagName === 'p' ? takeMark(first, mark) : undefined;
  const match = first && 'value' in first && mark.exec(first.value);
  if (!match) return undefined;
  first.value = first.value.slice(match[0].length);
  // Two spaces after the marker become a `<br>`, which is removed too.
  if (first.value === '' && element.childNodes[1]?.nodeName === 'br') element.childNodes.splice(1, 1);
  return match[1];
}

function tag(name: string, attributes: Attributes, contents = ''): string {
  const given = Object.entries(attributes).flatMap(([key, value]) =>
    typeof value === 'string' ? ` ${key}="${escapeHtml(value)}"` : [],
  );
  return `<${name}${given.join('')}>${VOID_TAGS.test(name) ? '' : `${contents}</${name}>`}`;
}

class Writer {
  private readonly slugs = new Map<string, number>();
  private images = 0;
  private isInLink = false;

  constructor(private readonly targets: Targets) {}

  write(nodes: Node[], depth: number): string {
    return nodes
      .map((node) => (isElement(node) && depth < MAX_DEPTH ? this.element(node, depth) : escapeHtml(textOf(node))))
      .join('');
  }

  private element(element: Element, depth: number): string {
    const name = element.tagName;
    const contents = (): string => this.write(element.childNodes, depth + 1);
    const attributes = this.plainAttributes(element);
    if (name === 'a') return this.link(element, 'href', attributes, contents);
    if (name === 'img') return this.image(element, attributes);
    if (name === 'video') return this.link(element, 'src', {}, () => 'Video') + contents();
    if (name === 'source') return this.source(element);
    if (name === 'center') return tag('div', { align: 'center' }, contents());
    if (!TAGS.has(name)) return DROPPED_TAGS.test(name) ? '' : contents();
    if (/^h\d$/.test(name)) return this.heading(element, attributes, contents());

    const alert = name === 'blockquote' && takeMark(element, /^\[!(note|tip|important|warning|caution)\] *(\n|$)/i);
    if (alert) {
      const kind = alert.toLowerCase();
      const title = tag('p', { class: 'alert-title' }, kind.charAt(0).toUpperCase() + kind.slice(1));
      return tag('div', { class: `alert alert-${kind}`, role: 'note' }, title + contents());
    }
    const task = name === 'li' && takeMark(element, /^\[([ xX])\] /);
    if (task) {
      const state = task === ' ' ? { 'aria-label': 'Not done' } : { 'aria-label': 'Done', checked: '' };
      return tag(name, { class: 'task' }, tag('input', { type: 'checkbox', disabled: '', ...state }) + contents());
    }
    // An element that can scroll must be reachable with the keyboard.
    return tag(name, { ...attributes, tabindex: /^(pre|table)$/.test(name) ? '0' : null }, contents());
  }

  private get hasAnchors(): boolean {
    return this.targets !== WEB_LINKS_ONLY;
  }

  private plainAttributes(element: Element): Attributes {
    const kept = element.attrs.filter(
      ({ name, value }) => Object.hasOwn(ATTRIBUTES, name) && ATTRIBUTES[name]?.test(value),
    );
    const id = this.hasAnchors && (attributeOf(element, 'id') ?? attributeOf(element, 'name'));
    return {
      // Markdown aligns table columns with an inline style, which a Content Security Policy may forbid.
      align: /text-align: ?(left|center|right)/.exec(attributeOf(element, 'style') ?? '')?.[1],
      ...Object.fromEntries(kept.map(({ name, value }) => [name, value])),
      id: id ? anchorId(id) : null,
    };
  }

  private heading(element: Element, attributes: Attributes, contents: string): string {
    if (!this.hasAnchors) return tag(element.tagName, attributes, contents);
    const slug = anchorId(
      textOf(element)
        .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
    );
    const earlier = this.slugs.get(slug) ?? 0;
    this.slugs.set(slug, earlier + 1);
    const id = earlier > 0 ? `${slug}-${earlier}` : slug;
    const ownAnchor = attributes.id && attributes.id !== id ? tag('span', { id: attributes.id }) : '';
    const permalink = tag('a', { class: 'permalink', href: `#${id}`, 'aria-hidden': 'true', tabindex: '-1' });
    return tag(element.tagName, { ...attributes, id }, ownAnchor + contents + permalink);
  }

  private link(element: Element, from: string, attributes: Attributes, contents: () => string): string {
    const url = attributeOf(element, from);
    const wasInLink = this.isInLink;
    const href = url ? this.targets.link(url) : null;
    this.isInLink ||= href !== null;
    const inner = contents();
    this.isInLink = wasInLink;
    if (href === null) return attributes.id ? tag('span', { id: attributes.id }, inner) : inner;
    return tag('a', { href, rel: 'noreferrer', ...attributes }, inner);
  }

  private imageUrl(url: string): string | null {
    return ++this.images > MAX_IMAGES ? null : this.targets.image(url);
  }

  /** An image that may not be shown becomes a link to the image, or plain text. */
  private image(element: Element, attributes: Attributes): string {
    const url = attributeOf(element, 'src') ?? '';
    const alt = attributeOf(element, 'alt');
    const src = this.imageUrl(url);
    if (src === null) {
      const href = this.isInLink || !url || this.images > MAX_IMAGES ? null : this.targets.link(url);
      return tag(href ? 'a' : 'span', href ? { href, rel: 'noreferrer' } : {}, escapeHtml(alt || 'image'));
    }
    return tag('img', {
      src,
      alt: alt || (this.isInLink ? 'image' : ''),
      ...attributes,
      referrerpolicy: 'no-referrer',
      loading: this.images > EAGER_IMAGES ? 'lazy' : null,
    });
  }

  /** A `<source>` is kept only if it selects an image for the dark or the light theme. */
  private source(element: Element): string {
    const url = attributeOf(element, 'srcset')?.split(/[\s,]/)[0];
    const media = attributeOf(element, 'media') ?? '';
    const srcset = url && /^\(prefers-color-scheme: *(dark|light)\)$/.test(media) && this.imageUrl(url);
    return srcset ? tag('source', { media, srcset: srcset.replace(/\s/g, '%20') }) : '';
  }
}

/**
 * Keeps text markup, and the links and images that `targets` allows. The result has balanced tags and cannot run
 * scripts.
 */
export function sanitize(untrusted: string, targets = WEB_LINKS_ONLY): string {
  const container = defaultTreeAdapter.createElement('div', html.NS.HTML, []);
  return new Writer(targets).write(parseFragment(container, untrusted, {}).childNodes, 0);
}
