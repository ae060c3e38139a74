import 'reflect-metadata';
import { existsSync } from 'node:fs';
import { chmod, mkdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Database as SqliteConnection } from 'better-sqlite3';
import { DataSource } from 'typeorm';
import type { Config } from '../../base/config';
import { SECOND } from '../../base/units';
import { ENTITIES } from './entities';
import { MIGRATIONS } from './migrations';
import { loadSqlite } from './sqlite-driver';

const shared = { entities: ENTITIES, migrations: MIGRATIONS };

const sqliteFile = (config: Config): string => join(config.dataDir, 'pubgate.sqlite');

/** The location of the database, without the password. */
export const describeDatabase = (config: Config): string =>
  config.databaseUrl ? `mysql://${config.databaseUrl.host}${config.databaseUrl.pathname}` : sqliteFile(config);

/**
 * Makes the database file private, because SQLite would let every user of the machine read it. SQLite gives its journal
 * files the same mode.
 */
export async function prepareSqliteFile(config: Config): Promise<void> {
  const file = sqliteFile(config);
  await mkdir(config.dataDir, { recursive: true, mode: 0o700 });
  // Never open an existing file here, because closing it would release the POSIX locks that SQLite holds on it.
  if (!existsSync(file)) await writeFile(file, '', { flag: 'a', mode: 0o600 });
  for (const path of [file, `${file}-wal`, `${file}-shm`]) {
    // Group permissions are kept. Errors are ignored, because a journal may be absent or another user may own a file.
    await stat(path)
      .then(({ mode }) => chmod(path, mode & 0o770))
      .catch(() => undefined);
  }
}

export function createDataSource(config: Config, { readonly = false } = {}): DataSource {
  return config.databaseUrl ? mysqlSource(config.databaseUrl) : sqliteSource(sqliteFile(config), readonly);
}

function mysqlSource(url: URL): DataSource {
  return new DataSource({
    ...shared,
    // Both types work with both servers. They differ only in how `migration:generate` reads column defaults.
    type: url.protocol === 'mariadb:' ? 'mariadb' : 'mysql',
    // Pass the whole URL to the driver, so that it sees options such as `?ssl=`.
    extra: { uri: url.href },
    database: decodeURIComponent(url.pathname.slice(1)),
    charset: 'utf8mb4_bin',
    bigNumberStrings: false,
    connectTimeout: 5 * SECOND,
    trace: false,
  });
}

function sqliteSource(file: string, readonly: boolean): DataSource {
  const source = new DataSource({
    ...shared,
    type: 'better-sqlite3',
    driver: loadSqlite(),
    database: file,
    readonly,
    enableWAL: !readonly,
    statementCacheSize: 500,
    prepareDatabase(connection: SqliteConnection) {
      connection.pragma('synchronous = FULL');
      connection.pragma('secure_delete = ON');
      // A negative size is in KiB. The operating system's page cache holds the rest.
      connection.pragma('cache_size = -4096');
    },
  });
  // The entities use MEDIUMTEXT, because MySQL's TEXT holds only 64 KB. SQLite accepts any type name, but TypeORM
  // checks the name against this list.
  source.driver.supportedDataTypes.push('mediumtext');
  return source;
}
