import { MigrationExecutor } from 'typeorm';
import { unavailable } from '../base/errors';
import { isMysql, type Database } from './database';

const LOCK_NAME = "CONCAT('pubgate.', MD5(DATABASE()))";
const LOCK_WAIT_SECONDS = 600;

/** Runs the pending migrations, one process at a time, and returns their names. */
export async function migrate(db: Database): Promise<string[]> {
  const runner = db.writeSource.createQueryRunner();
  const executor = new MigrationExecutor(db.writeSource, runner);
  executor.transaction = 'none';
  const run = async (): Promise<string[]> => (await executor.executePendingMigrations()).map(({ name }) => name);

  if (!isMysql(db.reader)) return db.write(run);
  try {
    const [lock] = await runner.manager.query<{ isHeld: number }[]>(
      `SELECT GET_LOCK(${LOCK_NAME}, ${LOCK_WAIT_SECONDS}) AS isHeld`,
    );
    if (!lock?.isHeld) throw unavailable('Another node is still migrating the database. Start this one afterwards.');
    return await run().finally(() => runner.query(`SELECT RELEASE_LOCK(${LOCK_NAME})`));
  } finally {
    await runner.release();
  }
}

export async function hasTables(db: Database): Promise<boolean> {
  const runner = db.readSource.createQueryRunner();
  return runner.hasTable('migrations').finally(() => runner.release());
}
