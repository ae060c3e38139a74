import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Reader } from '../../core/db/database';
import { JobKind } from '../../core/db/entities/analysis';
import { VersionRow, Visibility } from '../../core/db/entities/packages';
import { findRow, queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { openStored } from '../../core/storage/files';
import { withScratchFolder } from '../../core/storage/scratch';
import { ARCHIVE_FILE, BUNDLE_FILE, type Task } from '../../dart/task';
import type { JobHandler } from '../jobs/worker';
import { isOnThisServer } from '../packages/dependencies';
import { runEngine } from './engine-process';
import { needsRestricted } from './restricted';
import { lockWantedJob, saveContents, saveDocs, saveScore } from './results';
import type { Tools } from './tools';

/** `hostedUrls` are the spellings of this registry's URL. */
export function createAnalysisHandler(registry: Registry, tools: Tools, hostedUrls: string[]): JobHandler {
  const { config, db } = registry;

  return async (lease, signal) => {
    const { kind, versionId } = lease.job;
    const version = await findRow(db.reader, VersionRow, { id: versionId });
    if (!version || !(await db.write((tx) => lockWantedJob(tx, lease, version)))) return;
    const knownVersions = await latestOfDependencies(db.reader, versionId, hostedUrls);
    const usesBuiltIn =
      kind === JobKind.CONTENTS ||
      !(tools.dart ?? tools.pana) ||
      (await needsRestricted(db.slowReader, versionId, hostedUrls));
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
      const run = <Result>(): Promise<Result> => runEngine<Result>(folder, task, signal);
      const work = { registry, lease, version, bundlePath: join(folder, BUNDLE_FILE) };
      if (kind === JobKind.SCORE) await saveScore(work, await run());
      else if (kind === JobKind.DOCS) await saveDocs(work, await run());
      else await saveContents(work, await run());
    });
  };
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
