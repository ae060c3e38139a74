import { conflict, unavailable, versionNotFound } from '../../base/errors';
import { SECOND } from '../../base/units';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow, RestrictedNameRow, VersionRow, Visibility } from '../../core/db/entities/packages';
import { insertRows, sql } from '../../core/db/queries';
import { changePackage, type PackageChange } from '../packages/package-change';
import { chooseLatest, findVersion, isOnlyLiveVersion } from '../packages/versions';
import { removeProxiedCopies } from '../upstream/copies';
import { eraseFiles, removeUploads, removeVersions } from './erase';

const notDeleted = (label: string): Error =>
  conflict(`${label} is not deleted. Delete it first; a purge cannot be undone.`);

/** How long a purge waits for readers to release SQLite's journal. */
const JOURNAL_TIMEOUT = 5 * SECOND;

/** Throws if any data remains, so that an admin who purges a leaked secret is not wrongly told that it is gone. */
async function finishPurge(caller: Caller, label: string, files: string[]): Promise<void> {
  const leftOver = await eraseFiles(caller, files, JOURNAL_TIMEOUT);
  if (leftOver)
    throw unavailable(`${label} is purged from the registry, but ${leftOver}. There is no need to purge it again.`);
}

/** Removes the unfinished uploads and cached upstream archives that can contain the same contents. */
const removeOtherCopies = async (
  caller: Caller,
  tx: Transaction,
  name: string,
  version?: VersionRow,
): Promise<string[]> => [
  ...(await removeUploads(tx, name, version)),
  ...(await removeProxiedCopies(tx, caller, name, version)),
];

async function removePackage(caller: Caller, { tx, pkg, log }: PackageChange): Promise<string[]> {
  const files = await removeVersions(tx, sql`packageId = ${pkg.id}`);
  await tx.delete(PackageRow, { id: pkg.id });
  if (pkg.visibility === Visibility.RESTRICTED) await insertRows(tx, RestrictedNameRow, [{ name: pkg.name }]);
  log(ActivityKind.PACKAGE_PURGED, `Purged ${pkg.name} and freed its name`);
  return [...files, ...(await removeOtherCopies(caller, tx, pkg.name))];
}

export async function purgePackage(caller: Caller, name: string): Promise<void> {
  const files = await changePackage(caller, 'MODERATE_TRASH', name, (change) => {
    if (!change.pkg.deletedAt) throw notDeleted(name);
    return removePackage(caller, change);
  });
  await finishPurge(caller, name, files);
}

/** Returns the package, or null if the package is deleted too. */
export async function purgeVersion(caller: Caller, name: string, text: string): Promise<PackageRow | null> {
  const { pkg, files } = await changePackage(caller, 'MODERATE_TRASH', name, async (change) => {
    const { tx, pkg } = change;
    const version = await findVersion(tx, pkg, text);
    if (!version) throw versionNotFound(name, text);
    if (!version.deletedAt && !pkg.deletedAt) throw notDeleted(`${name} ${text}`);
    change.log(
      ActivityKind.PACKAGE_VERSION_PURGED,
      `Purged ${name} ${version.version} and freed its number`,
      version.version,
    );

    if ((await tx.countBy(VersionRow, { packageId: pkg.id })) === 1)
      return { pkg, files: await removePackage(caller, change) };
    // Only versions that a server admin deleted remain. Restoring one of them restores the package.
    if (await isOnlyLiveVersion(tx, version)) change.edit({ isDeletedByAdmin: true });
    const files = await removeVersions(tx, sql`id = ${version.id}`);
    await chooseLatest(change);
    return { pkg, files: [...files, ...(await removeOtherCopies(caller, tx, name, version))] };
  });
  await finishPurge(caller, `${name} ${text}`, files);
  return pkg.deletedAt ? null : pkg;
}
