import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { DataSource, EntityManager } from 'typeorm';
import type { BetterSqlite3Driver } from 'typeorm/driver/better-sqlite3/BetterSqlite3Driver';
import type { Config } from '../../base/config';
import { AppError, invalidInput, messageOf, unavailable } from '../../base/errors';
import { isReadOnly } from '../../base/failures';
import { Semaphore } from '../../base/semaphore';
import { SECOND } from '../../base/units';
import { WorkerPool, type Requester } from '../../base/worker-pool';
import { createDataSource, describeDatabase, prepareSqliteFile } from './data-source';
import { MysqlPool } from './mysql-pool';
import { checkMysqlVersion } from './mysql-version';
import { createStatementCache, type PreparedRead } from './sqlite-statements';
import type { SqliteResult, SqliteTask } from './sqlite-worker';
import { inMysqlTransaction, writeToMysql, writeToSqlite } from './transactions';

/**
 * Runs raw SQL statements only. Reads outside a transaction use the helpers in queries.ts, because only raw statements
 * can be charged to a request and moved to another thread. TypeORM's own methods need a `Transaction`.
 */
export interface Reader {
  dataSource: DataSource;
  query(text: string, values?: unknown[]): Promise<unknown>;
}

/** Only `Database.write` creates this type, so a function that takes it cannot write outside a transaction. */
export type Transaction = EntityManager & { readonly isTransaction: true };

/** Runs one statement of a request, and charges it to that request. */
export type Meter = (statement: (requester: Requester) => Promise<object[]>) => Promise<object[]>;

/** How long a write waits for another process to release SQLite's lock. */
const LOCK_WAIT = 10 * SECOND;

export const isMysql = ({ dataSource }: Pick<Reader, 'dataSource'>): boolean =>
  dataSource.options.type !== 'better-sqlite3';

/**
 * TypeORM gives SQLite one shared connection, on which concurrent transactions would interleave. On SQLite, writes
 * therefore run one at a time, and reads use separate read-only connections.
 */
export class Database {
  readonly reader: Reader;
  /**
   * For statements that get slower as the registry grows, such as counts and searches. On SQLite they run on a worker
   * thread.
   */
  readonly slowReader: Reader;
  private readonly writes = new Semaphore({ permits: 1 });
  private readonly mysql?: MysqlPool;
  private readonly sqlite?: {
    prepareRead: (text: string) => PreparedRead;
    workers: WorkerPool<SqliteTask, SqliteResult>;
  };

  private constructor(
    readonly writeSource: DataSource,
    readonly readSource: DataSource,
  ) {
    if (isMysql({ dataSource: readSource })) this.mysql = new MysqlPool(writeSource);
    else
      this.sqlite = {
        prepareRead: createStatementCache(
          (readSource.driver as BetterSqlite3Driver).databaseConnection as Sqlite.Database,
        ),
        workers: new WorkerPool({
          file: 'core/db/sqlite-worker.js',
          tasks: 'searches and counts',
          maxWaiting: 2000,
          threads: 3,
        }),
      };
    const { reader, slowReader } = this.withMeter((statement) => statement({ owner: 'server' }));
    this.reader = reader;
    this.slowReader = slowReader;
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

  /** Returns a view of this database in which every read passes through `meter`. Writes are not metered. */
  withMeter(meter: Meter): Database {
    const readerFor = (isSlow: boolean): Reader => ({
      dataSource: this.readSource,
      query: (text, values = []) => meter((requester) => this.read(requester, text, values, isSlow)),
    });
    return Object.assign(Object.create(this) as Database, { reader: readerFor(false), slowReader: readerFor(true) });
  }

  /**
   * Runs `work` in a transaction, and retries it if it conflicts with another. Never call this inside a transaction.
   * With `mayBeLost`, SQLite does not sync to disk, so a power cut before the next ordinary commit can undo this
   * commit.
   */
  write<T>(work: (tx: Transaction) => Promise<T>, { mayBeLost = false } = {}): Promise<T> {
    const run = (manager: EntityManager): Promise<T> => work(manager as Transaction);
    if (this.mysql) return writeToMysql(this.writeSource, run);
    const deadline = Date.now() + LOCK_WAIT;
    return this.writes.run('', async () => {
      // SQLite calls are synchronous. Yield first, so that a series of writes cannot block the event loop.
      await setImmediate();
      await this.writeSource.query(`PRAGMA synchronous = ${mayBeLost ? 'NORMAL' : 'FULL'}`);
      return writeToSqlite(this.writeSource, deadline, run);
    });
  }

  /** False if the database server is read-only, such as a former primary after a failover. */
  async isWritable(): Promise<boolean> {
    if (!this.mysql) return true;
    try {
      await this.write((tx) => tx.query('DELETE FROM registry WHERE 1 = 0'));
      return true;
    } catch (error) {
      if (isReadOnly(error)) return false;
      throw error;
    }
  }

  /**
   * Empties SQLite's write-ahead log, which still contains deleted data. Returns false if a reader still needs the log.
   */
  async flushJournal(timeout = 0): Promise<boolean> {
    if (this.mysql) return true;
    for (const deadline = Date.now() + timeout; ; await sleep(50)) {
      const [result] = await this.writes.run('', () =>
        this.writeSource.query<{ busy: number }[]>('PRAGMA wal_checkpoint(TRUNCATE)'),
      );
      if (!result?.busy || Date.now() >= deadline) return !result?.busy;
    }
  }

  /** Lets `work` read a consistent snapshot while other processes keep writing. Meant for the command line. */
  snapshot<T>(work: (db: Reader) => Promise<T>): Promise<T> {
    return this.mysql
      ? inMysqlTransaction(this.readSource, 'REPEATABLE READ', work)
      : this.readSource.transaction('SERIALIZABLE', work);
  }

  /** Turns on MySQL timeouts. A server calls this after migrating, because migrations and restores may take long. */
  enableTimeouts(): void {
    this.mysql?.enableTimeouts();
  }

  async close(): Promise<void> {
    await this.writes.run('', () => this.sqlite?.workers.close());
    for (const source of new Set([this.readSource, this.writeSource])) await source.destroy();
  }

  private async read(requester: Requester, text: string, values: unknown[], isSlow: boolean): Promise<object[]> {
    if (!this.sqlite) {
      const runner = this.readSource.createQueryRunner();
      await runner.connect();
      requester.onStart?.();
      return runner.manager.query<object[]>(text, values).finally(() => runner.release());
    }
    this.readSource.logger.logQuery(text, values);
    if (isSlow)
      return rowsOf(
        await this.sqlite.workers.run(requester, { file: String(this.readSource.options.database), text, values }),
      );
    requester.onStart?.();
    const { statement, toRow } = this.sqlite.prepareRead(text);
    return statement.all(values).map(toRow);
  }
}

function rowsOf(result: SqliteResult): object[] {
  if (Array.isArray(result)) return result;
  const { code, message } = result;
  throw code === 'InvalidInput' ? invalidInput(message) : Object.assign(new Error(message), { code });
}
