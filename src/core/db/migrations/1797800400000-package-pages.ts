import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  addIndex,
  createTables,
  dropColumn,
  dropIndex,
  dropTables,
  integer,
  isMysql,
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
    name: 'contents',
    columns: {
      versionId: key(uuid),
      bundleKey: varchar(100),
      bundleSize: integer,
      outline: text,
      bundleIndex: text,
      exampleText: nullable(text),
    },
    indices: { contents_file: ['bundleKey'] },
    references: { contents_version: reference('versionId', 'versions') },
  },
  {
    name: 'package_tags',
    columns: { packageId: key(uuid), tag: key(varchar(100)) },
    indices: { package_tags_tag: ['tag', 'packageId'] },
    references: { package_tags_package: reference('packageId', 'packages') },
  },
  {
    name: 'downloads',
    columns: { versionId: key(uuid), day: key(integer), packageId: uuid, total: integer },
    indices: { downloads_package: ['packageId', 'day', 'total'], downloads_day: ['day'] },
    references: { downloads_version: reference('versionId', 'versions') },
  },
  {
    name: 'downloaders',
    columns: {
      versionId: key(uuid),
      userId: key(uuid),
      tokenId: key(uuid),
      tokenName: nullable(varchar(100)),
      lastDownloadedAt: time,
    },
    indices: { downloaders_user: ['userId'], downloaders_time: ['lastDownloadedAt'] },
    references: {
      downloaders_version: reference('versionId', 'versions'),
      downloaders_user: reference('userId', 'users'),
    },
  },
];

export class PackagePages1797800400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, TABLES);
    await addColumn(runner, 'docs', 'bundleSize', 'bigint NULL');
    await addColumn(runner, 'jobs', 'priority', 'bigint NOT NULL DEFAULT 3');
    await addIndex(runner, 'jobs', 'jobs_next', ['kind', 'priority', 'dueAt']);
    await dropIndex(runner, 'jobs', 'jobs_due');
    if (!isMysql(runner))
      await addIndex(runner, 'search_documents', 'search_documents_rank', ['id', 'name', 'nameWords', 'summaryWords']);

    // Each version that still has its archive gets a job, under the version's own id. One in the trash waits for its restore.
    const now = Date.now();
    await runner.query("DELETE FROM jobs WHERE kind = 'contents'");
    await runner.query(`
      INSERT INTO jobs (id, versionId, kind, status, position, dueAt, attempts, isRequestedAgain, updatedAt)
      SELECT v.id, v.id, 'contents', 'pending', ${isMysql(runner) ? "CONCAT('0-', v.id)" : "'0-' || v.id"},
        CASE WHEN v.deletedAt IS NULL AND p.deletedAt IS NULL THEN ${now} END, 0, 0, ${now}
      FROM versions v JOIN packages p ON p.id = v.packageId WHERE v.archiveKey <> ''`);
    await runner.query(
      "UPDATE jobs SET priority = 2 WHERE status <> 'completed' AND versionId IN (SELECT latestVersionId FROM packages)",
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("DELETE FROM jobs WHERE kind = 'contents'");
    await addIndex(runner, 'jobs', 'jobs_due', ['dueAt']);
    await dropIndex(runner, 'jobs', 'jobs_next');
    await dropIndex(runner, 'search_documents', 'search_documents_rank');
    await dropColumn(runner, 'jobs', 'priority');
    await dropColumn(runner, 'docs', 'bundleSize');
    await dropTables(runner, TABLES);
  }
}
