import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { conflict, invalidInput } from '../../base/errors';
import type { Progress } from '../../base/progress';
import { plural } from '../../base/text';
import { MIB } from '../../base/units';
import type { Transaction } from '../../core/db/database';
import { appliedMigrations, checkNotNewer, migrate } from '../../core/db/migrate';
import { joinSql, queryRows, rawSql, sql } from '../../core/db/queries';
import type { RawRow } from '../../core/db/scan';
import type { Registry } from '../../core/registry';
import { hashOf } from '../../core/storage/files';
import { skipToLogEnd } from '../webhooks/queue';
import { FILE_LIST, fileEntry, identifier, readLines, readManifest, tableFile, type Manifest } from './format';

const rowShape = z.record(identifier, z.union([z.string(), z.number(), z.null()]));
/** The migrations fill these even in a new registry. */
const SEEDED_TABLES = ['registry', 'activity_chains'];

const notEmpty = (part: string): Error =>
  conflict(
    `The target's ${part} is not empty. Restore into a new database and a new store, before any server starts on them.`,
  );

/**
 * Verifies the whole backup, copies its files, and then commits all rows in one transaction. An interrupted restore can
 * be run again.
 */
export async function restore(registry: Registry, folder: string, progress: Progress): Promise<Manifest> {
  const { db, store } = registry;
  const manifest = await readManifest(folder);
  checkNotNewer('The backup', manifest.migrations);
  const keys = await checkBackup(folder, manifest, progress);

  if ((await appliedMigrations(db)).some((name) => !manifest.migrations.includes(name))) throw notEmpty('database');
  // The rows are loaded into the schema of the release that made the backup. Later migrations run afterwards.
  await migrate(db, manifest.migrations);
  await db.write((tx) => checkNoRows(tx, manifest));
  for await (const { key } of store.list())
    if (!keys.has(key.replace(/\.[\w-]+\.part$/, ''))) throw notEmpty('file store');

  let done = 0;
  for (const key of keys) {
    await store.put(key, join(folder, 'files', key));
    progress('Files restored', ++done, keys.size);
  }
  await db.write(async (tx) => {
    await checkNoRows(tx, manifest);
    for (const table of manifest.tables) await loadTable(tx, folder, table, progress);
    if (manifest.tables.some(({ name }) => name === 'webhooks')) await skipToLogEnd(tx);
  });
  await migrate(db);
  return manifest;
}

async function checkBackup(folder: string, manifest: Manifest, progress: Progress): Promise<Set<string>> {
  async function check(file: string, sha256: string): Promise<void> {
    const actual = await hashOf(createReadStream(join(folder, file))).catch(() => null);
    if (actual !== sha256) throw invalidInput(`The backup's ${file} is missing or damaged. Nothing was restored.`);
  }
  for (const { name, sha256 } of manifest.tables) await check(tableFile(name), sha256);
  await check(FILE_LIST, manifest.files.sha256);

  const keys = new Set<string>();
  for await (const line of readLines(join(folder, FILE_LIST))) {
    const { key, sha256 } = fileEntry.parse(line);
    await check(`files/${key}`, sha256);
    progress('Files checked', keys.add(key).size, manifest.files.count);
  }
  return keys;
}

async function checkNoRows(tx: Transaction, { tables }: Manifest): Promise<void> {
  for (const { name } of tables.filter((table) => !SEEDED_TABLES.includes(table.name))) {
    if ((await queryRows(tx, sql`SELECT 1 FROM ${rawSql(name)} LIMIT 1`)).length > 0) throw notEmpty('database');
  }
}

async function loadTable(
  tx: Transaction,
  folder: string,
  { name, rows }: Manifest['tables'][number],
  progress: Progress,
): Promise<void> {
  if (SEEDED_TABLES.includes(name)) await queryRows(tx, sql`DELETE FROM ${rawSql(name)}`);
  const batch: RawRow[] = [];
  let done = 0;
  let size = 0;
  for await (const line of readLines(join(folder, tableFile(name)))) {
    const row = rowShape.parse(line);
    batch.push(row);
    size += Object.values(row).join('').length;
    // Batches are limited so that each statement fits in MySQL's maximum packet size.
    if (++done < rows && batch.length < 200 && size < MIB) continue;
    const columns = Object.keys(row);
    const values = batch.splice(0).map((each) => sql`(${columns.map((column) => each[column])})`);
    await queryRows(
      tx,
      sql`INSERT INTO ${rawSql(name)} (${rawSql(columns.join(', '))}) VALUES ${joinSql(values, ', ')}`,
    );
    size = 0;
    progress(`Rows of ${name}`, done, rows);
  }
  if (done !== rows)
    throw invalidInput(`The backup's ${tableFile(name)} has ${plural(done, 'row')}, but its manifest says ${rows}.`);
}
