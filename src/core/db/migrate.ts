import { MigrationExecutor } from 'typeorm';
import { codeOf, conflict, messageOf } from '../../base/errors';
import { PUBGATE_VERSION } from '../../base/project';
import { isMysql, type Database } from './database';
import { withMigrationLock } from './migration-lock';
import { MIGRATIONS } from './migrations';
import { queryRows, sql } from './queries';

export const MIGRATION_NAMES = MIGRATIONS.map(({ name }) => name);

/** Rejects data that has a migration which this release does not know. An older release must not touch such data. */
export function checkNotNewer(subject: string, applied: string[]): void {
  const unknown = applied.find((name) => !MIGRATION_NAMES.includes(name));
  if (unknown)
    throw conflict(
      `${subject} is from a newer release than Pubgate ${PUBGATE_VERSION} (it has the migration ${unknown}). Upgrade Pubgate.`,
    );
}

/** This only reads, so it works during another process's migration and on a read-only database. */
export async function appliedMigrations({ reader }: Database): Promise<string[]> {
  try {
    return (await queryRows<{ name: string }>(reader, sql`SELECT name FROM migrations ORDER BY id`)).map(
      ({ name }) => name,
    );
  } catch (error) {
    if (codeOf(error) === 'ER_NO_SUCH_TABLE' || messageOf(error).includes('no such table')) return [];
    throw error;
  }
}

/** Runs the wanted migrations that are pending, and returns their names. Only one process migrates at a time. */
export async function migrate(db: Database, wanted = MIGRATION_NAMES): Promise<string[]> {
  async function isPending(): Promise<boolean> {
    const applied = await appliedMigrations(db);
    checkNotNewer('The database', applied);
    return wanted.some((name) => !applied.includes(name));
  }
  async function run(): Promise<string[]> {
    // Another process may have run the migrations while this process waited for the lock.
    if (!(await isPending())) return [];
    const runner = db.writeSource.createQueryRunner();
    try {
      const executor = new MigrationExecutor(db.writeSource, runner);
      const pending = (await executor.getPendingMigrations()).filter(({ name }) => wanted.includes(name));
      for (const migration of pending) await executor.executeMigration(migration);
      return pending.map(({ name }) => name);
    } finally {
      await runner.release();
    }
  }

  if (!(await isPending())) return [];
  return isMysql(db.reader) ? withMigrationLock(db, run) : db.write(run);
}
