import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Html } from '../../base/html';
import { renderUntrusted } from '../markdown/render';
import { targetsOf } from '../markdown/targets';
import { findExamplePath, findProsePath, type PackageSource } from '../package-source';
import { readPackageApi } from '../parser/libraries';
import { isType } from '../parser/model';
import { shownText } from '../pub/manifest';
import { repositoryOf } from '../pub/traits';
import type { DocFile, Task } from '../task';
import { templatesIn } from './directives';
import { exampleIncluder } from './examples';
import { foreignDocsUrl } from './foreign';
import { SYMBOLS_PAGE, type Site } from './layout';
import { Links } from './links';
import { readOptions } from './options';
import { homePage, libraryPages, symbolsPage, typePages } from './pages';
import { Prose } from './prose';

const STYLES = ['../markdown/palette.css', '../markdown/prose.css', 'style.css'];

/** The built-in API reference. Pages are rendered one at a time, as `files` is read. */
export function buildReference(source: PackageSource, task: Task): { files: Iterable<DocFile>; problems: string[] } {
  const { name, version } = source.pubspec;
  const options = readOptions(source);
  const includeExamples = exampleIncluder(source);
  const { comments, ...api } = readPackageApi(source, (file, path) => {
    for (const each of [file, ...file.declarations]) each.isHidden ||= options.isNodoc(path);
    for (const each of [file, ...file.declarations.flatMap((type) => [type, ...type.members])])
      each.doc = includeExamples(each.doc, path);
  });
  const problems = [...api.problems, ...options.problems];
  // The main library comes first, so that everything it exports is documented under it.
  const libraries = api.libraries
    .filter((library) => !library.isHidden && !options.isExcluded(library))
    .sort((a, b) => Number(b.name === name) - Number(a.name === name));
  const foreignDocs: Site['foreignDocs'] = (...place) => foreignDocsUrl(source, task, ...place);
  const origins = new Map(
    libraries.flatMap(({ foreignExports }) =>
      foreignExports.flatMap(({ uri, shown }) => (shown ?? []).map((symbol) => [symbol, uri] as const)),
    ),
  );
  const links = new Links(libraries, (symbol, page) => foreignDocs(origins.get(symbol) ?? '', page, symbol));
  const prose = new Prose(links, templatesIn(comments));
  const site: Site = { name, version, libraries, links, prose, foreignDocs, origins };
  const readme = readmeOf(source, task);

  function* files(): Generator<DocFile> {
    yield ['style.css', Buffer.concat(STYLES.map((file) => readFileSync(join(__dirname, file))))];
    yield ['index.html', homePage(site, readme, problems)];
    yield [SYMBOLS_PAGE, symbolsPage(site)];
    for (const library of libraries) yield* libraryPages(site, library);
    for (const [each, library] of links.homes) if (isType(each)) yield* typePages(site, library, each);
  }
  return { files: files(), problems };
}

/** The Content Security Policy of the docs allows images from the package's own files, but not from other hosts. */
function readmeOf(source: PackageSource, { hostedUrls: [baseUrl = ''] }: Task): Html {
  const { name, version, fields } = source.pubspec;
  const path = findProsePath(source, 'readme');
  if (!path) return new Html('');
  const targets = targetsOf({
    path,
    baseUrl,
    filesUrl: `../../../api/packages/${name}/versions/${encodeURIComponent(version)}/files/`,
    files: [...source.files.keys()],
    examplePath: findExamplePath(source) ?? null,
    repository: repositoryOf(fields),
    allowsRemoteImages: false,
  });
  return new Html(renderUntrusted(shownText(source.files.get(path) ?? Buffer.alloc(0)), targets));
}
