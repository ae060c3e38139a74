import type Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';

/**
 * Limits the cache by total SQL length. A statement with a list of keys is compiled once for each list length, and a
 * long statement takes a lot of memory.
 */
const MAX_CACHED_SQL_LENGTH = 200_000;

export interface PreparedRead {
  /** Returns each row as an array of values. */
  statement: Sqlite.Statement<unknown[], unknown[]>;
  /** For wide rows, building the objects in JavaScript is faster than building them in the native addon. */
  toRow: (values: unknown[]) => object;
}

/** Returns a function that prepares read statements on one connection, and caches the most recent statements. */
export function createStatementCache(connection: Sqlite.Database): (text: string) => PreparedRead {
  const cache = new LRUCache<string, PreparedRead>({
    maxSize: MAX_CACHED_SQL_LENGTH,
    sizeCalculation: (_, text) => text.length + 200,
    memoMethod(text) {
      const statement = connection.prepare<unknown[], unknown[]>(text).raw();
      const names = statement.columns().map(({ name }) => name);
      const blank = Object.fromEntries(names.map((name): [string, unknown] => [name, null]));
      function toRow(values: unknown[]): object {
        const row = { ...blank };
        names.forEach((name, index) => (row[name] = values[index]));
        return row;
      }
      return { statement, toRow };
    },
  });
  return (text) => cache.memo(text);
}
