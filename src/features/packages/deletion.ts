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

/**
 * If the package's own admins have already deleted it, its expiry date stays the same, but they can no longer restore
 * it.
 */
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

/** Returns the package, or null if the package is now in the trash. */
export function deleteVersion(caller: Caller, name: string, text: string): Promise<PackageRow | null> {
  return changePackage(caller, 'MODERATE_TRASH', name, async (change) => {
    const { tx, pkg } = change;
    const version = await getLiveVersion(tx, pkg, text);
    const isOnly = await isOnlyLiveVersion(tx, version);
    if (isOnly && pkg.isDeletedByAdmin) throw versionNotFound(name, text);
    change.log(ActivityKind.PACKAGE_VERSION_DELETED, `Deleted ${name} ${version.version}`, version.version);

    // Deleting the only version moves the whole package to the trash, so that a restored package is never empty.
    if (isOnly) {
      moveToTrash(caller, change, true);
      return null;
    }
    await updateRow(tx, VersionRow, version, deletionBy(caller));
    await chooseLatest(change);
    return pkg.deletedAt ? null : pkg;
  });
}
