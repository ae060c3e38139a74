import { Html, markup } from '../../base/html';
import type { Library } from '../parser/libraries';
import type { Declaration, Documented } from '../parser/model';
import { anchorOf, hrefOf, Links, type Place } from './links';
import { Prose } from './prose';
import { byKind } from './scopes';

export const SYMBOLS_PAGE = 'symbols.html';
/** The sidebar is repeated on every page, so without a limit the site's size would grow quadratically. */
const MAX_SIDEBAR_ENTRIES = 100;

export interface Site {
  name: string;
  version: string;
  libraries: Library[];
  links: Links;
  prose: Prose;
  /** For each name that a library re-exports with `show`, the URI that it comes from. */
  origins: Map<string, string>;
  /** Returns the URL of the docs of a library in another package, or of one symbol in that library. */
  foreignDocs: (uri: string, page: string, symbol?: string) => string | null;
}

export const link = (
  href: string | null,
  text: string,
  { deprecation }: Partial<Documented> = {},
  isCurrent = false,
): Html =>
  markup`<a href="${href}"${typeof deprecation === 'string' && markup` class="deprecated"`}${isCurrent && markup` aria-current="page"`}>${text}</a>`;

const list = (heading: string, items: Html[]): Html =>
  markup`<h2>${heading}</h2><ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

function sidebar({ libraries, links }: Site, { page, library, type }: Place): Html {
  const listed = libraries.length <= MAX_SIDEBAR_ENTRIES ? libraries : library ? [library] : [];
  const entries = library ? links.scopeOf(library).entries : [];
  const groups = byKind(entries.length <= 5 * MAX_SIDEBAR_ENTRIES ? entries : []).filter(
    ([, group]) => group.length <= 3 * MAX_SIDEBAR_ENTRIES,
  );
  return markup`${list('Libraries', [
    ...listed.map((each) => link(links.to(page, each), each.name, each, each === library && !type)),
    ...(listed === libraries ? [] : [link(hrefOf(page, 'index.html'), `All ${libraries.length}`)]),
  ])}
${groups.map(([heading, group]) =>
  list(
    heading,
    group.map((each) => link(links.toDeclaration(page, each), each.name, each, each === type)),
  ),
)}`;
}

/** `outlined` holds the declarations to list under "On this page". */
export function layout(site: Site, place: Place, title: string, content: Html, outlined: Declaration[] = []): string {
  const href = (page: string): string => hrefOf(place.page, page);
  const outline = byKind(outlined).map(([heading, group]) =>
    list(
      heading,
      group.map((each) => link(`#${anchorOf(each.name)}`, each.name, each)),
    ),
  );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${site.name} ${site.version}</title><link rel="stylesheet" href="${href('style.css')}"></head>
<body><header><a class="home" href="${href('index.html')}">${site.name} <span>${site.version}</span></a>
<a href="${href(SYMBOLS_PAGE)}">Find a symbol</a><a href="${href(`../../../packages/${site.name}`)}">Package</a></header>
<div class="columns"><nav class="sidebar" aria-label="Contents">${sidebar(site, place)}</nav>
<main>${content}</main>${outline.length > 0 && markup`<nav class="outline" aria-label="On this page">${outline}</nav>`}</div></body></html>`
    .text;
}
