import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Reader, Transaction } from '../../core/db/database';
import { DocsRow, JobKind, ScoreRow, type JobRow } from '../../core/db/entities/analysis';
import { PackageRow, VersionRow, Visibility } from '../../core/db/entities/packages';
import { findRow, insertRows, lockRow, queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile, openStored, storeFile } from '../../core/storage/files';
import { withScratchFolder } from '../../core/storage/scratch';
import { ARCHIVE_FILE, BUNDLE_FILE, type DocsResult, type ScoreResult, type Task } from '../../dart/task';
import { endRun, lockLeasedJob, type Lease } from '../jobs/queue';
import type { JobHandler } from '../jobs/worker';
import { isOnThisServer } from '../packages/dependencies';
import { runEngine } from './engine-process';
import { needsRestricted } from './restricted';
import type { Tools } from './tools';

/** `hostedUrls` are the spellings of this registry's URL. */
export function createAnalysisHandler(registry: Registry, tools: Tools, hostedUrls: string[]): JobHandler {
  const { config, db } = registry;

  return async (lease, signal) => {
    const { kind, versionId } = lease.job;
    const version = await findRow(db.reader, VersionRow, { id: versionId });
    if (!version || !(await db.write((tx) => lockWantedJob(tx, lease, version)))) return;
    const knownVersions = await latestOfDependencies(db.reader, versionId, hostedUrls);
    const usesBuiltIn = !(tools.dart ?? tools.pana) || (await needsRestricted(db.slowReader, versionId, hostedUrls));
    const task: Task = {
      kind,
      ...(!usesBuiltIn && tools),
      hostedUrls,
      token: lease.secret,
      isProxy: !!config.upstreamUrl,
      knownVersions,
      sdkVersion: config.dartSdkVersion,
    };

    await withScratchFolder(config, async (folder) => {
      await writeFile(join(folder, ARCHIVE_FILE), await openStored(registry, version.archiveKey), { signal });
      if (kind === JobKind.SCORE) {
        const score = await runEngine<ScoreResult>(folder, task, signal);
        return saveScore(registry, lease, version, score);
      }
      const docs = await runEngine<DocsResult>(folder, task, signal);
      const bundleKey = await storeFile(registry, 'docs', join(folder, BUNDLE_FILE));
      await saveDocs(registry, lease, version, { ...docs, bundleKey });
    });
  };
}

/** Locks the package and the job. Null if its lease is lost, or if it is put aside until a restore. */
async function lockWantedJob(tx: Transaction, lease: Lease, { id, packageId }: VersionRow): Promise<JobRow | null> {
  const pkg = await lockRow(tx, PackageRow, { id: packageId });
  const job = await lockLeasedJob(tx, lease);
  if (!pkg || !job) return null;
  if (!pkg.deletedAt && !(await findRow(tx, VersionRow, { id }))?.deletedAt) return job;
  await endRun(tx, job, 'shelved');
  return null;
}

function saveScore({ db }: Registry, lease: Lease, version: VersionRow, score: ScoreResult): Promise<void> {
  return db.write(async (tx) => {
    const job = await lockWantedJob(tx, lease, version);
    if (!job) return;
    await tx.delete(ScoreRow, { versionId: version.id });
    await insertRows(tx, ScoreRow, [{ ...score, versionId: version.id, analyzedAt: new Date() }]);
    await endRun(tx, job, 'completed');
  });
}

async function saveDocs(
  registry: Registry,
  lease: Lease,
  version: VersionRow,
  docs: DocsResult & { bundleKey: string },
): Promise<void> {
  const unused = await registry.db.write(async (tx) => {
    const job = await lockWantedJob(tx, lease, version);
    if (!job) return docs.bundleKey;
    const old = await tx.findOne(DocsRow, { select: { bundleKey: true }, where: { versionId: version.id } });
    await tx.delete(DocsRow, { versionId: version.id });
    await insertRows(tx, DocsRow, [{ ...docs, versionId: version.id, generatedAt: new Date() }]);
    await endRun(tx, job, 'completed');
    return old?.bundleKey ?? null;
  });
  await discardFile(registry, unused);
}

async function latestOfDependencies(
  db: Reader,
  versionId: string,
  hostedUrls: string[],
): Promise<Record<string, string>> {
  const rows = await queryRows<{ name: string; version: string }>(
    db,
    sql`
      SELECT p.name, v.version FROM dependencies d
      JOIN packages p ON p.name = d.name JOIN versions v ON v.id = p.latestVersionId
      WHERE d.versionId = ${versionId} AND ${isOnThisServer(hostedUrls)}
        AND p.deletedAt IS NULL AND NOT v.isPrerelease AND p.visibility <> ${Visibility.RESTRICTED}`,
  );
  return Object.fromEntries(rows.map(({ name, version }) => [name, version]));
}
