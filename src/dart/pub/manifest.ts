import type { Readable } from 'node:stream';
import { packageRejected } from '../../base/errors';
import { decodeProse } from '../../base/text';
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
}

export const shownText = (bytes: Buffer): string =>
  decodeProse(bytes.subarray(0, MAX_SHOWN_BYTES), bytes.length > MAX_SHOWN_BYTES);

export const proseFileNames = (stem: string): string[] => PROSE_ENDINGS.map((ending) => stem + ending);

const PROSE_FILES = new Set(['readme', 'changelog'].flatMap(proseFileNames));

/** Validates a whole archive and its pubspec. */
export async function readManifest(source: Readable, rules: ArchiveRules): Promise<Manifest> {
  const heads = new Map<string, { bytes: Buffer; size: number }>();

  await readArchive(source, rules, (path, size) => {
    if (path !== PUBSPEC_FILE && !PROSE_FILES.has(path.toLowerCase())) return undefined;
    const bytes = Buffer.alloc(Math.min(size, path === PUBSPEC_FILE ? MAX_PUBSPEC_BYTES + 1 : MAX_SHOWN_BYTES));
    heads.set(path.toLowerCase(), { bytes, size });
    return bytes;
  });

  const pubspec = heads.get(PUBSPEC_FILE);
  if (!pubspec) {
    throw packageRejected(
      `The archive has no ${PUBSPEC_FILE} at its root. Pack the folder's contents, not the folder.`,
    );
  }
  const prose = (stem: string): string | null => {
    const [head] = proseFileNames(stem).flatMap((name) => heads.get(name) ?? []);
    return head ? decodeProse(head.bytes, head.size > head.bytes.length) : null;
  };
  const { fields } = parsePubspec(pubspec.bytes);
  if (!rules.isAlreadyPublished) checkConsumedFields(fields);
  return { pubspec: fields, readme: prose('readme'), changelog: prose('changelog') };
}
