import { IsNull } from 'typeorm';
import { conflict, versionNotFound } from '../../base/errors';
import { isPast } from '../../base/units';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { NOT_DELETED, UploaderRow, VersionRow, type Deletable, type PackageRow } from '../../core/db/entities/packages';
import { countRows, updateRow } from '../../core/db/queries';
import { resumePausedJobs } from '../jobs/queue';
import { adoptIfOrphaned } from '../packages/ownership';
import { changePackage, type PackageChange } from '../packages/package-change';
import { chooseLatest, findVersion, liveVersionsOf } from '../packages/versions';

export const isRestorable = ({ restorableUntil }: Deletable): boolean =>
  restorableUntil !== null && !isPast(restorableUntil);

function checkRestorable(deleted: Deletable, label: string): void {
  if (!isRestorable(deleted))
    throw conflict(
      `The time to restore ${label} is over. A server admin can purge it, so that it can be published again.`,
    );
}

async function restoreFromTrash(change: PackageChange): Promise<void> {
  const { tx, pkg, edit, log } = change;
  checkRestorable(pkg, pkg.name);
  if ((await countRows(tx, liveVersionsOf(pkg))) === 0)
    throw conflict(`${pkg.name} has only deleted versions. Restore one of them, which brings the package back.`);
  edit({ ...NOT_DELETED, isDeletedByAdmin: false });
  log(ActivityKind.PACKAGE_RESTORED, `Restored ${pkg.name}`);
  await resumePausedJobs(tx, pkg.id);
  // The accounts of all its uploaders may have been deleted while the package was in the trash.
  if (!pkg.publisherId && !(await tx.existsBy(UploaderRow, { packageId: pkg.id }))) await adoptIfOrphaned(change);
}

export function restorePackage(caller: Caller, name: string): Promise<PackageRow> {
  return changePackage(caller, 'RESTORE_PACKAGE', name, async (change) => {
    if (change.pkg.deletedAt) await restoreFromTrash(change);
    return change.pkg;
  });
}

/**
 * Whether the package is in the trash because its last version was deleted. Restoring any version then restores the
 * package.
 */
export const wasDeletedWithLastVersion = (pkg: PackageRow, liveVersions: number): boolean =>
  pkg.isDeletedByAdmin && liveVersions <= 1;

/**
 * When the last version is deleted, only the package is marked as deleted. Before another version restores the package,
 * this marks that last version as deleted, so that it stays in the trash.
 */
async function keepOthersDeleted({ tx, pkg }: PackageChange, version: VersionRow): Promise<void> {
  const live = await tx.find(VersionRow, {
    select: { id: true },
    where: { packageId: pkg.id, deletedAt: IsNull() },
    take: 2,
  });
  const [other] = live.filter(({ id }) => id !== version.id);
  if (!other) return;
  if (!wasDeletedWithLastVersion(pkg, live.length))
    throw conflict(`${pkg.name} itself is deleted. Restore the package first.`);
  const { deletedAt, deletedBy, restorableUntil } = pkg;
  await updateRow(tx, VersionRow, other, { deletedAt, deletedBy, restorableUntil });
}

export function restoreVersion(caller: Caller, name: string, text: string): Promise<VersionRow> {
  return changePackage(caller, 'MODERATE_TRASH', name, async (change) => {
    const { tx, pkg } = change;
    const version = await findVersion(tx, pkg, text);
    if (!version) throw versionNotFound(name, text);

    if (!pkg.deletedAt && !version.deletedAt) return version;
    if (pkg.deletedAt) await keepOthersDeleted(change, version);
    if (version.deletedAt) {
      checkRestorable(version, `${name} ${version.version}`);
      await updateRow(tx, VersionRow, version, NOT_DELETED);
      await chooseLatest(change);
    }
    await (pkg.deletedAt ? restoreFromTrash(change) : resumePausedJobs(tx, pkg.id));

    change.log(ActivityKind.PACKAGE_VERSION_RESTORED, `Restored ${name} ${version.version}`, version.version);
    return version;
  });
}
