import type { Reader } from '../../core/db/database';
import { ActivityRow } from '../../core/db/entities/activity';
import { selectRows, sql, type Sql } from '../../core/db/queries';

const BATCH_SIZE = 2000;

/** Yields every entry of `source`, oldest first. It reads in batches, so memory use stays constant. */
export async function* scanActivity(db: Reader, source: Sql): AsyncGenerator<ActivityRow> {
  for (let rest = sql``; ;) {
    const batch = await selectRows(
      db,
      ActivityRow,
      sql`SELECT * FROM ${source} ${rest} ORDER BY id LIMIT ${BATCH_SIZE}`,
    );
    yield* batch;
    if (batch.length < BATCH_SIZE) return;
    rest = sql`AND id > ${batch.at(-1)?.id}`;
  }
}
