import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, dropColumn } from './tables';

const RESULTS = { score: 'scores', docs: 'docs' };

export class StandIns1797800500000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const [kind, table] of Object.entries(RESULTS)) {
      await addColumn(runner, table, 'standInReason', 'mediumtext NULL');
      // The built-in engines of the first release made mistakes, and its adapters failed on ordinary packages.
      // A job is due again but keeps its status, so that every answer stays the same until its turn comes.
      await runner.query(`
        UPDATE jobs SET dueAt = ${Date.now()}, attempts = 0,
          priority = CASE WHEN versionId IN (SELECT latestVersionId FROM packages) THEN 2 ELSE 3 END
        WHERE kind = '${kind}' AND (status = 'failed' OR (status = 'completed' AND versionId IN (SELECT versionId FROM ${table} WHERE engine = 'builtin')))`);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of Object.values(RESULTS)) await dropColumn(runner, table, 'standInReason');
  }
}
