import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  createTables,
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
    name: 'jobs',
    columns: {
      id: key(uuid),
      versionId: uuid,
      kind: varchar(16),
      status: varchar(16),
      position: varchar(64),
      dueAt: nullable(time),
      leaseHash: nullable(varchar(64)),
      attempts: integer,
      isRequestedAgain: flag,
      error: nullable(text),
      updatedAt: time,
    },
    unique: { jobs_subject: ['versionId', 'kind'] },
    indices: {
      jobs_due: ['dueAt'],
      jobs_lease: ['leaseHash'],
      jobs_status: ['status', 'position'],
      jobs_position: ['position'],
    },
    references: { jobs_version: reference('versionId', 'versions') },
  },
  {
    name: 'scores',
    columns: {
      versionId: key(uuid),
      engine: varchar(16),
      grantedPoints: integer,
      maxPoints: integer,
      analyzedAt: time,
      tags: text,
      sections: text,
    },
    references: { scores_version: reference('versionId', 'versions') },
  },
  {
    name: 'docs',
    columns: {
      versionId: key(uuid),
      engine: varchar(16),
      bundleKey: varchar(100),
      generatedAt: time,
      problems: text,
      bundleIndex: text,
    },
    indices: { docs_file: ['bundleKey'] },
    references: { docs_version: reference('versionId', 'versions') },
  },
];

export class Analysis1797724900000 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return createTables(runner, TABLES);
  }

  down(runner: QueryRunner): Promise<void> {
    return dropTables(runner, TABLES);
  }
}
