import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { DataSource, EntityManager } from 'typeorm';
import type { BetterSqlite3Driver } from 'typeorm/driver/better-sqlite3/BetterSqlite3Driver';
import type { Config } from '../../base/config';
import { AppError, messageOf, unavailable } from '../../base/errors';
import { isReadOnly } from '../../base/failures';
import { SECOND } from '../../base/units';
import { createDataSource, describeDatabase, prepareSqliteFile } from './data-source';
import { MysqlPool } from './mysql-pool';
import { checkMysqlVersion } from './mysql-version';
import { readingsOf } from './sqlite-statements';
import { SqliteThread } from './sqlite-thread';
import { inMysqlTransaction, writeToMysql, writeToSqlite } from './transactions';

export type Reader = EntityManager;
/** Only `Database.write` makes one, so a function that takes it cannot write outside a transaction. */
export type Transaction = EntityManager & { readonly isTransaction: true };

/** How long a write waits for another process to let go of SQLite. */
const LOCK_WAIT = 10 * SECOND;

export const isMysql = (manager: Reader): boolean => manager.dataSource.options.type !== 'better-sqlite3';

/** The same reader, whose plain statements go through `query`. */
export const withQuery = (reader: Reader, query: (text: string, values?: unknown[]) => Promise<object[]>): Reader =>
  Object.assign(Object.create(reader) as Reader, { query });

/**
 * TypeORM gives SQLite one shared connection, on which concurrent transactions would mix.
 * So there, writes wait in one queue, and reads use a second, read-only connection.
 */
export class Database {
  private queue: Promise<unknown> = Promise.resolve();

  private hasLimits = false;

  readonly reader: Reader;
  /** For a statement whose time grows with the registry, such as a count or a search. */
  readonly slowReader: Reader;
  private readonly thread?: SqliteThread;
  private readonly pool?: MysqlPool;

  private constructor(
    readonly writeSource: DataSource,
    readonly readSource: DataSource,
  ) {
    const { manager, driver, options, logger } = readSource;
    if (isMysql(manager)) {
      this.reader = this.slowReader = manager;
      this.pool = new MysqlPool(writeSource);
      return;
    }
    const readingOf = readingsOf((driver as BetterSqlite3Driver).databaseConnection as Sqlite.Database);
    // eslint-disable-next-line @typescript-eslint/require-await -- a failure must be a rejection
    this.reader = withQuery(manager, async (text, values = []) => {
      logger.logQuery(text, values);
      const { statement, toRow } = readingOf(text);
      return statement.all(values).map(toRow);
    });
    const thread = (this.thread = new SqliteThread(String(options.database)));
    this.slowReader = withQuery(manager, (text, values = []) => {
      logger.logQuery(text, values);
      return thread.query(text, values);
    });
  }

  static async open(config: Config): Promise<Database> {
    let writer: DataSource | undefined;
    try {
      if (!config.databaseUrl) await prepareSqliteFile(config);
      writer = await createDataSource(config).initialize();
      if (config.databaseUrl)
        checkMysqlVersion((await writer.query<[{ name: string }]>('SELECT VERSION() AS name'))[0].name);
      else await writer.query('PRAGMA busy_timeout = 0');
      const reader = config.databaseUrl ? writer : await createDataSource(config, { readonly: true }).initialize();
      return new Database(writer, reader);
    } catch (error) {
      await writer?.destroy();
      if (error instanceof AppError) throw error;
      const setting = config.databaseUrl ? 'PUBGATE_DATABASE_URL' : 'PUBGATE_DATA_DIR';
      throw unavailable(
        `Cannot open the database ${describeDatabase(config)} (${messageOf(error)}). Check ${setting}.`,
      );
    }
  }

  /** Runs `work` in a transaction, again if it loses a race. Never call it from inside one. */
  write<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const run = (manager: EntityManager): Promise<T> => work(manager as Transaction);
    if (this.pool) return writeToMysql(this.writeSource, run);
    const deadline = Date.now() + LOCK_WAIT;
    return this.inTurn(() => writeToSqlite(this.writeSource, deadline, run));
  }

  /** False at a server that takes only reads, as a former primary does. */
  async isWritable(): Promise<boolean> {
    if (!this.pool) return true;
    try {
      await this.write((tx) => tx.query('DELETE FROM registry WHERE 1 = 0'));
      return true;
    } catch (error) {
      if (isReadOnly(error)) return false;
      throw error;
    }
  }

  /** Empties SQLite's write-ahead log, which holds on to what was deleted. False if a reader still needs it. */
  async flushJournal(patience = 0): Promise<boolean> {
    if (this.pool) return true;
    for (const deadline = Date.now() + patience; ; await sleep(50)) {
      const [result] = await this.inTurn(() =>
        this.writeSource.query<{ busy: number }[]>('PRAGMA wal_checkpoint(TRUNCATE)'),
      );
      if (!result?.busy || Date.now() >= deadline) return !result?.busy;
    }
  }

  /** For the command line: lets `work` read one moment, while others go on writing. */
  snapshot<T>(work: (db: Reader) => Promise<T>): Promise<T> {
    return this.pool
      ? inMysqlTransaction(this.readSource, 'REPEATABLE READ', work)
      : this.readSource.transaction('SERIALIZABLE', work);
  }

  /** For a server, once it has migrated: a migration or a restore may rightly take long. */
  limitWaits(): void {
    if (!this.hasLimits) this.pool?.limitWaits();
    this.hasLimits = true;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.thread?.close();
    for (const source of new Set([this.readSource, this.writeSource])) await source.destroy();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    // SQLite never waits for the event loop, so a run of writes would keep everything else from it.
    const result = this.queue.then(() => nextTurn()).then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
