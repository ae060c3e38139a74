import { AppError, packageRejected } from '../../base/errors';
import type { Transaction } from '../../core/db/database';
import { ActivityKind } from '../../core/db/entities/activity';
import { VersionRow } from '../../core/db/entities/packages';
import { UploadRow } from '../../core/db/entities/uploads';
import { joinSql, lockRow, queryRows, rawSql, sql, updateRow, type Sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile } from '../../core/storage/files';
import { fileColumnsOf } from '../../core/storage/references';
import { sortKeyOf } from '../../dart/pub/version';

/**
 * These tables refer to a version but contain nothing from its archive. In every other table with a `versionId`, the
 * version's rows are deleted.
 */
const COUNTING_TABLES = ['downloads', 'downloaders'];

/**
 * Removes everything that came from the archives of the matching versions, but keeps their rows in `versions`. Returns
 * the storage keys to pass to `eraseFiles` after the commit.
 */
export async function removeContents(tx: Transaction, condition: Sql): Promise<string[]> {
  const ids = sql`SELECT id FROM versions WHERE ${condition}`;
  const tables = tx.dataSource.entityMetadatas
    .filter((entity) => entity.findColumnWithDatabaseName('versionId') && !COUNTING_TABLES.includes(entity.tableName))
    .map(({ tableName }) => tableName);
  const selections = fileColumnsOf(tx)
    .filter(({ table }) => table === 'versions' || tables.includes(table))
    .map(
      ({ table, column }) =>
        sql`${rawSql(`SELECT ${column} AS fileKey FROM ${table} WHERE ${table === 'versions' ? 'id' : 'versionId'}`)} IN (${ids})`,
    );
  const files = await queryRows<{ fileKey: string }>(tx, joinSql(selections, ' UNION ALL '));
  for (const table of tables) await queryRows(tx, sql`DELETE FROM ${rawSql(table)} WHERE versionId IN (${ids})`);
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

const purgedMeanwhile = (name: string, version?: string | null): AppError =>
  packageRejected(
    `${version ? `Version ${version} of ${name}` : name} was purged while this upload was unfinished. Check that it holds no secret, and publish again.`,
  );

/**
 * Rejects an upload that began before a purge of its package or version. The purge could not find an archive that was
 * still arriving, because its contents were not known yet.
 */
export async function checkNotPurgedSince(tx: Transaction, name: string, version: string, since: Date): Promise<void> {
  // Do not filter by name in SQL, because that index would scan the package's whole history.
  const purges = await queryRows<{ packageName: string; version: string | null }>(
    tx,
    sql`
      SELECT packageName, version FROM activity_entries
      WHERE kind IN (${[ActivityKind.PACKAGE_PURGED, ActivityKind.PACKAGE_VERSION_PURGED]}) AND createdAt > ${since}`,
  );
  const purge = purges.find((each) => each.packageName === name && (each.version ?? version) === version);
  if (purge) throw purgedMeanwhile(name, purge.version);
}

/**
 * Rejects the unfinished uploads of a purged package or version. They contain its archive and texts too, and finishing
 * one would publish them again.
 */
export async function removeUploads(tx: Transaction, name: string, version?: VersionRow): Promise<string[]> {
  const candidates = await queryRows<{ id: string }>(
    tx,
    sql`SELECT id FROM uploads WHERE archiveKey IS NOT NULL AND INSTR(state, ${`"name":"${name}"`}) > 0`,
  );
  const files: string[] = [];
  for (const { id } of candidates) {
    const upload = await lockRow(tx, UploadRow, { id });
    if (upload?.state.step !== 'received') continue;
    const { key, manifest } = upload.state.archive;
    if (manifest.pubspec.name !== name) continue;
    if (version && sortKeyOf(String(manifest.pubspec.version)) !== version.sortKey) continue;
    const { message } = purgedMeanwhile(name, version?.version);
    await updateRow(tx, UploadRow, upload, {
      archiveKey: null,
      state: { step: 'rejected', code: 'PackageRejected', message },
    });
    files.push(key);
  }
  return files;
}

/** Returns a message that describes what could not be erased, or null. A worker erases the rest later. */
export async function eraseFiles(registry: Registry, keys: string[], journalTimeout = 0): Promise<string | null> {
  let kept = 0;
  for (const key of keys) if (!(await discardFile(registry, key))) kept++;
  if (!(await registry.db.flushJournal(journalTimeout)))
    return "its text is still in SQLite's journal, which a backup or another reader holds open. A worker erases it within a minute of that reader's end";
  return kept > 0 ? `the store did not erase ${kept} of its files. A worker's sweep erases them within 12 hours` : null;
}
