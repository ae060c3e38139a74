import type { Readable } from 'node:stream';
import { unavailable } from '../base/errors';
import type { Logger } from '../base/logger';
import type { ByteRange, FileStore } from './file-store';

/** Opens a file that a row names, and so must exist. */
export async function openStored({ store }: { store: FileStore }, key: string, range?: ByteRange): Promise<Readable> {
  const content = await store.open(key, range);
  if (!content)
    throw unavailable(`The file ${key} is missing from the server's store. Try again, then tell its operator.`);
  return content;
}

/** For a file whose row is already gone. A failure only leaves an orphan, so it does not fail the request. */
export async function discardFile(
  { store, log }: { store: FileStore; log: Logger },
  key: string | null,
): Promise<void> {
  if (key) await store.remove(key).catch((error: unknown) => log.warn({ err: error, key }, 'could not erase a file'));
}
