import { RateLimitError } from '../../base/errors';
import { networkOf } from '../../base/network';
import { plural, sha256 } from '../../base/text';
import { fromNow, MINUTE } from '../../base/units';
import type { Transaction } from '../../core/db/database';
import { SignInAttemptsRow } from '../../core/db/entities/accounts';
import { insertRows, lockRow, updateRow } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { createHashingLimit } from './secrets';

const MAX_ACCOUNT_FAILURES = 10;
const MAX_ADDRESS_FAILURES = 200;
const WINDOW = 15 * MINUTE;

/**
 * Runs a password check under two rate limits: one per network address, and one per account and address. The attempt is
 * recorded as a failure before the check, so that parallel requests to several nodes cannot exceed a limit. It is
 * recorded only when it leaves the hashing queue, so that correct passwords waiting in the queue do not lock each other
 * out.
 */
export function limitAttempts(
  { db, local }: Registry,
  email: string,
  address: string,
  check: () => Promise<boolean>,
): Promise<boolean> {
  const network = networkOf(address);
  const addressId = sha256(network);
  const accountId = sha256(`${email} ${network}`);

  async function attempt(): Promise<boolean> {
    const now = Date.now();
    await db.write(async (tx) => {
      await countFailure(tx, addressId, now, MAX_ADDRESS_FAILURES, 'sign-ins from your address');
      await countFailure(tx, accountId, now, MAX_ACCOUNT_FAILURES, 'sign-ins');
    });
    if (!(await check())) return false;
    await db.write(async (tx) => {
      // Remove only this attempt from the address's failures. Otherwise an attacker who knows one password could reset
      // the count and guess without limit.
      const row = await lockRow(tx, SignInAttemptsRow, { id: addressId });
      if (row?.times.includes(now)) {
        await updateRow(tx, SignInAttemptsRow, row, { times: row.times.toSpliced(row.times.indexOf(now), 1) });
      }
      await tx.delete(SignInAttemptsRow, { id: accountId });
    });
    return true;
  }
  return local(createHashingLimit).run(network, attempt);
}

async function countFailure(tx: Transaction, id: string, now: number, limit: number, subject: string): Promise<void> {
  const row = await lockRow(tx, SignInAttemptsRow, { id });
  const recent = row?.times.filter((time) => time > now - WINDOW) ?? [];
  if (recent.length >= limit) {
    const wait = Math.min(...recent) + WINDOW - now;
    throw new RateLimitError(
      `${limit} ${subject} failed within ${WINDOW / MINUTE} minutes. Try again in ${plural(Math.ceil(wait / MINUTE), 'minute')}.`,
      wait,
    );
  }
  const attempts = { times: [...recent, now], expiresAt: fromNow(WINDOW) };
  await (row
    ? updateRow(tx, SignInAttemptsRow, row, attempts)
    : insertRows(tx, SignInAttemptsRow, [{ id, ...attempts }]));
}
