import { versionNotFound } from '../../base/errors';
import { DAY, fromNow } from '../../base/units';
import { userOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { VersionRow, type Deletable, type PackageRow } from '../../core/db/entities/packages';
import { updateRow } from '../../core/db/queries';
import { changePackage, type PackageChange } from './package-change';
import { chooseLatest, getLiveVersion, isOnlyLiveVersion } from './versions';

const deletionBy = ({ principal, config }: Caller): Deletable => ({
  deletedAt: new Date(),
  deletedBy: userOf(principal)?.email ?? null,
  restorableUntil: fromNow(config.trashDays * DAY),
});

/** A package that its own admins have deleted keeps its time in the trash, but they can no longer restore it. */
function moveToTrash(caller: Caller, { pkg, edit, log }: PackageChange, isDeletedByAdmin: boolean): void {
  if (pkg.isDeletedByAdmin) return;
  edit({ ...(!pkg.deletedAt && deletionBy(caller)), isDeletedByAdmin });
  log(ActivityKind.PACKAGE_DELETED, `Deleted ${pkg.name}${isDeletedByAdmin ? ' as a server admin' : ''}`);
}

export function deletePackage(caller: Caller, name: string): Promise<void> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, (change) => moveToTrash(caller, change, false));
}

export function adminDeletePackage(caller: Caller, name: string): Promise<void> {
  return changePackage(caller, 'MODERATE_TRASH', name, (change) => moveToTrash(caller, change, true));
}

/** Returns the package, or null if that is in the trash now. */
export function deleteVersion(caller: Caller, name: string, text: string): Promise<PackageRow | null> {
  return changePackage(caller, 'MODERATE_TRASH', name, async (change) => {
    const { tx, pkg } = change;
    const version = await getLiveVersion(tx, pkg, text);
    const isOnly = await isOnlyLiveVersion(tx, version);
    if (isOnly && pkg.isDeletedByAdmin) throw versionNotFound(name, text);
    change.log(ActivityKind.PACKAGE_VERSION_DELETED, `Deleted ${name} ${version.version}`, version.version);

    // The only version goes with its package, so that a restored package is never empty.
    if (isOnly) {
      moveToTrash(caller, change, true);
      return null;
    }
    await updateRow(tx, VersionRow, version, deletionBy(caller));
    await chooseLatest(change);
    return pkg.deletedAt ? null : pkg;
  });
}
