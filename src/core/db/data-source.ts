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

/** Where the database is, without its password. */
export const describeDatabase = (config: Config): string =>
  config.databaseUrl ? `mysql://${config.databaseUrl.host}${config.databaseUrl.pathname}` : sqliteFile(config);

/** SQLite would leave the file open to every user of the machine. Its journals take the file's mode. */
export async function prepareSqliteFile(config: Config): Promise<void> {
  const file = sqliteFile(config);
  await mkdir(config.dataDir, { recursive: true, mode: 0o700 });
  // Never opened if it exists: closing it would drop the locks that this process holds on it.
  if (!existsSync(file)) await writeFile(file, '', { flag: 'a', mode: 0o600 });
  for (const path of [file, `${file}-wal`, `${file}-shm`]) {
    // Its group keeps what it was given. A journal may be absent, and a file may be another user's.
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
    // Either works with either server. They differ only for `migration:generate`, which reads defaults back.
    type: url.protocol === 'mariadb:' ? 'mariadb' : 'mysql',
    // The driver reads the URL itself, so that options such as `?ssl=` reach it.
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
      // In KiB. The system's page cache holds the rest.
      connection.pragma('cache_size = -4096');
    },
  });
  // MySQL's TEXT ends at 64 KB. SQLite takes any type name, but TypeORM checks a list.
  source.driver.supportedDataTypes.push('mediumtext');
  return source;
}
