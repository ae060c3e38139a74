import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTables, dropTables, integer, key, text, time, varchar, type TableSpec } from './tables';

const TABLES: TableSpec[] = [
  { name: 'upstream_documents', columns: { id: key(varchar(64)), fetchedAt: time, json: text } },
  {
    name: 'upstream_archives',
    columns: {
      name: key(varchar(64)),
      version: key(varchar(64)),
      archiveKey: varchar(100),
      archiveSha256: varchar(64),
      archiveSize: integer,
    },
    indices: { upstream_archives_file: ['archiveKey'] },
  },
];

export class Upstream1797725000000 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return createTables(runner, TABLES);
  }

  down(runner: QueryRunner): Promise<void> {
    return dropTables(runner, TABLES);
  }
}
