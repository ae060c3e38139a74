import type { Reader } from './database';
import { joinSql, queryRows, rawSql, sql, type Sql } from './queries';

export type RawRow = Record<string, string | number | null>;

/** The rows that come after `last` in the order of the key, spelt so that an index serves it. */
function after([column = '', ...rest]: string[], last: RawRow): Sql {
  const name = rawSql(column);
  return rest.length === 0
    ? sql`${name} > ${last[column]}`
    : sql`${name} >= ${last[column]} AND (${name} > ${last[column]} OR ${after(rest, last)})`;
}

/** Every row of a table in batches, ordered by its key, which `columns` must include. */
export async function* scanTable(db: Reader, table: string, key: string[], columns = '*'): AsyncGenerator<RawRow[]> {
  const order = joinSql(key.map(rawSql), ', ');
  for (let where = sql``; ;) {
    // Small, since one row can hold a megabyte.
    const rows = await queryRows<RawRow>(
      db,
      sql`SELECT ${rawSql(columns)} FROM ${rawSql(table)} ${where} ORDER BY ${order} LIMIT 200`,
    );
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    where = sql`WHERE ${after(key, last)}`;
  }
}
