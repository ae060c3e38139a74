import { conflict } from '../../base/errors';
import { enforceManagesRole } from '../../core/auth/account-policy';
import type { Caller } from '../../core/caller';
import { Role, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow, UploaderRow } from '../../core/db/entities/packages';
import { MemberRow, PublisherRole, PublisherRow } from '../../core/db/entities/publishers';
import { lockRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { noteOfRulesLeft } from '../activity/left-rules';
import { logLostReader } from '../activity/lost-readers';
import { endLeftBehind } from './left-behind';
import { lockUser } from './lookup';

export function deleteUser(caller: Caller, idOrEmail: string): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const user = await lockUser(current.tx, idOrEmail);
    enforceManagesRole(current.principal, user.role);
    if (user.role === Role.OWNER) throw conflict('The owner cannot be deleted. Make another user the owner first.');

    await leavePackages(current, user);
    await leavePublishers(current, user);
    await logLostReader(current, { userId: user.id }, `Removed the reader ${user.email} with their account`);
    await endLeftBehind(current, user);
    // Cascading foreign keys also delete the user's credentials, uploader rows and memberships.
    await current.tx.delete(UserRow, { id: user.id });
    current.activities.push({
      kind: ActivityKind.USER_DELETED,
      summary: `Deleted the user ${user.email}${await noteOfRulesLeft(current.tx, user.id)}`,
    });
    return user;
  });
}

async function leavePackages({ tx, activities }: Change, { id: userId, email }: UserRow): Promise<void> {
  for (const { packageId } of await tx.find(UploaderRow, { where: { userId }, order: { packageId: 'ASC' } })) {
    const pkg = await lockRow(tx, PackageRow, { id: packageId });
    if (!pkg) continue;
    if (!pkg.publisherId && !pkg.deletedAt && (await tx.countBy(UploaderRow, { packageId })) === 1) {
      throw conflict(`${email} is the only uploader of ${pkg.name}. Add another, or deactivate the account instead.`);
    }
    activities.push({
      kind: ActivityKind.PACKAGE_UPLOADER_REMOVED,
      summary: `Removed the uploader ${email} with their account`,
      pkg,
    });
  }
}

async function leavePublishers({ tx, activities }: Change, { id: userId, email }: UserRow): Promise<void> {
  for (const { publisherId } of await tx.find(MemberRow, { where: { userId }, order: { publisherId: 'ASC' } })) {
    await lockRow(tx, PublisherRow, { id: publisherId });
    const admins = await tx.findBy(MemberRow, { publisherId, role: PublisherRole.ADMIN });
    if (admins.length === 1 && admins[0]?.userId === userId) {
      throw conflict(`${email} is the only admin of ${publisherId}. Add another, or deactivate the account instead.`);
    }
    activities.push({
      kind: ActivityKind.PUBLISHER_MEMBER_REMOVED,
      summary: `Removed ${email} from ${publisherId} with their account`,
    });
  }
}
