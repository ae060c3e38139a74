import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY, fromNow } from '../../base/units';
import { Database, type Reader } from '../../core/db/database';
import { DocsRow, JobKind, JobPriority, JobRow, ScoreRow } from '../../core/db/entities/analysis';
import { VersionRow, Visibility } from '../../core/db/entities/packages';
import { findRow, queryRows, selectRows, sql, type Sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { openStored } from '../../core/storage/files';
import { withScratchFolder } from '../../core/storage/scratch';
import { usesFlutter } from '../../dart/pub/traits';
import { ARCHIVE_FILE, BUNDLE_FILE, type KnownPackage, type Task } from '../../dart/task';
import { endRun, lockLeasedJob, type Lease } from '../jobs/queue';
import type { JobHandler } from '../jobs/worker';
import { isOnThisServer } from '../packages/dependencies';
import { previousVersionOf } from '../packages/versions';
import { Engines } from './engine-process';
import { needsRestricted } from './restricted';
import { lockWantedJob, saveContents, saveDocs, saveScore, type FindSemverBreak } from './results';
import type { Tools } from './tools';

/** pana allows a package this long to catch up with a dependency. */
const GRACE = 30 * DAY;

interface HandlerOptions {
  tools: Tools;
  engines: Engines;
  /** This registry's current URL and its former URLs. */
  hostedUrls: string[];
  findBreak: FindSemverBreak;
}

export function createAnalysisHandler(
  registry: Registry,
  { tools, engines, hostedUrls, findBreak }: HandlerOptions,
): JobHandler {
  const { config, db } = registry;
  const ownUrls = [...hostedUrls, ...config.formerUrls];

  /** The reason why an installed tool cannot be used for this version, or null if it can be used. */
  async function reasonToSkipTool(version: VersionRow): Promise<string | null> {
    if (!tools.flutter && usesFlutter(JSON.parse(version.pubspecJson) as Record<string, unknown>))
      return 'The worker has no Flutter SDK.';
    return (await needsRestricted(db.slowReader, version.id, ownUrls))
      ? 'The Dart tools may not read all of its dependencies.'
      : null;
  }

  return async (lease, signal, failure) => {
    const { kind, versionId } = lease.job;
    const version = await findRow(db.reader, VersionRow, { id: versionId });
    if (!version || !(await db.write((tx) => lockWantedJob(tx, lease, version)))) return;
    const isFresh = kind === JobKind.CONTENTS && lease.job.priority === JobPriority.FRESH;
    if (isFresh && !failure && (await waitsForPrevious(db, lease, version))) return;
    const hasTool = kind !== JobKind.CONTENTS && !!(kind === JobKind.SCORE ? tools.pana : tools.dart);
    if (
      failure &&
      (!hasTool ||
        (await findRow<{ versionId: string }>(db.reader, kind === JobKind.SCORE ? ScoreRow : DocsRow, { versionId })))
    )
      return;
    const standInReason = failure ?? (hasTool ? await reasonToSkipTool(version) : null);
    const task: Task = {
      kind,
      ...(hasTool && !standInReason && tools),
      hostedUrls,
      token: lease.secret,
      formerUrls: config.formerUrls,
      isProxy: !!config.upstreamUrl,
      knownPackages: await knownDependencies(db.reader, versionId, ownUrls),
      sdkVersion: config.dartSdkVersion,
    };

    await withScratchFolder(config, async (folder) => {
      await writeFile(join(folder, ARCHIVE_FILE), await openStored(registry, version.archiveKey), { signal });
      const run = <Result>(): Promise<Result> => engines.run<Result>(folder, task, signal);
      const work = { registry, lease, version, bundlePath: join(folder, BUNDLE_FILE), standInReason, failure };
      if (kind === JobKind.SCORE) await saveScore(work, await run());
      else if (kind === JobKind.DOCS) await saveDocs(work, await run());
      else await saveContents(work, await run(), isFresh ? findBreak : undefined);
    });
  };
}

/**
 * A newly published version's API is compared with the previous version's API. If the previous version's contents job
 * has not finished, this defers the current job and returns true.
 */
async function waitsForPrevious(db: Database, lease: Lease, version: VersionRow): Promise<boolean> {
  const [unread] = await selectRows(
    db.slowReader,
    JobRow,
    sql`SELECT * FROM jobs WHERE versionId = (${previousVersionOf(version)}) AND kind = ${JobKind.CONTENTS} AND dueAt IS NOT NULL`,
  );
  if (!unread) return false;
  await db.write(async (tx) => {
    if (unread.priority > JobPriority.FRESH)
      await tx.update(JobRow, { id: unread.id }, { priority: JobPriority.REQUESTED });
    const job = await lockLeasedJob(tx, lease);
    if (job) await endRun(tx, job, 'deferred');
  });
  return true;
}

async function knownDependencies(db: Reader, versionId: string, hostedUrls: string[]): Promise<Task['knownPackages']> {
  const isOpen = sql`p.visibility <> ${Visibility.RESTRICTED}`;
  const highestBy = (time: Date): Sql => sql`(
    SELECT v.version FROM versions v WHERE v.packageId = p.id AND ${isOpen} AND v.deletedAt IS NULL
      AND NOT v.isPrerelease AND NOT v.isRetracted AND v.publishedAt <= ${time} ORDER BY v.sortKey DESC LIMIT 1)`;
  const rows = await queryRows<KnownPackage & { name: string }>(
    db,
    sql`
      SELECT p.name, p.isDiscontinued AND ${isOpen} AS isDiscontinued, ${highestBy(fromNow(DAY))} AS latest, ${highestBy(fromNow(-GRACE))} AS settled
      FROM dependencies d JOIN packages p ON p.name = d.name
      WHERE d.versionId = ${versionId} AND ${isOnThisServer(hostedUrls)} AND p.deletedAt IS NULL`,
  );
  return Object.fromEntries(rows.map(({ name, ...known }) => [name, known]));
}
