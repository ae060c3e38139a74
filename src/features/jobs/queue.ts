import { randomUUID } from 'node:crypto';
import { sha256 } from '../../base/text';
import { fromNow, SECOND } from '../../base/units';
import { isMysql, type Database, type Transaction } from '../../core/db/database';
import { JobKind, JobPriority, JobRow, JobStatus } from '../../core/db/entities/analysis';
import {
  insertRows,
  joinSql,
  lockRow,
  queryRows,
  rawSql,
  selectRows,
  sql,
  updateRow,
  type Sql,
} from '../../core/db/queries';
import { generateSecret } from '../accounts/secrets';

export const LEASE_TIME = 15 * SECOND;
export const MAX_ATTEMPTS = 3;
const backOff = (attempts: number): number => 2 * SECOND * 4 ** (attempts - 1);

/** A worker's exclusive claim on a job. The lease expires unless the worker renews it. */
export interface Lease {
  job: JobRow;
  secret: string;
}

/**
 * How a run ended. An `interrupted` job is queued again without counting as failed. A `deferred` job runs again after a
 * short delay. A `shelved` job is paused until its deleted version is restored.
 */
export type Outcome = 'completed' | 'interrupted' | 'deferred' | 'shelved' | { error: string };

const waiting = (
  dueAt: Date | null,
): Omit<JobRow, 'id' | 'versionId' | 'kind' | 'position' | 'error' | 'priority'> => ({
  status: JobStatus.PENDING,
  dueAt,
  leaseHash: null,
  attempts: 0,
  isRequestedAgain: false,
  updatedAt: new Date(),
});

const newPosition = (): string => `${String(Date.now()).padStart(15, '0')}-${randomUUID()}`;

const newJob = (versionId: string, kind: JobKind, priority: JobPriority): JobRow => ({
  ...waiting(new Date()),
  id: randomUUID(),
  versionId,
  kind,
  priority,
  position: newPosition(),
  error: null,
});

export function enqueueForNewVersion(tx: Transaction, versionId: string, priority: JobPriority): Promise<void> {
  return insertRows(
    tx,
    JobRow,
    Object.values(JobKind).map((kind) => newJob(versionId, kind, priority)),
  );
}

/** Lowers the priority of a version's jobs, once an import has shown that it is not the latest version. */
export async function postponeJobs(tx: Transaction, versionId: string): Promise<void> {
  await queryRows(
    tx,
    sql`UPDATE jobs SET priority = ${JobPriority.OLD} WHERE versionId = ${versionId} AND priority = ${JobPriority.LATEST}`,
  );
}

/** Queues a job that a user requested. The user is waiting, so the job goes ahead of any backlog. */
export async function requestJob(tx: Transaction, versionId: string, kind: JobKind): Promise<void> {
  const job = await lockRow(tx, JobRow, { versionId, kind });
  const priority = JobPriority.REQUESTED;
  if (!job) return insertRows(tx, JobRow, [newJob(versionId, kind, priority)]);
  const changes =
    job.status === JobStatus.RUNNING ? { isRequestedAgain: true } : { ...waiting(new Date()), error: null };
  await updateRow(tx, JobRow, job, { ...changes, priority, position: newPosition() });
}

/** Queues the matching jobs again, at the lowest priority. A running job loses its lease, and so stores no result. */
export async function requeueJobs(tx: Transaction, condition: Sql): Promise<void> {
  await queryRows(
    tx,
    sql`
      UPDATE jobs SET status = ${JobStatus.PENDING}, priority = ${JobPriority.OLD}, dueAt = ${new Date()},
        leaseHash = NULL, attempts = 0, error = NULL, updatedAt = ${new Date()}
      WHERE ${condition}`,
  );
}

export async function resumePausedJobs(tx: Transaction, packageId: string): Promise<void> {
  const versions = sql`SELECT id FROM versions WHERE packageId = ${packageId} AND deletedAt IS NULL`;
  await queryRows(
    tx,
    sql`UPDATE jobs SET dueAt = ${new Date()} WHERE dueAt IS NULL AND status = ${JobStatus.PENDING} AND versionId IN (${versions})`,
  );
}

const PRIORITIES = Object.values(JobPriority).filter((value) => typeof value === 'number');

/** Listing the priorities lets the database do one index seek for each, without scanning finished jobs. */
const nextDue = (kind: JobKind): Sql =>
  sql`FROM jobs WHERE kind = ${kind} AND priority IN (${PRIORITIES}) AND dueAt <= ${new Date()} ORDER BY priority, dueAt LIMIT 1`;

/**
 * Claims the due job with the highest priority that has waited longest. If a worker dies, its job becomes due again
 * when the lease expires.
 */
export async function claimJob(db: Database, kinds: JobKind[]): Promise<Lease | null> {
  // Reading first means that an idle server does not take a write lock at every poll.
  const heads = kinds.map((kind) => sql`SELECT * FROM (SELECT kind, priority, dueAt ${nextDue(kind)}) head`);
  const [next] = await queryRows<{ kind: JobKind }>(
    db.reader,
    sql`${joinSql(heads, ' UNION ALL ')} ORDER BY priority, dueAt, kind DESC`,
  );
  if (!next) return null;

  return db.write(async (tx) => {
    const [job] = await selectRows(
      tx,
      JobRow,
      sql`SELECT * ${nextDue(next.kind)} ${rawSql(isMysql(tx) ? 'FOR UPDATE SKIP LOCKED' : '')}`,
    );
    if (!job) return null;
    if (job.status === JobStatus.RUNNING && job.attempts >= MAX_ATTEMPTS) {
      await endRun(tx, job, { error: 'Its worker stopped without a result.' });
      return null;
    }
    const secret = generateSecret();
    await updateRow(tx, JobRow, job, {
      ...waiting(fromNow(LEASE_TIME)),
      status: JobStatus.RUNNING,
      leaseHash: sha256(secret),
      attempts: job.isRequestedAgain ? 1 : job.attempts + 1,
    });
    return { job, secret };
  });
}

/** The job's row, or null if the lease has passed to another worker or the version was purged. */
export function lockLeasedJob(tx: Transaction, { job, secret }: Lease): Promise<JobRow | null> {
  return lockRow(tx, JobRow, { id: job.id, leaseHash: sha256(secret) });
}

export function renewLease(db: Database, lease: Lease): Promise<boolean> {
  return db.write(async (tx) => {
    const job = await lockLeasedJob(tx, lease);
    if (job) await updateRow(tx, JobRow, job, { dueAt: fromNow(LEASE_TIME) });
    return job !== null;
  });
}

export function endRun(tx: Transaction, job: JobRow, outcome: Outcome): Promise<void> {
  return updateRow(tx, JobRow, job, stateAfter(job, outcome));
}

function stateAfter({ attempts, isRequestedAgain }: JobRow, outcome: Outcome): Partial<JobRow> {
  if (outcome === 'shelved') return waiting(null);
  if (outcome === 'deferred') return waiting(fromNow(SECOND / 2));
  if (outcome === 'interrupted' || isRequestedAgain) return waiting(new Date(0));
  const over = { ...waiting(null), attempts };
  if (outcome === 'completed') return { ...over, status: JobStatus.COMPLETED, error: null };
  return attempts < MAX_ATTEMPTS
    ? { ...over, ...outcome, dueAt: fromNow(backOff(attempts)) }
    : { ...over, ...outcome, status: JobStatus.FAILED };
}
