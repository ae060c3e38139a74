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

function moveToTrash(caller: Caller, { pkg, edit, log }: PackageChange, isDeletedByAdmin: boolean): void {
  edit({ ...deletionBy(caller), isDeletedByAdmin });
  log(ActivityKind.PACKAGE_DELETED, `Deleted ${pkg.name}${isDeletedByAdmin ? ' as a server admin' : ''}`);
}

export function deletePackage(caller: Caller, name: string): Promise<void> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, (change) => moveToTrash(caller, change, false));
}

export function adminDeletePackage(caller: Caller, name: string): Promise<void> {
  return changePackage(caller, 'MODERATE_PACKAGE', name, (change) => moveToTrash(caller, change, true));
}

/** Returns the package, or null if that was its only version. */
export function deleteVersion(caller: Caller, name: string, text: string): Promise<PackageRow | null> {
  return changePackage(caller, 'MODERATE_PACKAGE', name, async (change) => {
    const { tx, pkg } = change;
    const version = await getLiveVersion(tx, pkg, text);
    change.log(ActivityKind.PACKAGE_VERSION_DELETED, `Deleted ${name} ${version.version}`, version.version);

    // The only version goes with its package, so that a restored package is never empty.
    if (await isOnlyLiveVersion(tx, version)) {
      moveToTrash(caller, change, true);
      return null;
    }
    await updateRow(tx, VersionRow, version, deletionBy(caller));
    await chooseLatest(change);
    return pkg;
  });
}
