import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import { codeOf, messageOf, packageRejected, quote, type AppError } from '../../base/errors';
import { formatSize, KIB, MIB } from '../../base/units';
import { ArchivePaths, type EntryKind } from './archive-paths';

/** For the headers and padding of the most entries allowed. */
const TAR_OVERHEAD = 128 * MIB;

export interface ArchiveRules {
  /** Once it is unpacked. */
  maxBytes: number;
  /** Whether it was published elsewhere or before. Then all passes that the client can unpack. */
  isOld: boolean;
}

const KINDS: Record<string, EntryKind> = {
  File: 'file',
  OldFile: 'file',
  ContiguousFile: 'file',
  Directory: 'folder',
  SymbolicLink: 'link',
  Link: 'link',
};

/** Called for each regular file. If it returns a buffer, that is filled with the start of the file. */
export type FileVisitor = (path: string, size: number) => Buffer | undefined;

const tooLarge = (maxBytes: number): AppError =>
  packageRejected(
    `The archive unpacks to more than ${formatSize(maxBytes)}. Leave files out with .pubignore, or have PUBGATE_MAX_ARCHIVE_MB raised.`,
  );

const damaged = (reason: string): AppError => packageRejected(`The archive is not a valid .tar.gz file (${reason}).`);

/** Streams through a .tar.gz in flat memory, enforcing the limits. It never follows a link. */
export async function readArchive(
  source: Readable,
  { maxBytes, isOld }: ArchiveRules,
  visit: FileVisitor,
): Promise<void> {
  const paths = new ArchivePaths(isOld);
  let unpackedBytes = 0;
  let hasEnded = false;
  let failure: Error | undefined;

  function readEntry(entry: ReadEntry): void {
    const kind = KINDS[entry.type];
    if (!kind) throw packageRejected(`The archive's entry ${quote(entry.path)} is not a file, a folder or a link.`);
    const path = paths.add(entry.path, kind);
    // The client skips a link that points outside.
    if (kind === 'link' && !isOld) {
      paths.addLinkTarget(path, entry.type === 'Link' ? '.' : posix.dirname(path), entry.linkpath ?? '');
    }
    unpackedBytes += entry.size;
    if (unpackedBytes > maxBytes) throw tooLarge(maxBytes);
    const target = kind === 'file' ? visit(path, entry.size) : undefined;
    let filled = 0;
    if (target) entry.on('data', (chunk: Buffer) => (filled += chunk.copy(target, filled)));
  }

  // The parser works synchronously while its entries flow, so each write has settled when it returns.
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
      // The parser would unpack a second layer by itself, out of sight of the limits.
      if (tarBytes === 0 && chunk[0] === 0x1f && chunk[1] === 0x8b) failure = damaged('it is compressed twice');
      tarBytes += chunk.length;
      if (tarBytes > maxBytes + TAR_OVERHEAD) failure = tooLarge(maxBytes);
      // After the end marker the parser would only pile up what it is given.
      if (!failure && !hasEnded) parser.write(chunk);
      if (failure) return;
    }
    parser.end();
  }

  // Not a pipeline: gunzip ends before its source where padding follows, and that is no error.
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

/** Gzip members can be as short as one byte, too little to tell a format by. */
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
