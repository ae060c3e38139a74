import { conflict, versionNotFound } from '../../base/errors';
import { isPast } from '../../base/units';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { NOT_DELETED, UploaderRow, VersionRow, type Deletable, type PackageRow } from '../../core/db/entities/packages';
import { updateRow } from '../../core/db/queries';
import { resumeShelvedJobs } from '../jobs/queue';
import { adoptIfOrphaned } from '../packages/ownership';
import { changePackage, type PackageChange } from '../packages/package-change';
import { chooseLatest, findVersion, isOnlyLiveVersion } from '../packages/versions';

export const isRestorable = ({ restorableUntil }: Deletable): boolean =>
  restorableUntil !== null && !isPast(restorableUntil);

function checkRestorable(deleted: Deletable, label: string): void {
  if (!isRestorable(deleted))
    throw conflict(
      `The time to restore ${label} is over. A server admin can purge it, so that it can be published again.`,
    );
}

async function bringBack(change: PackageChange): Promise<void> {
  const { tx, pkg, edit, log } = change;
  checkRestorable(pkg, pkg.name);
  edit({ ...NOT_DELETED, isDeletedByAdmin: false });
  log(ActivityKind.PACKAGE_RESTORED, `Restored ${pkg.name}`);
  await resumeShelvedJobs(tx, pkg.id);
  // Its uploaders' accounts can have been deleted in the meantime.
  if (!pkg.publisherId && !(await tx.existsBy(UploaderRow, { packageId: pkg.id }))) await adoptIfOrphaned(change);
}

export function restorePackage(caller: Caller, name: string): Promise<PackageRow> {
  return changePackage(caller, 'RESTORE_PACKAGE', name, async (change) => {
    if (change.pkg.deletedAt) await bringBack(change);
    return change.pkg;
  });
}

export function restoreVersion(caller: Caller, name: string, text: string): Promise<VersionRow> {
  return changePackage(caller, 'MODERATE_TRASH', name, async (change) => {
    const { tx, pkg } = change;
    const version = await findVersion(tx, pkg, text);
    if (!version) throw versionNotFound(name, text);

    if (pkg.deletedAt) {
      // The only version took its package along, and brings it back.
      if (!(await isOnlyLiveVersion(tx, version)))
        throw conflict(`${name} itself is deleted. Restore the package first.`);
      await bringBack(change);
    } else if (version.deletedAt) {
      checkRestorable(version, `${name} ${version.version}`);
      await updateRow(tx, VersionRow, version, NOT_DELETED);
      await chooseLatest(change);
      await resumeShelvedJobs(tx, pkg.id);
    } else return version;

    change.log(ActivityKind.PACKAGE_VERSION_RESTORED, `Restored ${name} ${version.version}`, version.version);
    return version;
  });
}
