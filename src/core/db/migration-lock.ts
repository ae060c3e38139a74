import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { unavailable } from '../../base/errors';
import { repeat } from '../../base/repeat';
import { MINUTE, SECOND } from '../../base/units';
import { Database } from './database';
import { queryRows, sql, type Sql } from './queries';

const BEAT = SECOND / 2;
/** Counted in looks, not by a clock: on Galera a long schema change holds up the holder and those who wait alike. */
const MAX_MISSED_BEATS = 30;
const MAX_LOOKS = (10 * MINUTE) / BEAT;

interface Hold {
  holder: string;
  beat: number;
}

/** Runs `work` while no other process migrates this MySQL database. A row, since `GET_LOCK` does not span a cluster. */
export async function withMigrationLock<T>(db: Database, work: () => Promise<T>): Promise<T> {
  const run = (statement: Sql): Promise<unknown> => db.write((tx) => queryRows(tx, statement));
  const holder = randomUUID();
  await db.writeSource.query(
    'CREATE TABLE IF NOT EXISTS migration_lock (id INT PRIMARY KEY, holder VARCHAR(36) NOT NULL, beat INT NOT NULL) ENGINE = InnoDB',
  );
  await acquire(db, holder);

  const done = new AbortController();
  const beat = (): Promise<unknown> => run(sql`UPDATE migration_lock SET beat = beat + 1 WHERE holder = ${holder}`);
  const beating = repeat(BEAT, done.signal, beat, () => undefined);
  try {
    return await work();
  } finally {
    done.abort();
    await beating;
    // If this fails, the next process takes over once the beats have stopped.
    await run(sql`DELETE FROM migration_lock WHERE holder = ${holder}`).catch(() => undefined);
  }
}

async function acquire(db: Database, holder: string): Promise<void> {
  let [last, missed]: [Hold | undefined, number] = [undefined, 0];
  for (let look = 0; look < MAX_LOOKS; look++, await sleep(BEAT)) {
    const seen = await db.write(async (tx) => {
      const [hold] = await queryRows<Hold>(tx, sql`SELECT holder, beat FROM migration_lock FOR UPDATE`);
      if (hold && !(missed >= MAX_MISSED_BEATS && isDeepStrictEqual(hold, last))) return hold;
      if (hold) await queryRows(tx, sql`DELETE FROM migration_lock`);
      await queryRows(tx, sql`INSERT INTO migration_lock (id, holder, beat) VALUES (1, ${holder}, 0)`);
      return undefined;
    });
    if (!seen) return;
    missed = isDeepStrictEqual(seen, last) ? missed + 1 : 0;
    last = seen;
  }
  throw unavailable('Another node is still migrating the database. Start this one afterwards.');
}
