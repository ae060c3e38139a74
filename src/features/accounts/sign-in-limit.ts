import { RateLimitError } from '../../base/errors';
import { sha256 } from '../../base/text';
import { fromNow, MINUTE } from '../../base/units';
import type { Database } from '../../core/db/database';
import { SignInAttemptsRow } from '../../core/db/entities/accounts';
import { insertRows, lockRow, updateRow } from '../../core/db/queries';

const MAX_FAILURES = 10;
const WINDOW = 15 * MINUTE;

/**
 * Runs a password check within the limit for one account from one address. The attempt counts as
 * a failure until it succeeds, so that many at once cannot slip past.
 */
export async function limitAttempts(
  db: Database,
  email: string,
  address: string,
  check: () => Promise<boolean>,
): Promise<boolean> {
  const id = sha256(`${email} ${address}`);
  await db.write(async (tx) => {
    const row = await lockRow(tx, SignInAttemptsRow, { id });
    const recent = row?.times.filter((time) => time > Date.now() - WINDOW) ?? [];
    if (recent.length >= MAX_FAILURES) {
      const wait = Math.min(...recent) + WINDOW - Date.now();
      throw new RateLimitError(
        `${MAX_FAILURES} sign-ins failed within ${WINDOW / MINUTE} minutes. Try again in ${Math.ceil(wait / MINUTE)} minutes.`,
        wait,
      );
    }
    const attempts = { times: [...recent, Date.now()], expiresAt: fromNow(WINDOW) };
    await (row
      ? updateRow(tx, SignInAttemptsRow, row, attempts)
      : insertRows(tx, SignInAttemptsRow, [{ id, ...attempts }]));
  });

  const isRight = await check();
  if (isRight) await db.write((tx) => tx.delete(SignInAttemptsRow, { id }));
  return isRight;
}
