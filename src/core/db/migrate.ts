import { MigrationExecutor, type QueryRunner } from 'typeorm';
import { conflict, unavailable } from '../../base/errors';
import { PUBGATE_VERSION } from '../../base/project';
import { isMysql, type Database } from './database';
import { MIGRATIONS } from './migrations';

const LOCK_NAME = "CONCAT('pubgate.', MD5(DATABASE()))";
const LOCK_WAIT_SECONDS = 600;

export const MIGRATION_NAMES = MIGRATIONS.map(({ name }) => name);

/** Data that went through a migration which this release does not have must not be touched by it. */
export function checkNotNewer(subject: string, applied: string[]): void {
  const unknown = applied.find((name) => !MIGRATION_NAMES.includes(name));
  if (unknown)
    throw conflict(
      `${subject} is from a newer release than Pubgate ${PUBGATE_VERSION} (it has the migration ${unknown}). Upgrade Pubgate.`,
    );
}

export async function appliedMigrations(db: Database, runner?: QueryRunner): Promise<string[]> {
  return (await new MigrationExecutor(db.writeSource, runner).getExecutedMigrations())
    .map(({ name }) => name)
    .reverse();
}

/** Runs those of the wanted migrations that are pending, one process at a time, and returns their names. */
export async function migrate(db: Database, wanted = MIGRATION_NAMES): Promise<string[]> {
  const runner = db.writeSource.createQueryRunner();

  async function run(): Promise<string[]> {
    checkNotNewer('The database', await appliedMigrations(db, runner));
    const executor = new MigrationExecutor(db.writeSource, runner);
    const pending = (await executor.getPendingMigrations()).filter(({ name }) => wanted.includes(name));
    for (const migration of pending) await executor.executeMigration(migration);
    return pending.map(({ name }) => name);
  }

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
