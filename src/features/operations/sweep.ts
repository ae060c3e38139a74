import { HOUR } from '../../base/units';
import type { Registry } from '../../core/registry';
import type { ListedFile } from '../../core/storage/file-store';
import { registryId } from '../../core/storage/files';
import { referencedAmong } from '../../core/storage/references';

/** A file is stored moments before its row commits. This leaves room for any delay, and for clocks that differ. */
const MIN_AGE = 6 * HOUR;
const BATCH_SIZE = 500;

/** Erases the files that a crash left without a row, and returns how many. */
export async function sweepOrphans(
  { db, store, log }: Registry,
  { signal, minAge = MIN_AGE }: { signal?: AbortSignal; minAge?: number } = {},
): Promise<number> {
  // Only its own: a new database over an old store must not take that store for garbage.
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
      log.info({ key }, 'erased an orphan');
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
