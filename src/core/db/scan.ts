import type { Reader } from './database';
import { joinSql, queryRows, rawSql, sql, type Sql } from './queries';

export type RawRow = Record<string, string | number | null>;

/** A condition for the rows that follow `last` in key order, written so that the database can use an index. */
function after([column = '', ...rest]: string[], last: RawRow): Sql {
  const name = rawSql(column);
  return rest.length === 0
    ? sql`${name} > ${last[column]}`
    : sql`${name} >= ${last[column]} AND (${name} > ${last[column]} OR ${after(rest, last)})`;
}

/** Yields every row of a table in batches, in key order. `columns` must include the key's columns. */
export async function* scanTable(db: Reader, table: string, key: string[], columns = '*'): AsyncGenerator<RawRow[]> {
  const order = joinSql(key.map(rawSql), ', ');
  for (let where = sql``; ;) {
    // Batches are small, because one row can hold a megabyte.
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
