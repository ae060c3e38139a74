import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  createTables,
  dropColumn,
  dropTables,
  key,
  nullable,
  reference,
  time,
  uuid,
  varchar,
  type TableSpec,
} from './tables';

const TABLES: TableSpec[] = [
  {
    name: 'trusted_publishers',
    columns: {
      id: key(uuid),
      packageId: uuid,
      provider: varchar(16),
      repository: varchar(255),
      tagPattern: varchar(255),
      environment: nullable(varchar(255)),
      workflow: nullable(varchar(255)),
      repositoryId: nullable(varchar(64)),
      ownerId: nullable(varchar(64)),
      addedById: uuid,
      addedBy: varchar(254),
      createdAt: time,
    },
    indices: {
      trusted_publishers_package: ['packageId'],
      trusted_publishers_repository: ['repository'],
      trusted_publishers_adder: ['addedById'],
    },
    references: { trusted_publishers_package: reference('packageId', 'packages') },
  },
];

const COLUMNS = [
  ['packages', 'requiresTrustedPublishing', 'boolean NOT NULL DEFAULT 0'],
  ['versions', 'provenance', 'mediumtext'],
] as const;

export class TrustedPublishing1797800300000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, TABLES);
    for (const [table, column, definition] of COLUMNS) await addColumn(runner, table, column, definition);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, column] of COLUMNS) await dropColumn(runner, table, column);
    await dropTables(runner, TABLES);
  }
}
