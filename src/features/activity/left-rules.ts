import type { Transaction } from '../../core/db/database';
import { queryRows, sql } from '../../core/db/queries';

const MAX_NAMED = 10;

/**
 * Returns a note for a log entry that removes a user's permission. The note lists the packages where trusted publishing
 * rules added by that user still apply.
 */
export async function noteOfRulesLeft(tx: Transaction, userId: string, among = sql`1 = 1`): Promise<string> {
  const packages = await queryRows<{ name: string }>(
    tx,
    sql`
      SELECT name FROM packages WHERE ${among} AND id IN (SELECT packageId FROM trusted_publishers WHERE addedById = ${userId})
      ORDER BY name LIMIT ${MAX_NAMED + 1}`,
  );
  const names = packages.map(({ name }, index) => (index < MAX_NAMED ? name : 'and more'));
  return names.length > 0 ? `. Trusted publishing rules that they added stay in force for ${names.join(', ')}` : '';
}
