import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { createConnection } from 'mysql2/promise';

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), 'pubgate-test-'));

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();

async function onServer(server, statement) {
  const connection = await createConnection(server);
  await connection.query(statement).finally(() => connection.end());
}

/** An empty data folder and, if a MySQL server is named, an empty database on it. */
export async function createStorage(server = process.env.PUBGATE_TEST_MYSQL) {
  const database = `pubgate_test_${randomUUID().replaceAll('-', '')}`;
  const env = { PUBGATE_DATA_DIR: temporaryFolder(), PUBGATE_DATABASE_URL: server ? `${server}/${database}` : '' };
  // Latin-1 on purpose: the tables must not depend on the database's defaults.
  if (server) await onServer(server, `CREATE DATABASE ${database} CHARACTER SET latin1`);
  return {
    env,
    async remove() {
      if (server) await onServer(server, `DROP DATABASE ${database}`);
      rmSync(env.PUBGATE_DATA_DIR, { recursive: true, force: true });
    },
  };
}
