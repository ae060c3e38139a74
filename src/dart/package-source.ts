import { createReadStream } from 'node:fs';
import { readArchive } from './pub/archive-reader';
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
  // Its size was checked when it arrived.
  await readArchive(createReadStream(archivePath), { maxBytes: Infinity, isOld: true }, (path, size) => {
    const bytes = Buffer.alloc(size);
    files.set(path, bytes);
    return bytes;
  });
  return { files, pubspec: parsePubspec(files.get(PUBSPEC_FILE) ?? Buffer.alloc(0)) };
}

/** A file at the root such as the README, in any letter case and with any usual ending. */
export function findProse({ files }: PackageSource, stem: string): Buffer | undefined {
  const byLowerCase = new Map([...files].map(([path, bytes]) => [path.toLowerCase(), bytes]));
  return proseFileNames(stem).flatMap((name) => byLowerCase.get(name) ?? [])[0];
}

export const isFlutterPackage = ({ pubspec }: PackageSource): boolean =>
  pubspec.dependencies.some(({ source }) => source === 'sdk');
