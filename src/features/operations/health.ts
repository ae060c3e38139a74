import { unavailable } from '../../base/errors';
import { Role } from '../../core/db/entities/accounts';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';

/** `read_only` is no failure: a load balancer must go on sending readers. */
export async function checkHealth({ db, store }: Registry): Promise<'ok' | 'read_only'> {
  const down =
    (part: string) =>
    (error: unknown): never => {
      throw unavailable(`The server cannot reach its ${part}. Try again shortly.`, error);
    };
  const [owners, isWritable] = await Promise.all([
    queryRows(db.reader, sql`SELECT id FROM users WHERE role = ${Role.OWNER} LIMIT 1`).catch(down('database')),
    db.isWritable().catch(down('database')),
    store.check().catch(down('file store')),
  ]);
  // The port opens before the first start creates the owner, and whoever waits for health signs in next.
  if (owners.length === 0) throw unavailable('The server is still creating its owner. Try again shortly.');
  return isWritable ? 'ok' : 'read_only';
}
