import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { JobKind } from '../../core/db/entities/analysis';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { requestJob } from '../jobs/queue';
import { changePackage } from '../packages/package-change';
import { getLiveVersion } from '../packages/versions';

export function rescoreVersion(caller: Caller, name: string, text: string): Promise<VersionRow> {
  return changePackage(caller, 'MODERATE_PACKAGE', name, async ({ tx, pkg, log }) => {
    const version = await getLiveVersion(tx, pkg, text);
    for (const kind of [JobKind.SCORE, JobKind.CONTENTS]) await requestJob(tx, version.id, kind);
    log(ActivityKind.PACKAGE_RESCORE_REQUESTED, `Asked for a new score of ${name} ${version.version}`, version.version);
    return version;
  });
}

export function regenerateDocs(caller: Caller, name: string): Promise<PackageRow> {
  return changePackage(caller, 'MODERATE_PACKAGE', name, async ({ tx, pkg, log }) => {
    const { id, version } = await tx.findOneByOrFail(VersionRow, { id: pkg.latestVersionId });
    await requestJob(tx, id, JobKind.DOCS);
    log(ActivityKind.PACKAGE_DOCS_REQUESTED, `Asked for new docs of ${name} ${version}`, version);
    return pkg;
  });
}
