import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Registry } from '../auth/caller';
import type { StoredArchive } from '../db/entities/uploads';
import { readManifest } from '../pub/manifest';
import type { SpooledFile } from '../storage/scratch';

/** Validates an archive and only then stores it, under a key that nothing refers to yet. */
export async function storeArchive({ store }: Registry, { path, sha256, size }: SpooledFile): Promise<StoredArchive> {
  const manifest = await readManifest(createReadStream(path));
  const key = `archives/${randomUUID()}.tar.gz`;
  await store.put(key, createReadStream(path));
  return { key, sha256, size, manifest };
}
