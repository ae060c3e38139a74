import { createReadStream } from 'node:fs';
import { readArchive } from './pub/archive-reader';
import { exampleFileNames } from './pub/file-kinds';
import { proseFileNames } from './pub/manifest';
import { parsePubspec, type Pubspec } from './pub/pubspec';
import { PUBSPEC_FILE } from './pub/pubspec-fields';

export interface PackageSource {
  pubspec: Pubspec;
  /** Regular files only: a link is never followed. */
  files: Map<string, Buffer>;
}

export async function readPackageSource(archivePath: string): Promise<PackageSource> {
  const files = new Map<string, Buffer>();
  // No size limit is needed, because the size was checked when the archive was received.
  await readArchive(createReadStream(archivePath), { maxBytes: Infinity, isAlreadyPublished: true }, (path, size) => {
    const bytes = Buffer.alloc(size);
    files.set(path, bytes);
    return bytes;
  });
  return { files, pubspec: parsePubspec(files.get(PUBSPEC_FILE) ?? Buffer.alloc(0)) };
}

/** The first of these files that the package has, in any letter case. */
function findPath({ files }: PackageSource, names: string[]): string | undefined {
  const byLowerCase = new Map([...files.keys()].map((path) => [path.toLowerCase(), path]));
  return names.flatMap((name) => byLowerCase.get(name.toLowerCase()) ?? [])[0];
}

/** Finds a file at the root, such as the README, with any of the usual extensions. */
export const findProsePath = (source: PackageSource, ...stems: string[]): string | undefined =>
  findPath(source, stems.flatMap(proseFileNames));

export const findExamplePath = (source: PackageSource): string | undefined =>
  findPath(source, exampleFileNames(source.pubspec.name));

/** Whether another package may import this file. */
export const isPublicLibrary = (path: string): boolean => /^lib\/(?!src\/).*\.dart$/.test(path) && !path.includes('/_');
