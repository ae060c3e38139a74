import { setTimeout as sleep } from 'node:timers/promises';
import type { PoolConnection } from 'mysql2';
import type { DataSource, EntityManager } from 'typeorm';
import { codeOf } from '../../base/errors';
import { isReadOnly } from '../../base/failures';

type Work<T> = (manager: EntityManager) => Promise<T>;

const MAX_ATTEMPTS = 12;
// Every insert follows a check, so a broken key means a lost race. The next attempt sees the winner.
const LOST_RACE = /^ER_(LOCK_DEADLOCK|DUP_ENTRY|NO_REFERENCED_ROW_2|ROW_IS_REFERENCED_2)$/;

export async function writeToMysql<T>(source: DataSource, work: Work<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      // Under READ COMMITTED, what is read after taking a lock is current.
      return await inMysqlTransaction(source, 'READ COMMITTED', work);
    } catch (error) {
      // The pool has let go of a read-only server by now, and its address may lead to the new primary.
      const mayPass = LOST_RACE.test(codeOf(error)) ? attempt < MAX_ATTEMPTS : attempt === 1 && isReadOnly(error);
      if (!mayPass) throw error;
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
    // TypeORM would put it back in the pool, where others would read what never committed.
    await runner.query('ROLLBACK').catch(() => connection.destroy());
    throw error;
  } finally {
    await runner.release();
  }
}

export async function writeToSqlite<T>({ manager }: DataSource, deadline: number, work: Work<T>): Promise<T> {
  // IMMEDIATE takes the file's lock first; otherwise another process could make a later write fail.
  // SQLite's own wait for that lock would hold the thread.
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
