import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  addIndex,
  createTables,
  dropColumn,
  dropIndex,
  dropTables,
  key,
  nullable,
  reference,
  text,
  time,
  uuid,
  varchar,
  type TableSpec,
} from './tables';

const TABLES: TableSpec[] = [
  {
    name: 'service_account_rules',
    columns: {
      id: key(uuid),
      userId: uuid,
      provider: varchar(16),
      repository: varchar(255),
      refPattern: varchar(255),
      scopes: text,
      repositoryId: nullable(varchar(64)),
      ownerId: nullable(varchar(64)),
      makerId: nullable(uuid),

      createdAt: time,
    },
    indices: {
      service_account_rules_user: ['userId'],
      service_account_rules_repository: ['repository'],
      service_account_rules_maker: ['makerId'],
    },
    references: { service_account_rules_user: reference('userId', 'users') },
  },
];

const COLUMNS = [
  ['users', 'isServiceAccount', 'boolean NOT NULL DEFAULT 0'],
  ['credentials', 'makerId', 'varchar(36)'],
] as const;

export class ServiceAccounts1797900100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, TABLES);
    for (const [table, column, definition] of COLUMNS) await addColumn(runner, table, column, definition);
    await addIndex(runner, 'credentials', 'credentials_maker', ['makerId']);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropIndex(runner, 'credentials', 'credentials_maker');
    for (const [table, column] of COLUMNS) await dropColumn(runner, table, column);
    await dropTables(runner, TABLES);
  }
}
