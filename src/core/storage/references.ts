import type { Reader } from '../db/database';
import { countRows, joinSql, queryRows, rawSql, sql } from '../db/queries';
import { scanTable } from '../db/scan';

/** Where rows name the files that must last. */
const LASTING = [
  { table: 'versions', key: ['id'], column: 'archiveKey', sha256: 'archiveSha256' },
  { table: 'upstream_archives', key: ['name', 'version'], column: 'archiveKey', sha256: 'archiveSha256' },
  { table: 'docs', key: ['versionId'], column: 'bundleKey', sha256: 'NULL' },
  { table: 'contents', key: ['versionId'], column: 'bundleKey', sha256: 'NULL' },
];

export interface Reference {
  key: string;
  /** Null where the database keeps no hash. */
  sha256: string | null;
}

export async function* lastingFiles(db: Reader): AsyncGenerator<Reference> {
  for (const { table, key, column, sha256 } of LASTING) {
    for await (const rows of scanTable(
      db,
      table,
      key,
      `${key.join(', ')}, ${column} AS fileKey, ${sha256} AS sha256`,
    )) {
      for (const row of rows) if (row.fileKey) yield { key: String(row.fileKey), sha256: row.sha256 as string | null };
    }
  }
}

export async function countLastingFiles(db: Reader): Promise<number> {
  let total = 0;
  for (const { table, column } of LASTING) total += await countRows(db, rawSql(`${table} WHERE ${column} <> ''`));
  return total;
}

/** One statement, so that a file which passes from its upload to its version is seen in one of the two. */
export async function referencedAmong(db: Reader, keys: string[]): Promise<Set<string>> {
  const queries = [...LASTING, { table: 'uploads', column: 'archiveKey' }].map(
    ({ table, column }) =>
      sql`SELECT ${rawSql(column)} AS fileKey FROM ${rawSql(table)} WHERE ${rawSql(column)} IN (${keys})`,
  );
  return new Set(
    (await queryRows<{ fileKey: string }>(db, joinSql(queries, ' UNION ALL '))).map(({ fileKey }) => fileKey),
  );
}
