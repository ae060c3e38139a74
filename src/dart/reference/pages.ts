import { groupBy } from '../../base/collections';
import { markup, type Html } from '../../base/html';
import type { Library } from '../parser/libraries';
import { isType, isVisible, type Declaration, type Documented, type Kind } from '../parser/model';
import { anchorOf, libraryPage, Links, type Place } from './links';
import type { Prose } from './prose';

export const SYMBOLS_PAGE = 'symbols.html';
/** Beyond this, a list on every page would make the site quadratic. */
const MAX_SIDEBAR_ENTRIES = 300;

/** In the order in which they are shown. */
const HEADINGS: Record<Kind, string> = {
  class: 'Classes',
  mixin: 'Mixins',
  enum: 'Enums',
  'extension type': 'Extension types',
  extension: 'Extensions',
  typedef: 'Typedefs',
  value: 'Values',
  constructor: 'Constructors',
  constant: 'Constants',
  property: 'Properties',
  function: 'Functions',
  method: 'Methods',
  operator: 'Operators',
};

export interface Site {
  name: string;
  version: string;
  libraries: Library[];
  links: Links;
  prose: Prose;
}

function byKind(declarations: Declaration[]): [heading: string, group: Declaration[]][] {
  const groups = groupBy(declarations.filter(isVisible), ({ kind }): string => kind);
  return Object.entries(HEADINGS).flatMap(([kind, heading]) =>
    groups.has(kind) ? [[heading, groups.get(kind) ?? []]] : [],
  );
}

const link = (href: string, text: string, { deprecation }: Partial<Documented> = {}, isCurrent = false): Html =>
  markup`<a href="${href}"${typeof deprecation === 'string' && markup` class="deprecated"`}${isCurrent && markup` aria-current="page"`}>${text}</a>`;

const deprecationNotice = ({ prose }: Site, { deprecation }: Documented, place: Place): Html | null =>
  deprecation === null ? null : prose.comment(`> **Deprecated.** ${deprecation.replace(/\s+/g, ' ')}`, place);

function sidebar({ libraries, links }: Site, { page, library, type }: Place): Html {
  const section = (heading: string, items: Html[]): Html | false =>
    items.length > 0 &&
    items.length <= MAX_SIDEBAR_ENTRIES &&
    markup`<h2>${heading}</h2><ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
  return markup`${section(
    'Libraries',
    libraries.map((each) => link(Links.href(page, libraryPage(each)), each.name, each, each === library && !type)),
  )}
${byKind(library?.declarations ?? []).map(([heading, group]) =>
  section(
    heading,
    group.map((each) => link(links.to(page, each), each.name, each, each === type)),
  ),
)}`;
}

function outline({ links }: Site, { page, type }: Place): Html | undefined {
  const groups =
    type &&
    byKind(type.members).map(
      ([heading, group]) =>
        markup`<h2>${heading}</h2><ul>${group.map((each) => markup`<li>${link(links.to(page, type, each), each.name, each)}</li>`)}</ul>`,
    );
  return groups && markup`<nav class="outline" aria-label="On this page">${groups}</nav>`;
}

function layout(site: Site, place: Place, title: string, content: Html): string {
  const href = (page: string): string => Links.href(place.page, page);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${site.name} ${site.version}</title><link rel="stylesheet" href="${href('style.css')}"></head>
<body><header><a class="home" href="${href('index.html')}">${site.name} <span>${site.version}</span></a>
<a href="${href(SYMBOLS_PAGE)}">Find a symbol</a><a href="${href(`../../../packages/${site.name}`)}">Package</a></header>
<div class="columns"><nav class="sidebar" aria-label="Contents">${sidebar(site, place)}</nav>
<main>${content}</main>${outline(site, place)}</div></body></html>`.text;
}

function entry(site: Site, declaration: Declaration, place: Place): Html {
  const { prose } = site;
  return markup`<section class="entry" id="${anchorOf(declaration)}">${prose.signature(declaration, place)}
${deprecationNotice(site, declaration, place)}${prose.comment(declaration.doc, place, declaration.signature)}</section>`;
}

export function homePage(site: Site, readme: Html, problems: string[]): string {
  const place = { page: 'index.html' };
  const libraries = site.libraries.map(
    (library) =>
      markup`<dt>${link(Links.href(place.page, libraryPage(library)), library.name, library)}</dt><dd>${site.prose.summary(library, { ...place, library })}</dd>`,
  );
  return layout(
    site,
    place,
    'API reference',
    markup`<h1>${site.name} <small>API reference</small></h1>
${problems.length > 0 && markup`<blockquote><p><strong>This reference may be incomplete.</strong></p><ul>${problems.map((each) => markup`<li>${each}</li>`)}</ul></blockquote>`}
<h2>Libraries</h2>${libraries.length > 0 ? markup`<dl>${libraries}</dl>` : markup`<p>This package has no public Dart library.</p>`}
${readme.text !== '' && markup`<h2>README</h2><article class="prose">${readme}</article>`}`,
  );
}

export function libraryContents(site: Site, library: Library): string {
  const { links, prose } = site;
  const place = { page: libraryPage(library), library };
  const item = (each: Declaration): Html =>
    isType(each) || links.homes.get(each) !== library
      ? markup`<dl><dt>${link(links.to(place.page, each), each.name, each)}</dt><dd>${prose.summary(each, { ...place, type: each })}</dd></dl>`
      : entry(site, each, place);
  return layout(
    site,
    place,
    `${library.name} library`,
    markup`<h1>${library.name} <small>library</small></h1>
<pre class="signature"><span class="hljs-keyword">import</span> <span class="hljs-string">'package:${site.name}/${library.name}.dart'</span>;</pre>
${deprecationNotice(site, library, place)}${prose.comment(library.doc, place)}
${library.foreignExports.map((uri) => markup`<p>Also exports from <code>${uri}</code>.</p>`)}
${byKind(library.declarations).map(([heading, group]) => markup`<h2>${heading}</h2>${group.map(item)}`)}`,
  );
}

export function typePage(site: Site, library: Library, type: Declaration): string {
  const { links, prose } = site;
  const place = { page: links.pageOf(type), library, type };
  return layout(
    site,
    place,
    `${type.name} ${type.kind}`,
    markup`<h1>${type.name} <small>${type.kind}</small></h1>
${prose.signature(type, place)}${deprecationNotice(site, type, place)}${prose.comment(type.doc, place)}
${byKind(type.members).map(([heading, group]) => markup`<h2>${heading}</h2>${group.map((each) => entry(site, each, place))}`)}`,
  );
}

export function symbolsPage(site: Site): string {
  const { links } = site;
  const row = (name: string, href: string, symbol: Declaration): [string, Html] => [
    name,
    markup`<li>${link(href, name, symbol)} <small>${symbol.kind}</small></li>`,
  ];
  const rows = [...links.homes.keys()].flatMap((each) => [
    row(each.name, links.to(SYMBOLS_PAGE, each), each),
    ...each.members
      .filter(isVisible)
      .map((member) =>
        row(
          member.kind === 'constructor' ? `${member.name}()` : `${each.name}.${member.name}`,
          links.to(SYMBOLS_PAGE, each, member),
          member,
        ),
      ),
  ]);
  return layout(
    site,
    { page: SYMBOLS_PAGE },
    'Symbols',
    markup`<h1>Symbols</h1>
<input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name" autofocus>
<ul id="symbols">${rows.sort(([a], [b]) => a.localeCompare(b, 'en')).map(([, item]) => item)}</ul>
<script src="../../-/symbol-filter.js"></script>`,
  );
}
