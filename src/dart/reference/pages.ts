import { chunksOf } from '../../base/collections';
import { Html, markup } from '../../base/html';
import { hasUnknownAncestor } from '../parser/inheritance';
import { byName, type Library } from '../parser/libraries';
import { isType, type Declaration, type Directive, type Documented } from '../parser/model';
import type { DocFile } from '../task';
import { layout, link, SYMBOLS_PAGE, type Site } from './layout';
import { anchorOf, hrefOf, type Place } from './links';
import { byKind, ownEntries, PAGE_SIZE, pageOf } from './scopes';

const deprecationNotice = ({ prose }: Site, { deprecation }: Documented, place: Place): Html | null =>
  deprecation === null ? null : prose.comment(`> **Deprecated.** ${deprecation.replace(/\s+/g, ' ')}`, place);

function entry(site: Site, each: Declaration, place: Place, origin?: Declaration): Html {
  const { prose, links } = site;
  const text = origin
    ? markup`${prose.summary(each, place)}<p><small>${origin.kind === 'extension' ? 'From the extension' : 'Inherited from'} ${link(links.to(place.page, origin, each.name) ?? links.to(place.page, origin), origin.name)}${origin.kind === 'extension' && ` on ${origin.type.replace(/ ?([<>?.]) ?| (,)/g, '$1$2')}`}</small></p>`
    : prose.comment(each.doc, place, each.parameters);
  return markup`<section class="entry" id="${anchorOf(each.name)}">${prose.signature(each, place)}
${deprecationNotice(site, each, place)}${text}</section>`;
}

export function homePage(site: Site, readme: Html, problems: string[]): string {
  const place = { page: 'index.html' };
  const libraries = site.libraries.map(
    (library) =>
      markup`<dt>${link(site.links.to(place.page, library), library.name, library)}</dt><dd>${site.prose.summary(library, { ...place, library })}</dd>`,
  );
  return layout(
    site,
    place,
    'API reference',
    markup`<h1>${site.name} <small>API reference</small></h1>
${problems.length > 0 && markup`<blockquote><p><strong>Pubgate found problems while it made this reference.</strong></p><ul>${problems.map((each) => markup`<li>${each}</li>`)}</ul></blockquote>`}
<h2>Libraries</h2>${libraries.length > 0 ? markup`<dl>${libraries}</dl>` : markup`<p>This package has no public Dart library.</p>`}
${readme.text !== '' && markup`<h2>README</h2><article class="prose">${readme}</article>`}`,
  );
}

/** The pages of a library or a type. Only the first has the introduction. */
function* pagesOf(
  site: Site,
  { library, type }: { library: Library; type?: Declaration },
  introduction: (place: Place) => Html,
  item: (each: Declaration, place: Place) => Html,
): Generator<DocFile> {
  const scope = site.links.scopeOf(type ?? library);
  const name = (type ?? library).name;
  const kind = type?.kind ?? 'library';
  const chunks = scope.entries.length > 0 ? chunksOf(scope.entries, PAGE_SIZE) : [[]];
  for (const [number, entries] of chunks.entries()) {
    const place = { page: pageOf(scope, number * PAGE_SIZE), library, type };
    const pager =
      chunks.length > 1 &&
      markup`<p class="pages">${scope.entries.length} entries. ${link(hrefOf(place.page, SYMBOLS_PAGE, type && `${name}.`), 'Find one')}, or go to the page that starts with ${chunks.map(
        ([first], other) =>
          link(hrefOf(place.page, pageOf(scope, other * PAGE_SIZE)), first?.name ?? '', {}, other === number),
      )}</p>`;
    const content = markup`<h1>${name} <small>${kind}</small></h1>
${number === 0 && introduction(place)}${pager}
${byKind(entries).map(([heading, group]) => markup`<h2>${heading}</h2>${group.map((each) => item(each, place))}`)}`;
    yield [place.page, layout(site, place, `${name} ${kind}`, content, type && entries)];
  }
}

function foreignExport(site: Site, { uri, shown, hidden }: Directive, { page }: Place): Html {
  const code = (text: string, href = site.foreignDocs(uri, page)): Html =>
    href ? markup`<a href="${href}" rel="noreferrer"><code>${text}</code></a>` : markup`<code>${text}</code>`;
  const names = (shown ?? hidden).map(
    (name, index) => markup`${index > 0 && ', '}${code(name, shown && site.foreignDocs(uri, page, name))}`,
  );
  return shown
    ? markup`<li>${names} from ${code(uri)}</li>`
    : markup`<li>All of ${code(uri)}${names.length > 0 && markup` but ${names}`}</li>`;
}

export function libraryPages(site: Site, library: Library): Generator<DocFile> {
  const { links, prose } = site;
  return pagesOf(
    site,
    { library },
    (
      place,
    ) => markup`<pre class="signature"><span class="hljs-keyword">import</span> <span class="hljs-string">'package:${site.name}/${library.name}.dart'</span>;</pre>
${deprecationNotice(site, library, place)}${prose.comment(library.doc, place)}
${library.foreignExports.length > 0 && markup`<h2>Exported from other packages</h2><ul>${library.foreignExports.map((each) => foreignExport(site, each, place))}</ul>`}`,
    (each, place) =>
      isType(each) || links.homes.get(each) !== library
        ? markup`<dl><dt>${link(links.toDeclaration(place.page, each), each.name, each)}</dt><dd>${prose.summary(each, { ...place, type: each })}</dd></dl>`
        : entry(site, each, place),
  );
}

export function typePages(site: Site, library: Library, type: Declaration): Generator<DocFile> {
  const { links, prose } = site;
  return pagesOf(
    site,
    { library, type },
    (
      place,
    ) => markup`${prose.signature(type, place)}${deprecationNotice(site, type, place)}${prose.comment(type.doc, place)}
${hasUnknownAncestor(type) && markup`<p><small>What it inherits from the SDK or from other packages is not listed.</small></p>`}`,
    (each, place) => entry(site, each, place, links.scopeOf(type).origins.get(each)),
  );
}

export function symbolsPage(site: Site): string {
  const { links } = site;
  const rows = [...links.homes.keys()].flatMap((each) => {
    const members = isType(each) ? ownEntries(links.scopeOf(each)) : [];
    return [
      { name: each.name, href: links.toDeclaration(SYMBOLS_PAGE, each), symbol: each },
      ...members.map((symbol) => ({
        name: symbol.kind === 'constructor' ? `${symbol.name}()` : `${each.name}.${symbol.name}`,
        href: links.to(SYMBOLS_PAGE, each, symbol.name),
        symbol,
      })),
    ];
  });

  const items = [
    ...rows.map(({ name, href, symbol }) => ({
      name,
      html: markup`${link(href, name, symbol)} <small>${symbol.kind}</small>`,
    })),
    ...[...site.origins].map(([name, uri]) => ({
      name,
      html: markup`${link(site.foreignDocs(uri, SYMBOLS_PAGE, name), name)} <small>from ${uri}</small>`,
    })),
  ];
  return layout(
    site,
    { page: SYMBOLS_PAGE },
    'Symbols',
    markup`<h1>Symbols</h1>
<input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name" autofocus>
<ul id="symbols">${items.sort(byName).map(({ html }) => markup`<li>${html}</li>`)}</ul>
<script src="../../-/symbol-filter.js"></script>`,
  );
}
