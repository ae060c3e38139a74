import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Html } from '../../base/html';
import { decodeProse } from '../../base/text';
import { renderUntrusted } from '../markdown/render';
import { anchorId, isWebUrl, type Targets } from '../markdown/sanitize';
import { findProse, type PackageSource } from '../package-source';
import { readPackageApi } from '../parser/libraries';
import { isType } from '../parser/model';
import type { DocFile, Task } from '../task';
import { templatesIn } from './directives';
import { SYMBOLS_PAGE, type Site } from './layout';
import { hrefOf, Links } from './links';
import { homePage, libraryPages, symbolsPage, typePages } from './pages';
import { Prose } from './prose';

const STYLES = ['../markdown/palette.css', '../markdown/prose.css', 'style.css'];

/** The docs' policy allows no image from outside them. */
const README_TARGETS: Targets = {
  link: (url) => (url.startsWith('#') ? `#${anchorId(url.slice(1))}` : isWebUrl(url) ? url : null),
  image: () => null,
};

/** The built-in API reference. Pages are rendered one at a time, as `files` is read. */
export function buildReference(source: PackageSource, task: Task): { files: Iterable<DocFile>; problems: string[] } {
  const { name, version } = source.pubspec;
  const { problems, comments, ...api } = readPackageApi(source);
  // The main library first, so that it is the home of whatever it exports.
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
  const readmeText = decodeProse(findProse(source, 'readme') ?? Buffer.alloc(0), false);
  const readme = new Html(renderUntrusted(readmeText, README_TARGETS));

  function* files(): Generator<DocFile> {
    yield ['style.css', Buffer.concat(STYLES.map((file) => readFileSync(join(__dirname, file))))];
    yield ['index.html', homePage(site, readme, problems)];
    yield [SYMBOLS_PAGE, symbolsPage(site)];
    for (const library of libraries) yield* libraryPages(site, library);
    for (const [each, library] of links.homes) if (isType(each)) yield* typePages(site, library, each);
  }
  return { files: files(), problems };
}

/** A package's first page, since the engines name the pages of libraries differently. */
function foreignDocs({ pubspec }: PackageSource, task: Task, uri: string, page: string): string | null {
  const [, core, name, library] = /^(?:dart:(\w+)|package:(\w+)\/(.+)\.dart)$/.exec(uri) ?? [];
  if (core) return core === 'ui' ? 'https://api.flutter.dev/flutter/dart-ui/' : `https://api.dart.dev/dart-${core}/`;
  const { source, hostedUrl } = pubspec.dependencies.find((each) => each.name === name) ?? {};
  if (source === 'sdk')
    return `https://api.flutter.dev/${name === 'flutter' && /^\w+$/.test(library ?? '') ? `flutter/${library}/` : ''}`;
  if (!name || source !== 'hosted') return null;
  const isHere = hostedUrl ? task.hostedUrls.includes(hostedUrl) : Object.hasOwn(task.knownPackages, name);
  return isHere
    ? hrefOf(page, `../../${name}/latest/`)
    : `${hostedUrl ?? 'https://pub.dev'}/documentation/${name}/latest/`;
}
