import { unavailable } from '../../base/errors';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';

export async function checkHealth({ db, store }: Registry): Promise<void> {
  const down =
    (part: string) =>
    (error: unknown): never => {
      throw unavailable(`The server cannot reach its ${part}. Try again shortly.`, error);
    };
  await Promise.all([
    queryRows(db.reader, sql`SELECT id FROM activity_chains LIMIT 1`).catch(down('database')),
    store.check().catch(down('file store')),
  ]);
}
