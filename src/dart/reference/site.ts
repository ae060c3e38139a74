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
import { SYMBOLS_PAGE, type Site } from './layout';
import { hrefOf, Links } from './links';
import { homePage, libraryPages, symbolsPage, typePages } from './pages';
import { Prose } from './prose';

const STYLES = ['../markdown/palette.css', '../markdown/prose.css', 'style.css'];

/** The built-in API reference. Pages are rendered one at a time, as `files` is read. */
export function buildReference(source: PackageSource, task: Task): { files: Iterable<DocFile>; problems: string[] } {
  const { name, version } = source.pubspec;
  const { problems, comments, ...api } = readPackageApi(source);
  // The main library comes first, so that everything it exports is documented under it.
  const libraries = api.libraries
    .filter(({ isHidden }) => !isHidden)
    .sort((a, b) => Number(b.name === name) - Number(a.name === name));
  const links = new Links(libraries);
  const prose = new Prose(links, templatesIn(comments));
  const site: Site = {
    name,
    version,
    libraries,
    links,
    prose,
    foreignDocs: (uri, page) => foreignDocs(source, task, uri, page),
  };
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

/** Links to the first page of another package's docs, because each docs engine names library pages differently. */
function foreignDocs({ pubspec }: PackageSource, task: Task, uri: string, page: string): string | null {
  const [, core, name, library] = /^(?:dart:(\w+)|package:(\w+)\/(.+)\.dart)$/.exec(uri) ?? [];
  if (core) return core === 'ui' ? 'https://api.flutter.dev/flutter/dart-ui/' : `https://api.dart.dev/dart-${core}/`;
  const { source, hostedUrl } = pubspec.dependencies.find((each) => each.name === name) ?? {};
  if (source === 'sdk')
    return `https://api.flutter.dev/${name === 'flutter' && /^\w+$/.test(library ?? '') ? `flutter/${library}/` : ''}`;
  if (!name || source !== 'hosted') return null;
  const ownUrls = task.hostedUrls.concat(task.formerUrls ?? []);
  const isHere = hostedUrl ? ownUrls.includes(hostedUrl) : Object.hasOwn(task.knownPackages, name);
  return isHere
    ? hrefOf(page, `../../${name}/latest/`)
    : `${hostedUrl ?? 'https://pub.dev'}/documentation/${name}/latest/`;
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
