import { createHash } from 'node:crypto';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, conflict, unavailable } from '../../base/errors';
import type { Progress } from '../../base/progress';
import { PUBGATE_VERSION } from '../../base/project';
import type { Reader } from '../../core/db/database';
import { ENTITIES } from '../../core/db/entities';
import { SignInAttemptsRow } from '../../core/db/entities/accounts';
import { UploadRow } from '../../core/db/entities/uploads';
import { DeliveryRow } from '../../core/db/entities/webhooks';
import { MIGRATION_NAMES } from '../../core/db/migrate';
import { countRows, queryRows, rawSql, sql } from '../../core/db/queries';
import { scanTable } from '../../core/db/scan';
import type { Registry } from '../../core/registry';
import { writeDurably } from '../../core/storage/durable';
import type { FileStore } from '../../core/storage/file-store';
import { lastingFiles, type Reference } from '../../core/storage/references';
import { describeFile } from '../operations/verify-files';
import { FILE_LIST, FORMAT, MANIFEST_FILE, tableFile, toLine, type Manifest } from './format';

const MAX_ROUNDS = 10;
const TRANSIENT: unknown[] = [UploadRow, SignInAttemptsRow, DeliveryRow];

/** Returns the file's SHA-256. */
async function save(path: string, content: AsyncIterable<string | Buffer> | Iterable<string>): Promise<string> {
  const hash = createHash('sha256');
  async function* hashed(): AsyncGenerator<string | Buffer> {
    for await (const chunk of content) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await writeDurably(path, (draft) => writeFile(draft, hashed()));
  return hash.digest('hex');
}

/**
 * Returns the copy's SHA-256, or null if the file does not exist. A copy with the wrong hash is retried once, because
 * it may have been damaged in transit.
 */
async function copyFile(store: FileStore, folder: string, file: Reference, mayRetry = true): Promise<string | null> {
  const content = await store.open(file.key);
  const sha256 = content && (await save(join(folder, 'files', file.key), content));
  return mayRetry && sha256 && file.sha256 && sha256 !== file.sha256 ? copyFile(store, folder, file, false) : sha256;
}

async function saveTables(
  db: Reader,
  folder: string,
  progress: Progress,
): Promise<{ tables: Manifest['tables']; files: Reference[] }> {
  const tables: Manifest['tables'] = [];
  for (const entity of ENTITIES.filter((each) => !TRANSIENT.includes(each))) {
    const { tableName: name, primaryColumns } = db.dataSource.getMetadata(entity);
    const total = await countRows(db, rawSql(name));
    let rows = 0;
    async function* lines(): AsyncGenerator<string> {
      for await (const batch of scanTable(
        db,
        name,
        primaryColumns.map(({ databaseName }) => databaseName),
      )) {
        progress(`Rows of ${name}`, (rows += batch.length), total);
        yield batch.map(toLine).join('');
      }
    }
    const sha256 = await save(join(folder, tableFile(name)), lines());
    tables.push({ name, rows, sha256 });
  }
  const files: Reference[] = [];
  for await (const file of lastingFiles(db)) files.push(file);
  return { tables, files };
}

/**
 * Backs up a consistent snapshot of a running registry. If a file is erased between the snapshot and its copy, the
 * backup takes a new snapshot. Returns the manifest, and a message for each file that is missing or damaged in the
 * registry itself.
 */
export async function backUp(
  { db, store }: Registry,
  folder: string,
  progress: Progress,
): Promise<{ manifest: Manifest; problems: string[] }> {
  await claimFolder(folder);
  const copied = new Map<string, string>();
  let missedBefore = new Set<string>();

  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const createdAt = new Date().toISOString();
    const { tables, files } = await db.snapshot((reader) => saveTables(reader, folder, progress));
    const missed = new Set<string>();
    for (const [index, file] of files.entries()) {
      const sha256 = copied.get(file.key) ?? (await copyFile(store, folder, file));
      if (sha256 === null) missed.add(file.key);
      else copied.set(file.key, sha256);
      progress('Files', index + 1, files.length);
    }
    // If a missing file is referenced by two snapshots in a row, it was not erased on purpose but is lost.
    const isSettled = [...missed].every((key) => missedBefore.has(key));
    missedBefore = missed;
    if (!isSettled) continue;

    const wanted = new Set(files.map(({ key }) => key));
    for (const key of [...copied.keys()].filter((each) => !wanted.has(each))) {
      await rm(join(folder, 'files', key));
      copied.delete(key);
    }
    const sha256 = await save(
      join(folder, FILE_LIST),
      [...copied].map(([key, sha256]) => toLine({ key, sha256 })),
    );
    const manifest: Manifest = {
      format: FORMAT,
      pubgateVersion: PUBGATE_VERSION,
      createdAt,
      migrations: MIGRATION_NAMES,
      tables,
      files: { count: copied.size, sha256 },
    };
    await save(join(folder, MANIFEST_FILE), [`${JSON.stringify(manifest, null, 2)}\n`]);

    const damaged = files.filter(
      ({ key, sha256 }) => missed.has(key) || (sha256 !== null && sha256 !== copied.get(key)),
    );
    const problems = await Promise.all(
      damaged.map(async ({ key }) => `${await describeFile(db.reader, key)} is missing or damaged in the registry.`),
    );
    return { manifest, problems };
  }
  throw unavailable(
    'The backup failed because files kept being erased while it ran. Remove the backup folder, and try again when the registry is less busy.',
  );
}

async function claimFolder(folder: string): Promise<void> {
  // Only the folder's owner gets access, because a backup holds all source code and the hash of every credential.
  const entries = await mkdir(folder, { recursive: true, mode: 0o700 })
    .then(() => readdir(folder))
    .catch((error: unknown) => Promise.reject(conflict(`Cannot use ${folder} as a folder (${codeOf(error)}).`)));
  if (entries.length > 0) throw conflict(`${folder} is not empty. Name a new folder for each backup.`);
}

/** A backup must also succeed while the database is read-only, so a failure here is only logged. */
export async function recordBackup({ db, log }: Registry): Promise<void> {
  await db
    .write((tx) => queryRows(tx, sql`UPDATE registry SET backedUpAt = ${new Date()}`))
    .catch((err: unknown) => log.warn({ err }, 'could not record the time of the backup'));
}
