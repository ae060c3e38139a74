import { Command } from 'commander';
import { migrate, MIGRATION_NAMES } from '../core/db/migrate';
import { newRegistryNotice, withOpenRegistry } from './operator';

export const migrateCommand = new Command('migrate').description('bring the database up to date, and exit').action(() =>
  withOpenRegistry(async ({ db, config }) => {
    const applied = await migrate(db);
    for (const name of applied) console.log(`Applied ${name}.`);
    if (applied.length === MIGRATION_NAMES.length) console.log(newRegistryNotice(config));
    console.log('The database is up to date.');
  }),
);
