import { createHash, randomUUID } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { unavailable } from '../../base/errors';
import type { Logger } from '../../base/logger';
import type { Database } from '../db/database';
import { queryRows, sql } from '../db/queries';
import type { ByteRange, FileStore } from './file-store';

const ENDINGS = { archives: '.tar.gz', upstream: '.tar.gz', docs: '.bundle', contents: '.bundle' };

export async function registryId(db: Database): Promise<string> {
  const [row] = await queryRows<{ id: string }>(db.reader, sql`SELECT id FROM registry`);
  if (!row) throw new Error('The registry table is empty.');
  return row.id;
}

export async function hashOf(
  content: AsyncIterable<Buffer>,
  algorithm = 'sha256',
  encoding: 'hex' | 'base64' = 'hex',
): Promise<string> {
  const hash = createHash(algorithm);
  for await (const chunk of content) hash.update(chunk);
  return hash.digest(encoding);
}

export async function isIntact(store: FileStore, key: string, sha256: string): Promise<boolean> {
  const content = await store.open(key);
  return content !== null && (await hashOf(content)) === sha256;
}

/** Copies a local file into the store, under a new key that nothing refers to yet. */
export async function storeFile(
  { db, store }: { db: Database; store: FileStore },
  folder: keyof typeof ENDINGS,
  path: string,
): Promise<string> {
  const key = `${folder}/${await registryId(db)}-${randomUUID()}${ENDINGS[folder]}`;
  await store.put(key, path);
  return key;
}

/** Opens a file that a database row refers to. Throws if the file is missing. */
export async function openStored({ store }: { store: FileStore }, key: string, range?: ByteRange): Promise<Readable> {
  const content = await store.open(key, range);
  if (!content)
    throw unavailable(`The file ${key} is missing from the server's store. Try again, then tell its operator.`);
  return content;
}

/**
 * Erases a file whose row is already deleted. A failure only leaves an orphaned file, so this returns false instead of
 * failing the request.
 */
export async function discardFile(
  { store, log }: { store: FileStore; log: Logger },
  key: string | null,
): Promise<boolean> {
  try {
    if (key) await store.remove(key);
    return true;
  } catch (error) {
    log.warn({ err: error, key }, 'could not erase a file');
    return false;
  }
}

/** Decompresses one file of a bundle. */
export const unpacked = (packed: Readable): Readable => pipeline(packed, createGunzip(), () => undefined);
