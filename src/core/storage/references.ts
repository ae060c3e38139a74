import type { Reader } from '../db/database';
import { countRows, joinSql, queryRows, rawSql, sql } from '../db/queries';
import { scanTable } from '../db/scan';

/** A column that holds the key of a stored file. */
export interface FileColumn {
  table: string;
  primaryKey: string[];
  column: string;
  /** The column with the file's hash, or `NULL`. */
  sha256: string;
}

/**
 * Finds the file columns by their names. A new table's files are therefore backed up and protected from the sweep
 * automatically.
 */
export function fileColumnsOf({ dataSource }: Reader): FileColumn[] {
  return dataSource.entityMetadatas.flatMap(({ tableName: table, primaryColumns, columns }) => {
    const names = columns.map(({ databaseName }) => databaseName);
    const primaryKey = primaryColumns.map(({ databaseName }) => databaseName);
    return names
      .filter((name) => name.endsWith('Key') && name !== 'sortKey')
      .map((column) => ({
        table,
        primaryKey,
        column,
        sha256: names.find((name) => name === column.replace(/Key$/, 'Sha256')) ?? 'NULL',
      }));
  });
}

/** The file of an unfinished upload is neither backed up nor verified. */
const lastingColumnsOf = (db: Reader): FileColumn[] => fileColumnsOf(db).filter(({ table }) => table !== 'uploads');

export interface Reference {
  key: string;
  /** Null where the database keeps no hash. */
  sha256: string | null;
}

export async function* lastingFiles(db: Reader): AsyncGenerator<Reference> {
  for (const { table, primaryKey, column, sha256 } of lastingColumnsOf(db)) {
    const columns = `${primaryKey.join(', ')}, ${column} AS fileKey, ${sha256} AS sha256`;
    for await (const rows of scanTable(db, table, primaryKey, columns))
      for (const row of rows) if (row.fileKey) yield { key: String(row.fileKey), sha256: row.sha256 as string | null };
  }
}

export async function countLastingFiles(db: Reader): Promise<number> {
  let total = 0;
  for (const { table, column } of lastingColumnsOf(db))
    total += await countRows(db, rawSql(`${table} WHERE ${column} <> ''`));
  return total;
}

/**
 * Returns the keys that a row refers to. It uses a single statement, so that it cannot miss a file that is moving from
 * its upload to its version.
 */
export async function referencedAmong(db: Reader, keys: string[]): Promise<Set<string>> {
  const queries = fileColumnsOf(db).map(
    ({ table, column }) =>
      sql`SELECT ${rawSql(column)} AS fileKey FROM ${rawSql(table)} WHERE ${rawSql(column)} IN (${keys})`,
  );
  return new Set(
    (await queryRows<{ fileKey: string }>(db, joinSql(queries, ' UNION ALL '))).map(({ fileKey }) => fileKey),
  );
}
