import { Command } from 'commander';
import { migrate } from '../core/db/migrate';
import { withOpenRegistry } from './operator';

export const migrateCommand = new Command('migrate').description('bring the database up to date, and exit').action(() =>
  withOpenRegistry(async ({ db }) => {
    for (const name of await migrate(db)) console.log(`Applied ${name}.`);
    console.log('The database is up to date.');
  }),
);
