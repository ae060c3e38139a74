import { mkdir } from 'node:fs/promises';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { DataSource, EntityManager } from 'typeorm';
import type { Config } from '../../base/config';
import { codeOf, messageOf, unavailable } from '../../base/errors';
import { createDataSource, describeDatabase } from './data-source';
import { limitWaits } from './mysql-timeouts';
import { SqliteThread } from './sqlite-thread';

export type Reader = EntityManager;
/** Only `Database.write` makes one, so a function that takes it cannot write outside a transaction. */
export type Transaction = EntityManager & { readonly isTransaction: true };

const MAX_ATTEMPTS = 8;
// Every insert follows a check, so a broken key means a lost race. The next attempt sees the winner.
const LOST_RACE = /^ER_(LOCK_DEADLOCK|DUP_ENTRY|NO_REFERENCED_ROW_2|ROW_IS_REFERENCED_2)$/;

export const isMysql = (manager: Reader): boolean => manager.dataSource.options.type !== 'better-sqlite3';

/** The same reader, whose plain statements go through `query`. */
export const withQuery = (reader: Reader, query: (text: string, values: unknown[]) => Promise<object[]>): Reader =>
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

  private constructor(
    readonly writeSource: DataSource,
    readonly readSource: DataSource,
  ) {
    this.reader = this.slowReader = readSource.manager;
    if (isMysql(this.reader)) return;
    const thread = (this.thread = new SqliteThread(String(readSource.options.database)));
    this.slowReader = withQuery(this.reader, (text, values) => {
      readSource.logger.logQuery(text, values);
      return thread.query(text, values);
    });
  }

  static async open(config: Config): Promise<Database> {
    try {
      if (!config.databaseUrl) await mkdir(config.dataDir, { recursive: true, mode: 0o700 });
      const writer = await createDataSource(config).initialize();
      const reader = config.databaseUrl ? writer : await createDataSource(config, { readonly: true }).initialize();
      return new Database(writer, reader);
    } catch (error) {
      const setting = config.databaseUrl ? 'PUBGATE_DATABASE_URL' : 'PUBGATE_DATA_DIR';
      throw unavailable(
        `Cannot open the database ${describeDatabase(config)} (${messageOf(error)}). Check ${setting}.`,
      );
    }
  }

  /** Runs `work` in a transaction, again if it loses a race. Never call it from inside one. */
  write<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    if (isMysql(this.reader)) return this.writeWithRetries(work);
    return this.inTurn(() => this.writeAlone(work));
  }

  /** Empties SQLite's write-ahead log, which holds on to what was deleted. */
  async flushJournal(): Promise<void> {
    if (!isMysql(this.reader)) await this.inTurn(() => this.writeSource.query('PRAGMA wal_checkpoint(TRUNCATE)'));
  }

  /** For the command line: lets `work` read one moment, while others go on writing. */
  async snapshot<T>(work: (db: Reader) => Promise<T>): Promise<T> {
    return this.readSource.transaction(isMysql(this.reader) ? 'REPEATABLE READ' : 'SERIALIZABLE', work);
  }

  /** For a server, once it has migrated: a migration or a restore may rightly take long. */
  limitWaits(): void {
    if (isMysql(this.reader) && !this.hasLimits) limitWaits(this.writeSource);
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

  private async writeWithRetries<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        // Under READ COMMITTED, what is read after taking a lock is current.
        return await this.writeSource.transaction('READ COMMITTED', (tx) => work(tx as Transaction));
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !LOST_RACE.test(codeOf(error))) throw error;
        await sleep(Math.random() * 10 * attempt);
      }
    }
  }

  private async writeAlone<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const { manager } = this.writeSource;
    // IMMEDIATE takes the file's lock first; otherwise another process could make a later write fail.
    await manager.query('BEGIN IMMEDIATE');
    try {
      const result = await work(manager as Transaction);
      await manager.query('COMMIT');
      return result;
    } catch (error) {
      // After some faults, such as a full disk, SQLite has already rolled back.
      await manager.query('ROLLBACK').catch(() => undefined);
      throw error;
    }
  }
}
