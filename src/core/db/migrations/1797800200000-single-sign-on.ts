import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  createTables,
  dropColumn,
  dropTables,
  flag,
  key,
  nullable,
  reference,
  text,
  uuid,
  varchar,
  type TableSpec,
} from './tables';

const TABLES: TableSpec[] = [
  {
    name: 'identities',
    columns: {
      userId: key(uuid),
      issuer: text,
      subjectHash: varchar(64),
      isProvisioned: flag,
      email: nullable(text),
      isEmailVerified: flag,
    },
    unique: { identities_subject: ['subjectHash'] },
    references: { identities_user: reference('userId', 'users') },
  },
];

const COLUMNS = [
  ['users', 'signedInAt', 'bigint'],
  ['publishers', 'groupName', 'varchar(255)'],
  ['publisher_members', 'isFromGroup', 'boolean NOT NULL DEFAULT 0'],
] as const;

export class SingleSignOn1797800200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, TABLES);
    for (const [table, column, definition] of COLUMNS) await addColumn(runner, table, column, definition);
    // Earlier sign-ins were not recorded, so everyone's idle time starts now.
    await runner.query('UPDATE users SET signedInAt = ?', [Date.now()]);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, column] of COLUMNS) await dropColumn(runner, table, column);
    await dropTables(runner, TABLES);
  }
}
