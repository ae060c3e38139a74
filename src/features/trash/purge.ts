import { conflict, versionNotFound } from '../../base/errors';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { sql } from '../../core/db/queries';
import { changePackage, type PackageChange } from '../packages/package-change';
import { chooseLatest, findVersion, isOnlyLiveVersion } from '../packages/versions';
import { eraseFiles, removeVersions } from './erase';

const notDeleted = (label: string): Error =>
  conflict(`${label} is not deleted. Delete it first; a purge cannot be undone.`);

async function removePackage({ tx, pkg, log }: PackageChange): Promise<string[]> {
  const files = await removeVersions(tx, sql`packageId = ${pkg.id}`);
  await tx.delete(PackageRow, { id: pkg.id });
  log(ActivityKind.PACKAGE_PURGED, `Purged ${pkg.name} and freed its name`);
  return files;
}

export async function purgePackage(caller: Caller, name: string): Promise<void> {
  const files = await changePackage(caller, 'MODERATE_TRASH', name, (change) => {
    if (!change.pkg.deletedAt) throw notDeleted(name);
    return removePackage(change);
  });
  await eraseFiles(caller, files);
}

/** Returns the package, unless that is deleted too. */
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

    if ((await tx.countBy(VersionRow, { packageId: pkg.id })) === 1) return { pkg, files: await removePackage(change) };
    if (await isOnlyLiveVersion(tx, version))
      throw conflict(
        `${name} would have only deleted versions left. Purge the whole package, or restore it with another version first.`,
      );
    const files = await removeVersions(tx, sql`id = ${version.id}`);
    await chooseLatest(change);
    return { pkg, files };
  });
  await eraseFiles(caller, files);
  return pkg.deletedAt ? null : pkg;
}
