import { chunksOf } from '../../base/collections';
import { repeat } from '../../base/repeat';
import { dayOf, SECOND } from '../../base/units';
import type { Principal } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Registry } from '../../core/registry';
import { addCounts, type Count } from './records';

const SAVE_PAUSE = 5 * SECOND;
/**
 * The maximum number of unsaved counters, each for one version, day and credential. The limit is reached only while the
 * database accepts no writes.
 */
const MAX_UNSAVED = 100_000;

const createTally = (): Map<string, Count> => new Map();

export function downloaderOf(principal: Principal): Count['by'] {
  if (principal.kind !== 'user') return null;
  const { id, kind, name } = principal.credential;
  return { userId: principal.user.id, tokenId: kind === 'token' ? id : '', tokenName: kind === 'token' ? name : null };
}

/** Counts in memory only, so that a download never waits for the database. */
export function countDownload({ local, principal }: Caller, name: string, version: string): void {
  if (principal.kind === 'job') return;
  const unsaved = local(createTally);
  const now = Date.now();
  const key = `${name} ${version} ${dayOf(now)} ${principal.kind === 'user' ? principal.credential.id : ''}`;
  const count = unsaved.get(key);
  if (count) {
    count.total++;
    count.lastAt = now;
  } else if (unsaved.size < MAX_UNSAVED) {
    unsaved.set(key, { name, version, day: dayOf(now), by: downloaderOf(principal), total: 1, lastAt: now });
  }
}

/** Counts that fail to save, and downloads that are counted during the save, are kept for the next save. */
export const saveDownloads = (registry: Registry): Promise<void> =>
  // Two concurrent saves would write the same counts twice.
  registry.flights.run('downloads', () => save(registry));

async function save({ db, local }: Registry): Promise<void> {
  const unsaved = local(createTally);
  for (const batch of chunksOf([...unsaved], 100)) {
    const counts = batch.map(([, count]) => ({ ...count }));
    await db.write((tx) => addCounts(tx, counts));
    batch.forEach(([key, count], index) => {
      count.total -= counts[index]?.total ?? 0;
      if (count.total === 0) unsaved.delete(key);
    });
  }
}

/** Saves the counts periodically. Call `stop` after the last request to save the remaining counts. */
export function startSavingDownloads(registry: Registry): { stop: () => Promise<void> } {
  const stopping = new AbortController();
  const logFailure = (err: unknown): void => registry.log.warn({ err }, 'could not save the download counts');
  const loop = repeat(SAVE_PAUSE, stopping.signal, () => saveDownloads(registry), logFailure);
  return {
    async stop() {
      stopping.abort();
      await loop;
      await saveDownloads(registry).catch(logFailure);
    },
  };
}
