import type Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';

/** A statement for a list of keys is compiled anew for each length, and a long one takes much memory. */
const MAX_KEPT_TEXT = 200_000;

export interface Reading {
  /** It gives each row as a list. */
  statement: Sqlite.Statement<unknown[], unknown[]>;
  /** For wide rows, making the objects here is faster than leaving it to the addon. */
  toRow: (values: unknown[]) => object;
}

/** Compiles the reads of one connection, and keeps the recent ones. */
export function readingsOf(connection: Sqlite.Database): (text: string) => Reading {
  const kept = new LRUCache<string, Reading>({
    maxSize: MAX_KEPT_TEXT,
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
  return (text) => kept.memo(text);
}
