import { invalidInput } from '../../base/errors';
import type { Reader } from '../../core/db/database';
import { ActivityRow } from '../../core/db/entities/activity';
import { joinSql, queryRows, selectRows, sql } from '../../core/db/queries';
import { CHAIN_COUNT } from './chain';

/**
 * A position in the log: the last id that was read in each chain. A single number is not enough, because on MySQL the
 * entries of different chains can commit out of id order.
 */
export type LogPosition = number[];

const BATCH_SIZE = 200;

export async function readLogEnd(db: Reader): Promise<LogPosition> {
  const chains = await queryRows<{ lastId: number }>(db, sql`SELECT lastId FROM activity_chains ORDER BY id`);
  return chains.map(({ lastId }) => lastId);
}

export const hasReached = (position: LogPosition, other: LogPosition): boolean =>
  other.every((id, chain) => id <= (position[chain] ?? 0));

export const isAfter = (id: number, position: LogPosition): boolean => id > (position[id % CHAIN_COUNT] ?? 0);

/** Moves each chain of `position` forward to `id`, but not past `end`. */
export const advance = (position: LogPosition, end: LogPosition, id = Infinity): LogPosition =>
  position.map((read, chain) => Math.max(read, Math.min(id, end[chain] ?? 0)));

export interface LogBatch {
  entries: ActivityRow[];
  /** The end of the committed log at the time when the entries were read. */
  end: LogPosition;
  /** The position from which to read the next batch. */
  next: LogPosition;
}

/** Reads one batch of the entries between two positions that match a condition, oldest first. */
export async function readLog(
  db: Reader,
  from: LogPosition,
  end: LogPosition,
  condition = sql`1 = 1`,
): Promise<LogBatch> {
  const ranges = end
    .map((last, chain) => ({ chain, after: from[chain] ?? 0, last }))
    .filter(({ after, last }) => after < last);
  if (ranges.length === 0) return { entries: [], end, next: from };
  const inChains = ranges.map(
    ({ chain, after, last }) => sql`(id % ${CHAIN_COUNT} = ${chain} AND id > ${after} AND id <= ${last})`,
  );
  const entries = await selectRows(
    db,
    ActivityRow,
    sql`
      SELECT * FROM activity_entries WHERE id > ${Math.min(...ranges.map(({ after }) => after))}
        AND (${joinSql(inChains, ' OR ')}) AND ${condition} ORDER BY id LIMIT ${BATCH_SIZE}`,
  );
  return { entries, end, next: advance(from, end, entries[BATCH_SIZE - 1]?.id) };
}

export const toCursor = (position: LogPosition): string => position.map((id) => id.toString(36)).join('.');

export function fromCursor(cursor: string): LogPosition {
  const position =
    /^[\da-z]{1,10}(\.[\da-z]{1,10}){15}$/.test(cursor) && cursor.split('.').map((id) => parseInt(id, 36));
  if (!position) throw invalidInput('"after" is not a cursor of this subscription. Pass the cursor of the last event.');
  return position;
}
