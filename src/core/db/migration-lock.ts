import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { unavailable } from '../../base/errors';
import { repeat } from '../../base/repeat';
import { MINUTE, SECOND } from '../../base/units';
import { Database } from './database';
import { queryRows, sql, type Sql } from './queries';

const HEARTBEAT_INTERVAL = SECOND / 2;
/**
 * This counts polls, not elapsed time. On Galera a long schema change blocks both the lock holder and the waiting
 * processes, and that pause must not make the holder look dead.
 */
const MAX_MISSED_HEARTBEATS = 30;
const MAX_POLLS = (10 * MINUTE) / HEARTBEAT_INTERVAL;

interface LockRow {
  holder: string;
  beat: number;
}

/**
 * Runs `work` while no other process migrates this MySQL database. The lock is a table row, because `GET_LOCK` does not
 * work across a cluster.
 */
export async function withMigrationLock<T>(db: Database, work: () => Promise<T>): Promise<T> {
  const run = (statement: Sql): Promise<unknown> => db.write((tx) => queryRows(tx, statement));
  const holder = randomUUID();
  await db.writeSource.query(
    'CREATE TABLE IF NOT EXISTS migration_lock (id INT PRIMARY KEY, holder VARCHAR(36) NOT NULL, beat INT NOT NULL) ENGINE = InnoDB',
  );
  await acquire(db, holder);

  const done = new AbortController();
  const beat = (): Promise<unknown> => run(sql`UPDATE migration_lock SET beat = beat + 1 WHERE holder = ${holder}`);
  const beating = repeat(HEARTBEAT_INTERVAL, done.signal, beat, () => undefined);
  try {
    return await work();
  } finally {
    done.abort();
    await beating;
    // If this fails, the next process takes over the lock once the heartbeats have stopped.
    await run(sql`DELETE FROM migration_lock WHERE holder = ${holder}`).catch(() => undefined);
  }
}

async function acquire(db: Database, holder: string): Promise<void> {
  let last: LockRow | undefined;
  let missed = 0;
  for (let poll = 0; poll < MAX_POLLS; poll++, await sleep(HEARTBEAT_INTERVAL)) {
    const seen = await db.write(async (tx) => {
      const [lock] = await queryRows<LockRow>(tx, sql`SELECT holder, beat FROM migration_lock FOR UPDATE`);
      if (lock && !(missed >= MAX_MISSED_HEARTBEATS && isDeepStrictEqual(lock, last))) return lock;
      if (lock) await queryRows(tx, sql`DELETE FROM migration_lock`);
      await queryRows(tx, sql`INSERT INTO migration_lock (id, holder, beat) VALUES (1, ${holder}, 0)`);
      return undefined;
    });
    if (!seen) return;
    missed = isDeepStrictEqual(seen, last) ? missed + 1 : 0;
    last = seen;
  }
  throw unavailable('Another node is still migrating the database. Start this node when the migration has finished.');
}
