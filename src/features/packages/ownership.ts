import { invalidInput, notFound } from '../../base/errors';
import { enforce } from '../../core/auth/policy';
import { READ_ONLY_ROLES, userOf } from '../../core/auth/principal';
import { publisherStanding } from '../../core/auth/standing';
import type { Caller } from '../../core/caller';
import { type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { UploaderRow, type PackageRow } from '../../core/db/entities/packages';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { countRows, insertRows, sql } from '../../core/db/queries';
import { emailWithMark } from '../accounts/email';
import { checkMayOwnPackages, getUser } from '../accounts/lookup';
import { noteOfRulesLeft } from '../activity/left-rules';
import { changePackage, type PackageChange } from './package-change';

async function insertUploader({ tx, pkg, log }: PackageChange, user: { id: string; email: string }): Promise<void> {
  await insertRows(tx, UploaderRow, [{ packageId: pkg.id, userId: user.id }]);
  log(ActivityKind.PACKAGE_UPLOADER_ADDED, `Added the uploader ${user.email}`);
}

export function addUploader(caller: Caller, name: string, email: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    await ensureUploader(change, await getUser(change.tx, email));
    return change.pkg;
  });
}

export async function ensureUploader(change: PackageChange, user: UserRow): Promise<void> {
  if (await change.tx.existsBy(UploaderRow, { packageId: change.pkg.id, userId: user.id })) return;
  checkMayOwnPackages(user);
  await insertUploader(change, { id: user.id, email: emailWithMark(user) });
}

export function removeUploader(caller: Caller, name: string, email: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async ({ tx, pkg, log }) => {
    const user = await getUser(tx, email);
    const uploaders = await tx.findBy(UploaderRow, { packageId: pkg.id });
    if (!uploaders.some(({ userId }) => userId === user.id))
      throw notFound(`${user.email} is not an uploader of ${name}.`);
    if (uploaders.length === 1)
      throw invalidInput(`${user.email} is the last uploader of ${name}. Add another one first.`);
    await tx.delete(UploaderRow, { packageId: pkg.id, userId: user.id });
    log(
      ActivityKind.PACKAGE_UPLOADER_REMOVED,
      `Removed the uploader ${user.email}${await noteOfRulesLeft(tx, user.id, sql`id = ${pkg.id}`)}`,
    );
    return pkg;
  });
}

/** Called when the package changes owner, because the users who added the rules have just lost their permissions. */
async function dropTrustedPublishers({ tx, pkg, log }: PackageChange): Promise<void> {
  for (const { repository } of await tx.findBy(TrustedPublisherRow, { packageId: pkg.id }))
    log(ActivityKind.PACKAGE_TRUSTED_PUBLISHER_REMOVED, `Stopped trusting ${repository}, since the owner changed`);
  await tx.delete(TrustedPublisherRow, { packageId: pkg.id });
}

export function setPublisher(caller: Caller, name: string, publisherId: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    const { tx, principal, pkg, edit, log } = change;
    enforce(principal, 'TRANSFER_TO_PUBLISHER', await publisherStanding(tx, principal, publisherId));
    if (pkg.publisherId === publisherId) return pkg;
    log(
      ActivityKind.PACKAGE_PUBLISHER_SET,
      `Moved ${name} from ${pkg.publisherId ?? 'its uploaders'} to the publisher ${publisherId}`,
    );
    edit({ publisherId });
    await dropTrustedPublishers(change);
    return pkg;
  });
}

export function clearPublisher(caller: Caller, name: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    const { pkg } = change;
    if (pkg.publisherId === null) return pkg;
    change.log(
      ActivityKind.PACKAGE_PUBLISHER_CLEARED,
      `Moved ${name} from the publisher ${pkg.publisherId} to its uploaders`,
    );
    change.edit({ publisherId: null });
    await dropTrustedPublishers(change);
    await adoptIfOrphaned(change);
    return pkg;
  });
}

/** Makes the caller an uploader if the package has no uploader who is active and whose role can publish. */
export async function adoptIfOrphaned(change: PackageChange): Promise<void> {
  const caller = userOf(change.principal);
  const able = sql`uploaders JOIN users u ON u.id = userId WHERE packageId = ${change.pkg.id} AND u.isActive AND u.role NOT IN (${READ_ONLY_ROLES})`;
  if (caller && (await countRows(change.tx, able)) === 0) await insertUploader(change, caller);
}
