import type { Readable } from 'node:stream';
import { packageRejected } from '../../base/errors';
import { decodeProse, isUtf8Text } from '../../base/text';
import { KIB } from '../../base/units';
import { readArchive, type ArchiveRules } from './archive-reader';
import { checkConsumedFields } from './consumed-fields';
import { MAX_PUBSPEC_BYTES, parsePubspec } from './pubspec';
import { PUBSPEC_FILE } from './pubspec-fields';

export const MAX_SHOWN_BYTES = 512 * KIB;
/** File extensions, in order of preference. */
const PROSE_ENDINGS = ['.md', '.markdown', '', '.txt'];

/** The data that the registry extracts from an archive and stores. It must be plain JSON. */
export interface Manifest {
  pubspec: Record<string, unknown>;
  readme: string | null;
  changelog: string | null;
  /** The paths of the README and the changelog, if they are not UTF-8. An upload from an earlier release lacks this. */
  notUtf8?: string[];
}

export const shownText = (bytes: Buffer): string =>
  decodeProse(bytes.subarray(0, MAX_SHOWN_BYTES), bytes.length > MAX_SHOWN_BYTES);

export const proseFileNames = (stem: string): string[] => PROSE_ENDINGS.map((ending) => stem + ending);

const PROSE_FILES = new Set(['readme', 'changelog'].flatMap(proseFileNames));

/** Validates a whole archive and its pubspec. */
export async function readManifest(source: Readable, rules: ArchiveRules): Promise<Manifest> {
  const heads = new Map<string, { path: string; bytes: Buffer; size: number }>();

  await readArchive(source, rules, (path, size) => {
    if (path !== PUBSPEC_FILE && !PROSE_FILES.has(path.toLowerCase())) return undefined;
    const bytes = Buffer.alloc(Math.min(size, path === PUBSPEC_FILE ? MAX_PUBSPEC_BYTES + 1 : MAX_SHOWN_BYTES));
    heads.set(path.toLowerCase(), { path, bytes, size });
    return bytes;
  });

  const pubspec = heads.get(PUBSPEC_FILE);
  if (!pubspec) {
    throw packageRejected(
      `The archive has no ${PUBSPEC_FILE} at its root. Pack the folder's contents, not the folder.`,
    );
  }
  const notUtf8: string[] = [];
  const prose = (stem: string): string | null => {
    const [head] = proseFileNames(stem).flatMap((name) => heads.get(name) ?? []);
    if (!head) return null;
    const isCutShort = head.size > head.bytes.length;
    if (!isUtf8Text(head.bytes, isCutShort)) notUtf8.push(head.path);
    return decodeProse(head.bytes, isCutShort);
  };
  const { fields } = parsePubspec(pubspec.bytes);
  if (!rules.isAlreadyPublished) checkConsumedFields(fields);
  return { pubspec: fields, readme: prose('readme'), changelog: prose('changelog'), notUtf8 };
}
