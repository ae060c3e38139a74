import { setTimeout as sleep } from 'node:timers/promises';
import { unavailable } from '../../base/errors';
import { Database } from '../../core/db/database';
import { Role } from '../../core/db/entities/accounts';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';

/** `read_only` is not a failure, because a load balancer must keep sending read requests to this node. */
export async function checkHealth({ db, store }: Registry): Promise<'ok' | 'read_only'> {
  const down =
    (part: string) =>
    (error: unknown): never => {
      throw unavailable(`The server cannot reach its ${part}. Try again shortly.`, error);
    };
  const [hasOwner, isWritable] = await Promise.all([
    waitForOwner(db).catch(down('database')),
    db.isWritable().catch(down('database')),
    store.check().catch(down('file store')),
  ]);
  if (!hasOwner) throw unavailable('The server is still creating its owner. Try again shortly.');
  return isWritable ? 'ok' : 'read_only';
}

/**
 * On the first start, the port opens shortly before the owner is created. The health check waits for the owner, because
 * a script may sign in as soon as the check passes.
 */
async function waitForOwner({ reader }: Database): Promise<boolean> {
  for (let look = 0; look < 30; look++, await sleep(100)) {
    if ((await queryRows(reader, sql`SELECT id FROM users WHERE role = ${Role.OWNER} LIMIT 1`)).length > 0) return true;
  }
  return false;
}
