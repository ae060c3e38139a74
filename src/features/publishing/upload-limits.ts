import { type Config } from '../../base/config';
import { RateLimitError, tooLarge, type AppError } from '../../base/errors';
import { Semaphore } from '../../base/semaphore';
import { plural } from '../../base/text';
import { formatSize, HOUR, MINUTE, SECOND } from '../../base/units';
import { quotaIdOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { UserRow } from '../../core/db/entities/accounts';
import { ChainRow } from '../../core/db/entities/activity';
import { UploadRow, type UploadState } from '../../core/db/entities/uploads';
import { lockRow, queryRows, sql } from '../../core/db/queries';

export const UPLOAD_LIFETIME = HOUR;
export const BEGUN: UploadState = { step: 'begun' };

const MAX_UNFINISHED = 100;
/** The unfinished uploads of one user or CI repository may total this many times the maximum archive size. */
const MAX_LARGEST_ARCHIVES = 5;
/** After this time, a new upload can evict an unfinished one, so that a crashed script does not lock its user out. */
const PROTECTED_TIME = 2 * MINUTE;

const byteLimitOf = ({ maxArchiveBytes }: Config): number => MAX_LARGEST_ARCHIVES * maxArchiveBytes;

const tooManyBytes = (config: Config): AppError =>
  tooLarge(
    `Your unfinished uploads would hold more than ${formatSize(byteLimitOf(config))}. Publish fewer packages at once, or try again in ${PROTECTED_TIME / MINUTE} minutes.`,
  );

/**
 * Evicts old unfinished uploads if this upload would exceed the quota, or throws if they are too recent. Returns the
 * storage keys of the evicted archives.
 */
export async function makeRoom(
  tx: Transaction,
  config: Config,
  upload: Pick<UploadRow, 'id' | 'quotaId' | 'archiveSize'>,
): Promise<string[]> {
  // A CI repository has no row of its own to lock, so all repositories lock the same row, which always exists.
  if (!(await lockRow(tx, UserRow, { id: upload.quotaId }))) await lockRow(tx, ChainRow, { id: 0 });
  const newestFirst = await queryRows<{ id: string; expiresAt: number; archiveSize: number }>(
    tx,
    sql`
      SELECT id, expiresAt, archiveSize FROM uploads
      WHERE quotaId = ${upload.quotaId} AND id <> ${upload.id} AND (archiveKey IS NOT NULL OR state = ${JSON.stringify(BEGUN)})
      ORDER BY expiresAt DESC`,
  );
  const unowned: string[] = [];
  let bytes = upload.archiveSize;
  for (const [index, { id, expiresAt, archiveSize }] of newestFirst.entries()) {
    bytes += archiveSize;
    const isTooMany = index + 1 >= MAX_UNFINISHED;
    const isTooLarge = archiveSize > 0 && bytes > byteLimitOf(config);
    if (!isTooMany && !isTooLarge) continue;
    const wait = expiresAt - UPLOAD_LIFETIME + PROTECTED_TIME - Date.now();
    if (wait > 0 && isTooLarge) throw tooManyBytes(config);
    if (wait > 0) {
      throw new RateLimitError(
        `You have ${MAX_UNFINISHED} unfinished uploads. Finish one, or try again in ${plural(Math.ceil(wait / SECOND), 'second')}.`,
        wait,
      );
    }
    const key = await deleteUpload(tx, id);
    if (key) unowned.push(key);
  }
  return unowned;
}

/** Returns the storage key of the upload's archive, if it had one. */
export async function deleteUpload(tx: Transaction, id: string): Promise<string | null> {
  const upload = await lockRow(tx, UploadRow, { id });
  await tx.delete(UploadRow, { id });
  return upload?.archiveKey ?? null;
}

const tooMany = (limit: number, what: string): Error =>
  new RateLimitError(`${limit} ${what}. Try again shortly.`, 5 * SECOND);

const createLimits = (): Record<'retries' | 'arrivals' | 'steps', Semaphore> & {
  arrivingBytes: Map<string, number>;
} => ({
  // Allows several requests per upload, because a retry can arrive before the server notices that the first died.
  retries: new Semaphore({
    limitPerOwner: 3,
    refusal: (limit) => tooMany(limit, 'archives are already arriving for this upload'),
  }),
  arrivals: new Semaphore({
    limit: 300,
    // The same limit as in step 1, so that the client reaches it there. Only in that step does it show the message.
    limitPerOwner: MAX_UNFINISHED,
    refusal: (limit, isOwn) => tooMany(limit, `archives are already arriving ${isOwn ? 'from you' : 'at this server'}`),
  }),
  steps: new Semaphore({
    permitsPerOwner: 2,
    limitPerOwner: 3 * MAX_UNFINISHED,
    refusal: (limit) => tooMany(limit, 'steps of your uploads are waiting'),
  }),
  arrivingBytes: new Map(),
});

/** Limits how many archives this node receives at once. The client retries step 2 after a 429. */
export function limitConcurrentUploads(
  { local, principal }: Caller,
  id: string,
  receive: () => Promise<void>,
): Promise<void> {
  const { retries, arrivals } = local(createLimits);
  return retries.run(id, () => arrivals.run(quotaIdOf(principal), receive));
}

/** Archives that are still arriving take disk space too, so the same limit on bytes applies to them on each node. */
export async function limitArrivingBytes(
  { config, local, principal }: Caller,
  content: AsyncIterable<Buffer>,
  receive: (content: AsyncIterable<Buffer>) => Promise<void>,
): Promise<void> {
  const quotaId = quotaIdOf(principal);
  const { arrivingBytes } = local(createLimits);
  let ownBytes = 0;
  function count(bytes: number): number {
    ownBytes += bytes;
    const total = (arrivingBytes.get(quotaId) ?? 0) + bytes;
    if (total === 0) arrivingBytes.delete(quotaId);
    else arrivingBytes.set(quotaId, total);
    return total;
  }
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of content) {
      if (count(chunk.length) > byteLimitOf(config)) throw tooManyBytes(config);
      yield chunk;
    }
  }
  await receive(counted()).finally(() => count(-ownBytes));
}

/**
 * Limits concurrent work that keeps a manifest in memory. A manifest can be megabytes, and one user can have many
 * uploads.
 */
export function limitSteps<T>({ local, principal }: Caller, work: () => Promise<T>): Promise<T> {
  return local(createLimits).steps.run(quotaIdOf(principal), work);
}
