import { setImmediate } from 'node:timers/promises';
import { chunksOf } from '../../base/collections';
import { Database, isMysql, type Reader, type Transaction } from '../../core/db/database';
import { JobKind, JobStatus } from '../../core/db/entities/analysis';
import { Visibility } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import { requeueJobs } from '../jobs/queue';
import { isOnThisServer } from '../packages/dependencies';

// The Dart tools copy information from a package's dependencies, such as inherited members, re-exports and version
// numbers. Nothing from a restricted package may leak into another package's score or docs that way. Every version of a
// dependency is considered, because the solver may pick any version.

/** Whether any direct or transitive dependency of this version is a restricted package. */
export async function needsRestricted(db: Reader, versionId: string, hostedUrls: string[]): Promise<boolean> {
  const rows = await queryRows(
    db,
    sql`
      WITH RECURSIVE needed (name) AS (
        SELECT d.name FROM dependencies d WHERE d.versionId = ${versionId} AND ${isOnThisServer(hostedUrls)}
        UNION SELECT d.name FROM needed JOIN packages p ON p.name = needed.name
        JOIN versions v ON v.packageId = p.id JOIN dependencies d ON d.versionId = v.id WHERE ${isOnThisServer(hostedUrls)})
      SELECT 1 FROM needed JOIN packages p ON p.name = needed.name WHERE p.visibility = ${Visibility.RESTRICTED} LIMIT 1`,
  );
  return rows.length > 0;
}

/**
 * Deletes the scores and docs that may contain information from a newly restricted package, and queues their jobs
 * again.
 */
export async function discardDependentResults(db: Database, tx: Transaction, name: string): Promise<void> {
  const dependents = await queryRows<{ versionId: string; isDirect: number }>(
    // SQLite allows only one writer, so the reader thread sees the same committed data as this transaction.
    isMysql(tx) ? tx : db.slowReader,
    sql`
      WITH RECURSIVE tainted (name) AS (
        SELECT name FROM packages WHERE name = ${name}
        UNION SELECT p.name FROM tainted JOIN dependencies d ON d.name = tainted.name 
        JOIN versions v ON v.id = d.versionId JOIN packages p ON p.id = v.packageId)
      SELECT d.versionId, MAX(d.name = ${name}) AS isDirect FROM tainted JOIN dependencies d ON d.name = tainted.name GROUP BY d.versionId`,
  );
  for (const chunk of chunksOf(dependents, 500)) {
    const ids = chunk.map(({ versionId }) => versionId);
    // A built-in score mentions only the latest versions of direct dependencies. Built-in docs copy nothing.
    const direct = chunk.filter(({ isDirect }) => isDirect).map(({ versionId }) => versionId);
    const results = {
      [JobKind.SCORE]: sql`scores WHERE versionId IN (${ids}) AND (engine <> 'builtin' OR standInReason IS NOT NULL OR versionId IN (${direct}))`,
      [JobKind.DOCS]: sql`docs WHERE versionId IN (${ids}) AND (engine <> 'builtin' OR standInReason IS NOT NULL)`,
    };
    for (const kind of [JobKind.SCORE, JobKind.DOCS] as const) {
      await requeueJobs(tx, sql`kind = ${kind} AND versionId IN (SELECT versionId FROM ${results[kind]})`);
      // `sweepOrphans` erases the stored docs pages later.
      await queryRows(tx, sql`DELETE FROM ${results[kind]}`);
    }
    await requeueJobs(tx, sql`status = ${JobStatus.RUNNING} AND versionId IN (${ids})`);
    await setImmediate();
  }
}
