// A worker thread for SQLite's slow reads. A statement blocks the thread that it runs on until it is done.

import { codeOf, messageOf } from '../../base/errors';
import { MAX_READ_BYTES, MAX_READ_TIME, readTooMuch, sizeOfRow, tookTooLong } from './read-limits';
import { loadSqlite } from './sqlite-driver';
import { createStatementCache, type PreparedRead } from './sqlite-statements';

export interface SqliteTask {
  file: string;
  text: string;
  values: unknown[];
}

/** The rows, or an error. The error is returned because a thrown error loses its `code` between threads. */
export type SqliteResult = object[] | { code: string; message: string };

let prepareRead: ((text: string) => PreparedRead) | undefined;

function connect(file: string): (text: string) => PreparedRead {
  const Sqlite = loadSqlite();
  const connection = new Sqlite(file, { readonly: true });
  connection.pragma('cache_size = -4096');
  return createStatementCache(connection);
}

export default function read({ file, text, values }: SqliteTask): SqliteResult {
  const deadline = performance.now() + MAX_READ_TIME;
  const rows: object[] = [];
  let size = 0;
  try {
    const { statement, toRow } = (prepareRead ??= connect(file))(text);
    for (const cells of statement.iterate(values)) {
      const row = toRow(cells);
      rows.push(row);
      if ((size += sizeOfRow(row)) > MAX_READ_BYTES) throw readTooMuch();
      if (performance.now() > deadline) throw tookTooLong();
    }
    return rows;
  } catch (error) {
    return { code: codeOf(error), message: messageOf(error) };
  }
}
