import { setTimeout as sleep } from 'node:timers/promises';
import type { PoolConnection } from 'mysql2';
import type { DataSource, EntityManager } from 'typeorm';
import { codeOf } from '../../base/errors';
import { isReadOnly } from '../../base/failures';

type Work<T> = (manager: EntityManager) => Promise<T>;

const MAX_ATTEMPTS = 12;
// Every insert follows a check, so a key violation means that a concurrent transaction won a race. The retry sees that
// transaction's changes.
const LOST_RACE = /^ER_(LOCK_DEADLOCK|DUP_ENTRY|NO_REFERENCED_ROW_2|ROW_IS_REFERENCED_2)$/;

export async function writeToMysql<T>(source: DataSource, work: Work<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      // Under READ COMMITTED, a read that follows a lock sees the latest data.
      return await inMysqlTransaction(source, 'READ COMMITTED', work);
    } catch (error) {
      // After a read-only error the pool drops its connections, so one retry may reach the new primary.
      const isRetryable = LOST_RACE.test(codeOf(error)) ? attempt < MAX_ATTEMPTS : attempt === 1 && isReadOnly(error);
      if (!isRetryable) throw error;
      await sleep(Math.random() * 10 * attempt);
    }
  }
}

export async function inMysqlTransaction<T>(
  source: DataSource,
  isolation: 'READ COMMITTED' | 'REPEATABLE READ',
  work: Work<T>,
): Promise<T> {
  const runner = source.createQueryRunner();
  const connection = (await runner.connect()) as PoolConnection;
  try {
    await runner.startTransaction(isolation);
    const result = await work(runner.manager);
    await runner.commitTransaction();
    return result;
  } catch (error) {
    // Destroy the connection if the rollback fails. TypeORM would return it to the pool, where other requests would
    // read the uncommitted changes.
    await runner.query('ROLLBACK').catch(() => connection.destroy());
    throw error;
  } finally {
    await runner.release();
  }
}

export async function writeToSqlite<T>({ manager }: DataSource, deadline: number, work: Work<T>): Promise<T> {
  // IMMEDIATE takes the write lock at the start, so that another process cannot make a later write fail. Poll for the
  // lock here, because SQLite's own busy wait would block the thread.
  for (let pause = 1; ; pause = Math.min(2 * pause, 20)) {
    try {
      await manager.query('BEGIN IMMEDIATE');
      break;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
      await sleep(pause);
    }
  }
  try {
    const result = await work(manager);
    await manager.query('COMMIT');
    return result;
  } catch (error) {
    // After some faults, such as a full disk, SQLite has already rolled back.
    await manager.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}
