import type { Transaction } from '../../core/db/database';
import { queryRows, rawSql, sql, type Sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile } from '../../core/storage/files';

const CONTENT_TABLES = ['version_texts', 'dependencies', 'scores', 'docs', 'jobs'];

/**
 * Removes all that came from the archives of the versions that match, and leaves their bare rows.
 * Returns the stored files, for `eraseFiles` after the commit.
 */
export async function removeContents(tx: Transaction, condition: Sql): Promise<string[]> {
  const ids = sql`SELECT id FROM versions WHERE ${condition}`;
  const files = await queryRows<{ fileKey: string }>(
    tx,
    sql`SELECT archiveKey AS fileKey FROM versions WHERE ${condition} UNION ALL SELECT bundleKey FROM docs WHERE versionId IN (${ids})`,
  );
  for (const table of CONTENT_TABLES)
    await queryRows(tx, sql`DELETE FROM ${rawSql(table)} WHERE versionId IN (${ids})`);
  await queryRows(
    tx,
    sql`UPDATE versions SET archiveKey = '', pubspecJson = '{}', description = NULL, restorableUntil = NULL WHERE ${condition}`,
  );
  return files.map(({ fileKey }) => fileKey);
}

export async function removeVersions(tx: Transaction, condition: Sql): Promise<string[]> {
  const files = await removeContents(tx, condition);
  await queryRows(tx, sql`DELETE FROM versions WHERE ${condition}`);
  return files;
}

export async function eraseFiles(registry: Registry, keys: string[]): Promise<void> {
  for (const key of keys) await discardFile(registry, key);
  await registry.db.flushJournal();
}
