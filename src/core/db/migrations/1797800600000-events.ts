import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  createTables,
  dropColumn,
  dropTables,
  flag,
  integer,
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
    name: 'advisories',
    columns: {
      id: key(uuid),
      packageId: uuid,
      position: integer,
      summary: varchar(200),
      affected: varchar(256),
      aliases: text,
      createdAt: time,
      modifiedAt: time,
      withdrawnAt: nullable(time),
      details: nullable(text),
    },
    indices: { advisories_package: ['packageId', 'position'] },
    references: { advisories_package: reference('packageId', 'packages') },
  },
  {
    name: 'webhooks',
    columns: {
      id: key(uuid),
      url: text,
      format: varchar(16),
      secret: varchar(100),
      formerSecret: nullable(varchar(100)),
      formerSecretEndsAt: nullable(time),
      packages: nullable(text),
      kinds: nullable(text),
      isEnabled: flag,
      logPosition: text,
      deliveryCount: integer,
      createdAt: time,
    },
  },
  {
    name: 'webhook_deliveries',
    columns: {
      id: key(uuid),
      webhookId: uuid,
      position: integer,
      entryId: nullable(integer),
      status: varchar(16),
      attempts: integer,
      dueAt: nullable(time),
      responseStatus: nullable(integer),
      error: nullable(varchar(500)),
      createdAt: time,
      attemptedAt: nullable(time),
    },
    indices: { webhook_deliveries_order: ['webhookId', 'position'], webhook_deliveries_due: ['webhookId', 'dueAt'] },
    references: { webhook_deliveries_webhook: reference('webhookId', 'webhooks') },
  },
];

export class Events1797800600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'packages', 'advisoriesUpdatedAt', 'bigint NULL');
    await createTables(runner, TABLES);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, TABLES);
    await dropColumn(runner, 'packages', 'advisoriesUpdatedAt');
  }
}
