import { RateLimitError } from '../../base/errors';
import { Slots } from '../../base/slots';
import { HOUR, MINUTE, SECOND } from '../../base/units';
import { uploaderIdOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { UserRow } from '../../core/db/entities/accounts';
import { UploadRow, type UploadState } from '../../core/db/entities/uploads';
import { lockRow, queryRows, sql } from '../../core/db/queries';

export const UPLOAD_LIFETIME = HOUR;
export const BEGUN: UploadState = { step: 'begun' };

const MAX_UNFINISHED = 100;
/** After this an unfinished upload gives way to a new one, so that a crashed script does not lock its user out. */
const PROTECTED_TIME = 2 * MINUTE;

/** Makes room for one more unfinished upload of the user, or refuses. Returns the files that lost their owner. */
export async function makeRoom(tx: Transaction, userId: string): Promise<string[]> {
  await lockRow(tx, UserRow, { id: userId });
  const newestFirst = await queryRows<{ id: string; expiresAt: number }>(
    tx,
    sql`
      SELECT id, expiresAt FROM uploads
      WHERE userId = ${userId} AND (archiveKey IS NOT NULL OR state = ${JSON.stringify(BEGUN)})
      ORDER BY expiresAt DESC`,
  );
  const unowned: string[] = [];
  for (const { id, expiresAt } of newestFirst.slice(MAX_UNFINISHED - 1)) {
    const wait = expiresAt - UPLOAD_LIFETIME + PROTECTED_TIME - Date.now();
    if (wait > 0) {
      throw new RateLimitError(
        `You have ${MAX_UNFINISHED} unfinished uploads. Finish one, or try again in ${Math.ceil(wait / SECOND)} seconds.`,
        wait,
      );
    }
    const key = await deleteUpload(tx, id);
    if (key) unowned.push(key);
  }
  return unowned;
}

/** Returns the file that it owned. */
export async function deleteUpload(tx: Transaction, id: string): Promise<string | null> {
  const upload = await lockRow(tx, UploadRow, { id });
  await tx.delete(UploadRow, { id });
  return upload?.archiveKey ?? null;
}

const arriving = (limit: number, where: string): Slots =>
  new Slots(
    limit,
    () => new RateLimitError(`${limit} archives are already arriving ${where}. Try again shortly.`, 5 * SECOND),
  );

// More than one, since a retry can come before its first attempt is known to be dead.
const forUpload = arriving(3, 'for this upload');
// As many as can be begun, so that the client meets the limit at step 1, where it shows the message.
const fromUser = arriving(MAX_UNFINISHED, 'from you');
const atNode = arriving(300, 'at this server');

/** Bounds the bodies that this node receives at once. The client repeats step 2 after a 429. */
export function limitArrivals({ principal }: Caller, id: string, receive: () => Promise<void>): Promise<void> {
  return forUpload.hold(id, () => fromUser.hold(uploaderIdOf(principal), () => atNode.hold('', receive)));
}

const MAX_STEPS = 3 * MAX_UNFINISHED;
const steps = new Slots(
  2,
  () => new RateLimitError(`${MAX_STEPS} steps of your uploads are waiting. Try again shortly.`, 5 * SECOND),
  MAX_STEPS,
);

/** For work that holds a manifest, which can be megabytes: a user's many uploads must not all do so at once. */
export function inTurn<T>({ principal }: Caller, work: () => Promise<T>): Promise<T> {
  return steps.hold(uploaderIdOf(principal), work);
}
