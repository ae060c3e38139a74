import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * Old versions get inferred platforms, repaired texts, search words and new built-in docs. Their jobs become due at a
 * low priority, and keep their status and result until a worker takes them.
 */
export class ReadAgain1797900300000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      UPDATE jobs SET dueAt = ${Date.now()}, attempts = 0,
        priority = CASE WHEN versionId IN (SELECT latestVersionId FROM packages) THEN 2 ELSE 3 END
      WHERE status = 'completed' AND dueAt IS NULL
        AND (kind = 'contents' OR (kind = 'docs' AND versionId IN (SELECT versionId FROM docs WHERE engine = 'builtin')))`);
  }

  async down(): Promise<void> {
    // Running a job again does no harm.
  }
}
