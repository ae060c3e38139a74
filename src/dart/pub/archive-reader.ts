import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import { codeOf, messageOf, packageRejected, quote, type AppError } from '../../base/errors';
import { formatSize, KIB, MIB } from '../../base/units';
import { ArchivePaths, type EntryKind } from './archive-paths';

/** Room for the tar headers and padding of the maximum number of entries. */
const TAR_OVERHEAD = 128 * MIB;

export interface ArchiveRules {
  /** The maximum size of the unpacked files. */
  maxBytes: number;
  /**
   * True if the archive was already published, here or elsewhere. Anything that `dart pub` can unpack is then accepted.
   */
  isAlreadyPublished: boolean;
}

const KINDS: Record<string, EntryKind> = {
  File: 'file',
  OldFile: 'file',
  ContiguousFile: 'file',
  Directory: 'folder',
  SymbolicLink: 'link',
  Link: 'link',
};

/** Called for each regular file. If the visitor returns a buffer, the buffer is filled with the start of the file. */
export type FileVisitor = (path: string, size: number) => Buffer | undefined;

const tooLarge = (maxBytes: number): AppError =>
  packageRejected(
    `The archive unpacks to more than ${formatSize(maxBytes)}. Leave files out with .pubignore, or ask an admin to raise PUBGATE_MAX_ARCHIVE_MB.`,
  );

const damaged = (reason: string): AppError => packageRejected(`The archive is not a valid .tar.gz file (${reason}).`);

/** Streams a .tar.gz without holding it in memory, and enforces the limits. Links are never followed. */
export async function readArchive(
  source: Readable,
  { maxBytes, isAlreadyPublished }: ArchiveRules,
  visit: FileVisitor,
): Promise<void> {
  const paths = new ArchivePaths(isAlreadyPublished);
  let unpackedBytes = 0;
  let hasEnded = false;
  let failure: Error | undefined;

  function readEntry(entry: ReadEntry): void {
    const kind = KINDS[entry.type];
    if (!kind) throw packageRejected(`The archive's entry ${quote(entry.path)} is not a file, a folder or a link.`);
    const path = paths.add(entry.path, kind);
    // An old archive may have a link that points outside the package, because `dart pub` skips such links.
    if (kind === 'link' && !isAlreadyPublished) {
      paths.addLinkTarget(path, entry.type === 'Link' ? '.' : posix.dirname(path), entry.linkpath ?? '');
    }
    unpackedBytes += entry.size;
    if (unpackedBytes > maxBytes) throw tooLarge(maxBytes);
    const target = kind === 'file' ? visit(path, entry.size) : undefined;
    let filled = 0;
    if (target) entry.on('data', (chunk: Buffer) => (filled += chunk.copy(target, filled)));
  }

  // The parser is synchronous while its entries are flowing, so each chunk is fully processed when `write` returns.
  const parser = new Parser({ strict: true, brotli: false, zstd: false, maxMetaEntrySize: 64 * KIB });
  parser.on('error', (error) => (failure ??= damaged(messageOf(error))));
  parser.on('ignoredEntry', () => (failure ??= damaged('it has an entry of an unknown type or an oversized header')));
  parser.on('eof', () => (hasEnded = true));
  parser.on('entry', (entry: ReadEntry) => {
    try {
      if (!failure) readEntry(entry);
    } catch (error) {
      failure = error as Error;
    }
    entry.resume();
  });

  async function parse(chunks: AsyncIterable<Buffer>): Promise<void> {
    let tarBytes = 0;
    for await (const chunk of withWholeFirstBlock(chunks)) {
      // The parser would decompress a second gzip layer by itself, which would bypass the size limits.
      if (tarBytes === 0 && chunk[0] === 0x1f && chunk[1] === 0x8b) failure = damaged('it is compressed twice');
      tarBytes += chunk.length;
      if (tarBytes > maxBytes + TAR_OVERHEAD) failure = tooLarge(maxBytes);
      // After the end marker, the parser would only buffer further data in memory.
      if (!failure && !hasEnded) parser.write(chunk);
      if (failure) return;
    }
    parser.end();
  }

  // `pipeline` is not used, because it would fail when padding follows the gzip data and gunzip ends before its source.
  const gunzip = createGunzip({ chunkSize: 64 * KIB });
  try {
    await parse(source.on('error', (error) => gunzip.destroy(error)).pipe(gunzip));
  } catch (error) {
    throw codeOf(error).startsWith('Z_') ? damaged(messageOf(error)) : error;
  } finally {
    source.destroy();
  }
  if (failure) throw failure;
  paths.finish();
}

/**
 * Makes the first chunk at least 512 bytes long. A gzip member can hold a single byte, which is too little to detect a
 * format.
 */
async function* withWholeFirstBlock(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | null = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (head === null) yield chunk;
    else if ((head = Buffer.concat([head, chunk])).length >= 512) {
      yield head;
      head = null;
    }
  }
  if (head?.length) yield head;
}
