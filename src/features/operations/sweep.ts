import { HOUR } from '../../base/units';
import type { Registry } from '../../core/registry';
import type { ListedFile } from '../../core/storage/file-store';
import { registryId } from '../../core/storage/files';
import { referencedAmong } from '../../core/storage/references';

/** A file is stored shortly before its row is committed. The minimum age allows for delays and for clock skew. */
const MIN_AGE = 6 * HOUR;
const BATCH_SIZE = 500;

/** Erases the files that a crash left without a row, and returns how many. */
export async function sweepOrphans(
  { db, store, log }: Registry,
  { signal, minAge = MIN_AGE }: { signal?: AbortSignal; minAge?: number } = {},
): Promise<number> {
  // Only files with this registry's id are erased. Otherwise a new database that points at an old store would erase
  // every file in that store.
  const mark = `/${await registryId(db)}-`;
  let erased = 0;

  async function sweep(files: ListedFile[]): Promise<void> {
    const referenced = await referencedAmong(
      db.reader,
      files.map(({ key }) => key),
    );
    for (const { key, modifiedAt } of files) {
      if (referenced.has(key) || (await modifiedAt()).getTime() > Date.now() - minAge) continue;
      await store.remove(key);
      log.info({ key }, 'erased an orphaned file');
      erased++;
    }
  }

  const batch: ListedFile[] = [];
  for await (const file of store.list()) {
    if (signal?.aborted) break;
    if (file.key.includes(mark) && batch.push(file) === BATCH_SIZE) await sweep(batch.splice(0));
  }
  await sweep(batch);
  return erased;
}
