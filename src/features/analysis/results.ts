import { IsNull } from 'typeorm';
import { OPERATOR } from '../../core/auth/principal';
import type { Transaction } from '../../core/db/database';
import { ContentsRow, DocsRow, ScoreRow, type JobRow } from '../../core/db/entities/analysis';
import { PackageRow, VersionRow, VersionTextRow } from '../../core/db/entities/packages';
import { findRow, insertRows, lockRow, type Entity } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile, storeFile } from '../../core/storage/files';
import { sizeOfBundle, type ContentsResult, type DocsResult, type ScoreResult } from '../../dart/task';
import { appendActivity, type Activity } from '../activity/chain';
import { endRun, lockLeasedJob, MAX_ATTEMPTS, type Lease } from '../jobs/queue';
import { reindex, retag } from '../search/documents';

/** A job that has run, and where it left its files. */
interface Work {
  registry: Registry;
  lease: Lease;
  version: VersionRow;
  bundlePath: string;
  /** Why a built-in engine was used although a Dart tool is installed. */
  standInReason: string | null;
  /** The tool's error, if the built-in engine ran because the tool failed. The job then still counts as failed. */
  failure?: string;
}

/**
 * Locks the package and the job. Returns null if the lease is lost. If the package or version is deleted, it pauses the
 * job until a restore and also returns null.
 */
export async function lockWantedJob(
  tx: Transaction,
  lease: Lease,
  { id, packageId }: VersionRow,
): Promise<{ job: JobRow; pkg: PackageRow } | null> {
  const pkg = await lockRow(tx, PackageRow, { id: packageId });
  const job = await lockLeasedJob(tx, lease);
  if (!pkg || !job) return null;
  if (!pkg.deletedAt && !(await findRow(tx, VersionRow, { id }))?.deletedAt) return { job, pkg };
  await endRun(tx, job, 'shelved');
  return null;
}

/** Replaces the previous result, ends the job, and erases the bundle file that no row refers to any more. */
async function save<Row extends { versionId: string; bundleKey?: string }>(
  { registry, lease, version, failure }: Work,
  entity: Entity<Row>,
  row: NoInfer<Row>,
  afterwards?: (tx: Transaction, pkg: PackageRow) => Promise<unknown>,
): Promise<void> {
  const unused = await registry.db.write(async (tx) => {
    const wanted = await lockWantedJob(tx, lease, version);
    if (!wanted) return row;
    const old = await findRow<{ versionId: string; bundleKey?: string }>(tx, entity, { versionId: version.id });
    await tx.delete(entity, { versionId: version.id });
    await insertRows(tx, entity, [row]);
    await afterwards?.(tx, wanted.pkg);
    await endRun(tx, wanted.job, failure ? { error: failure } : 'completed');
    return old;
  });
  await discardFile(registry, unused?.bundleKey ?? null);
}

export function saveScore(work: Work, score: ScoreResult): Promise<void> {
  const versionId = work.version.id;
  return save(
    work,
    ScoreRow,
    { ...score, versionId, standInReason: work.standInReason, analyzedAt: new Date() },
    async (tx, pkg) => {
      if (pkg.latestVersionId === versionId) await retag(tx, pkg);
    },
  );
}

export async function saveDocs(work: Work, docs: DocsResult): Promise<void> {
  const bundleKey = await storeFile(work.registry, 'docs', work.bundlePath);
  const bundleSize = sizeOfBundle(docs.bundleIndex);
  await save(work, DocsRow, {
    ...docs,
    versionId: work.version.id,
    standInReason: work.standInReason,
    bundleKey,
    bundleSize,
    generatedAt: new Date(),
  });
}

export type FindSemverBreak = (
  registry: Registry,
  version: VersionRow,
  bundle: Pick<ContentsRow, 'bundleKey' | 'outline'>,
  mayRetry: boolean,
) => Promise<Activity | null>;

export async function saveContents(
  work: Work,
  { repairedTexts = {}, ...contents }: ContentsResult,
  findBreak?: FindSemverBreak,
): Promise<void> {
  const versionId = work.version.id;
  const bundleSize = sizeOfBundle(contents.bundleIndex) + contents.outline.api[1];
  const bundleKey = await storeFile(work.registry, 'contents', work.bundlePath);
  const mayRetry = work.lease.job.attempts < MAX_ATTEMPTS;
  const warning = await findBreak?.(work.registry, work.version, { bundleKey, outline: contents.outline }, mayRetry);
  await save(work, ContentsRow, { ...contents, versionId, bundleKey, bundleSize }, async (tx, pkg) => {
    // An upgrade queues this job for every version, so the job also updates data that an earlier release stored.
    if (Object.keys(repairedTexts).length > 0) await tx.update(VersionTextRow, { versionId }, repairedTexts);
    if (pkg.latestVersionId === versionId) await reindex(tx, pkg);
    const docs = await tx.findOneBy(DocsRow, { versionId, bundleSize: IsNull() });
    if (docs) await tx.update(DocsRow, { versionId }, { bundleSize: sizeOfBundle(docs.bundleIndex) });
    if (warning) await appendActivity(tx, OPERATOR, [warning]);
  });
}
