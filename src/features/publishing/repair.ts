import { ActivityKind } from '../../core/db/entities/activity';
import { JobStatus } from '../../core/db/entities/analysis';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { findRow, sql, updateRow } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { isIntact } from '../../core/storage/files';
import type { Pubspec } from '../../dart/pub/pubspec';
import type { Change } from '../activity/change';
import { requeueJobs } from '../jobs/queue';
import { editPackage } from '../packages/package-change';
import { findVersion } from '../packages/versions';

/** Returns the published version with this hash, if its stored archive is missing or corrupt. */
export async function findDamaged(
  { db, store }: Registry,
  pubspec: Pubspec,
  sha256: string,
): Promise<VersionRow | null> {
  const pkg = await findRow(db.reader, PackageRow, { name: pubspec.name });
  const version = pkg && (await findVersion(db.reader, pkg, pubspec.version));
  if (version?.archiveSha256 !== sha256 || version.deletedAt) return null;
  return (await isIntact(store, version.archiveKey, sha256)) ? null : version;
}

/** Points the damaged version at the new archive. Returns false if another repair or a deletion came first. */
export async function repair(current: Change, damaged: VersionRow, archiveKey: string): Promise<boolean> {
  const pkg = current.standing?.pkg;
  const version = await findRow(current.tx, VersionRow, { id: damaged.id, archiveKey: damaged.archiveKey });
  if (!pkg || !version) return false;
  await editPackage(current, pkg, async ({ tx, log }) => {
    await updateRow(tx, VersionRow, version, { archiveKey });
    await requeueJobs(tx, sql`versionId = ${version.id} AND status = ${JobStatus.FAILED}`);
    log(
      ActivityKind.PACKAGE_VERSION_REPAIRED,
      `Repaired the archive of ${pkg.name} ${version.version}`,
      version.version,
    );
  });
  return true;
}
