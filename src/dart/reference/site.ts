import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Html } from '../../base/html';
import { printable } from '../../base/printable';
import { decodeProse } from '../../base/text';
import { renderUntrusted } from '../markdown/render';
import { anchorId, isWebUrl, type Targets } from '../markdown/sanitize';
import { findProse, type PackageSource } from '../package-source';
import { readPackageApi } from '../parser/libraries';
import { isType } from '../parser/model';
import type { DocFile } from '../task';
import { libraryPage, Links } from './links';
import { homePage, libraryContents, SYMBOLS_PAGE, symbolsPage, typePage, type Site } from './pages';
import { Prose } from './prose';

const MAX_PROBLEMS = 100;
const STYLES = ['../markdown/palette.css', '../markdown/prose.css', 'style.css'];

/** The docs' policy allows no image from outside them. */
const README_TARGETS: Targets = {
  link: (url) => (url.startsWith('#') ? `#${anchorId(url.slice(1))}` : isWebUrl(url) ? url : null),
  image: () => null,
};

/** The built-in API reference. Pages are rendered one at a time, as `files` is read. */
export async function buildReference(source: PackageSource): Promise<{ files: Iterable<DocFile>; problems: string[] }> {
  const { name, version } = source.pubspec;
  const api = await readPackageApi(source);
  const problems = api.problems.slice(0, MAX_PROBLEMS).map((problem) => printable(problem));
  // The main library first, so that it is the home of whatever it exports.
  const libraries = api.libraries.toSorted((a, b) => Number(b.name === name) - Number(a.name === name));
  const links = new Links(libraries);
  const site: Site = { name, version, libraries, links, prose: new Prose(links) };
  const readmeText = decodeProse(findProse(source, 'readme') ?? Buffer.alloc(0), false);
  const readme = new Html(renderUntrusted(readmeText, README_TARGETS));

  function* files(): Generator<DocFile> {
    yield ['style.css', Buffer.concat(STYLES.map((file) => readFileSync(join(__dirname, file))))];
    yield ['index.html', homePage(site, readme, problems)];
    yield [SYMBOLS_PAGE, symbolsPage(site)];
    for (const library of libraries) yield [libraryPage(library), libraryContents(site, library)];
    for (const [declaration, library] of links.homes) {
      if (isType(declaration)) yield [links.pageOf(declaration), typePage(site, library, declaration)];
    }
  }
  return { files: files(), problems };
}
