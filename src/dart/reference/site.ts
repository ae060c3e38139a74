import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../../base/printable';
import { decodeProse } from '../../base/text';
import { renderUntrusted } from '../markdown';
import { findProse, type PackageSource } from '../package-source';
import { readPackageApi } from '../parser/libraries';
import { isType } from '../parser/model';
import type { DocFile } from '../task';
import { Html } from './html';
import { libraryPage, Links } from './links';
import { homePage, libraryContents, SYMBOLS_PAGE, symbolsPage, typePage, type Site } from './pages';
import { Prose } from './prose';

const MAX_PROBLEMS = 100;

/** The built-in API reference. Pages are rendered one at a time, as `files` is read. */
export async function buildReference(source: PackageSource): Promise<{ files: Iterable<DocFile>; problems: string[] }> {
  const { name, version } = source.pubspec;
  const api = await readPackageApi(source);
  const problems = api.problems.slice(0, MAX_PROBLEMS).map((problem) => printable(problem));
  // The main library first, so that it is the home of whatever it exports.
  const libraries = api.libraries.toSorted((a, b) => Number(b.name === name) - Number(a.name === name));
  const links = new Links(libraries);
  const site: Site = { name, version, libraries, links, prose: new Prose(links) };
  const readme = new Html(renderUntrusted(decodeProse(findProse(source, 'readme') ?? Buffer.alloc(0), false)));

  function* files(): Generator<DocFile> {
    yield ['style.css', readFileSync(join(__dirname, 'style.css'))];
    yield ['index.html', homePage(site, readme, problems)];
    yield [SYMBOLS_PAGE, symbolsPage(site)];
    for (const library of libraries) yield [libraryPage(library), libraryContents(site, library)];
    for (const [declaration, library] of links.homes) {
      if (isType(declaration)) yield [links.pageOf(declaration), typePage(site, library, declaration)];
    }
  }
  return { files: files(), problems };
}
