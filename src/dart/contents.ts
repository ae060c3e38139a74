import { isUtf8Text } from '../base/text';
import { KIB, MIB } from '../base/units';
import { writeSnapshot } from './api-diff/snapshot';
import { writeBundle } from './bundle';
import { urlsIn } from './markdown/render';
import { filesShownFor, pathOfUrl } from './markdown/targets';
import { findExamplePath, findProsePath, isPublicLibrary, type PackageSource } from './package-source';
import { inferPlatforms } from './platforms';
import { imageTypeOf, isMarkdownFile } from './pub/file-kinds';
import { MAX_SHOWN_BYTES, shownText } from './pub/manifest';
import { MAX_SCREENSHOTS, screenshotsOf } from './pub/traits';
import type { ContentsResult, Outline } from './task';

const MAX_FILES = 500;
const MAX_FILE_BYTES = 10 * MIB;
const MAX_TOTAL_BYTES = 32 * MIB;
/** The total size of the Markdown that is searched for links. */
const MAX_FOLLOWED_BYTES = 2 * MIB;
const MAX_LIBRARIES = 20;

/** The files to keep for a package's page. Files are accepted in the order of the calls, within the limits above. */
class Selection {
  readonly kept = new Map<string, Buffer>();
  private bytes = 0;

  constructor(private readonly files: PackageSource['files']) {}

  /** Returns the path if its file is kept. */
  keep(path: string | null | undefined): string | null {
    const file = this.files.get(path ?? '');
    if (!path || !file) return null;
    if (this.kept.has(path)) return path;
    if (this.kept.size >= MAX_FILES || file.length > MAX_FILE_BYTES || this.bytes + file.length > MAX_TOTAL_BYTES)
      return null;
    this.kept.set(path, file);
    this.bytes += file.length;
    return path;
  }
}

/** Bundles the files that a package's page shows, the files that they link to, and a snapshot of the API. */
export function writeContents(source: PackageSource, bundlePath: string): ContentsResult {
  const selection = new Selection(source.files);
  const example = findExamplePath(source) ?? null;
  const outline: Omit<Outline, 'api'> = {
    readmePath: findProsePath(source, 'readme') ?? null,
    changelogPath: findProsePath(source, 'changelog') ?? null,
    examplePath: example,
    licensePath: selection.keep(findProsePath(source, 'license', 'licence', 'copying', 'unlicense')),
    screenshots: screenshotsOf(source.pubspec.fields)
      .slice(0, MAX_SCREENSHOTS)
      .filter(({ path }) => imageTypeOf(path) && selection.keep(path)),
    libraries: librariesOf(source),
    inferredPlatforms: inferPlatforms(source),
  };

  const texts = new Set([outline.readmePath, example, outline.changelogPath].filter((path) => path !== null));
  let followed = 0;
  for (const path of texts) {
    const file = source.files.get(path);
    if (!file || !isMarkdownFile(path)) continue;
    if ((followed += Math.min(file.length, MAX_SHOWN_BYTES)) > MAX_FOLLOWED_BYTES) break;
    for (const url of urlsIn(shownText(file))) {
      const target = pathOfUrl(url, path);
      if (target === null || target === path) continue;
      const kept = selection.keep(filesShownFor(target, example).find((each) => source.files.has(each)));
      if (kept) texts.add(kept);
    }
  }

  const exampleFile = source.files.get(example ?? '');
  // `/api` cannot clash with a file, because paths in an archive never start with a slash.
  const { '/api': api = [0, 0] as [number, number], ...bundleIndex } = writeBundle(bundlePath, [
    ...selection.kept,
    ['/api', writeSnapshot(source)],
  ]);
  const repaired = (path: string | null): string | undefined => {
    const file = source.files.get(path ?? '');
    return file && !isUtf8Text(file, false) ? shownText(file) : undefined;
  };
  const repairedTexts = { readme: repaired(outline.readmePath), changelog: repaired(outline.changelogPath) };
  return {
    outline: { ...outline, api },
    exampleText: exampleFile ? shownText(exampleFile) : null,
    bundleIndex,
    repairedTexts,
  };
}

/** The library that is named after the package. If there is none, the public libraries, least nested first. */
function librariesOf({ files, pubspec }: PackageSource): string[] {
  if (files.has(`lib/${pubspec.name}.dart`)) return [`${pubspec.name}.dart`];
  return [...files]
    .filter(([path, bytes]) => isPublicLibrary(path) && !/^part of\b/m.test(bytes.toString('utf8', 0, 4 * KIB)))
    .map(([path]) => path.slice('lib/'.length))
    .sort((a, b) => a.split('/').length - b.split('/').length || (a < b ? -1 : 1))
    .slice(0, MAX_LIBRARIES);
}
