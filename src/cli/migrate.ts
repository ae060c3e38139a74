import { Command } from 'commander';
import { asOperator } from './operator';

export const migrateCommand = new Command('migrate').description('bring the database up to date, and exit').action(() =>
  asOperator((_operator, migrations) => {
    for (const name of migrations) console.log(`Applied ${name}.`);
    console.log('The database is up to date.');
  }),
);
