import { invalidInput, notFound } from '../../base/errors';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { Role, type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { MemberRow, PublisherRole, type PublisherRow } from '../../core/db/entities/publishers';
import { findRow, insertRows, sql } from '../../core/db/queries';
import { emailWithMark } from '../accounts/email';
import { checkMayOwnPackages, getUser } from '../accounts/lookup';
import { change, type Change } from '../activity/change';
import { noteOfRulesLeft } from '../activity/left-rules';
import { lockPublisher } from './publishers';

async function checkNotLastAdmin(tx: Transaction, { publisherId, role }: MemberRow, email: string): Promise<void> {
  if (role === PublisherRole.ADMIN && (await tx.countBy(MemberRow, { publisherId, role })) === 1) {
    throw invalidInput(`${email} is the last admin of ${publisherId}. Make someone else an admin first.`);
  }
}

export function setMember(
  caller: Caller,
  publisherId: string,
  idOrEmail: string,
  role: PublisherRole,
): Promise<PublisherRow> {
  return change(caller, 'ADMINISTER_PUBLISHER', publisherId, async (current) => {
    await applyMembership(current, publisherId, await getUser(current.tx, idOrEmail), role);
    return lockPublisher(current.tx, publisherId);
  });
}

export async function applyMembership(
  { tx, activities }: Change,
  publisherId: string,
  user: UserRow,
  role: PublisherRole,
): Promise<void> {
  const key = { publisherId, userId: user.id };
  const member = await findRow(tx, MemberRow, key);
  if (!member) {
    // Guests and service accounts join a publisher in order to read, so their role does not matter.
    const joinsToRead = role === PublisherRole.MEMBER && (user.role === Role.GUEST || user.isServiceAccount);
    if (!joinsToRead) checkMayOwnPackages(user);
    await insertRows(tx, MemberRow, [{ ...key, role, isFromGroup: false }]);
    activities.push({
      kind: ActivityKind.PUBLISHER_MEMBER_ADDED,
      summary: `Added ${emailWithMark(user)} to ${publisherId} as ${role}`,
    });
  } else if (member.role !== role || member.isFromGroup) {
    if (role === PublisherRole.ADMIN) checkMayOwnPackages(user);
    await checkNotLastAdmin(tx, member, user.email);
    const left =
      role === PublisherRole.ADMIN ? '' : await noteOfRulesLeft(tx, user.id, sql`publisherId = ${publisherId}`);
    await tx.update(MemberRow, key, { role, isFromGroup: false });
    activities.push({
      kind: ActivityKind.PUBLISHER_MEMBER_ROLE_CHANGED,
      summary: `Changed ${user.email} to ${role} of ${publisherId}${member.isFromGroup ? ', whatever their groups' : ''}${left}`,
    });
  }
}

export function removeMember(caller: Caller, publisherId: string, idOrEmail: string): Promise<PublisherRow> {
  return change(caller, 'ADMINISTER_PUBLISHER', publisherId, async ({ tx, activities }) => {
    const { id: userId, email } = await getUser(tx, idOrEmail);
    const member = await findRow(tx, MemberRow, { publisherId, userId });
    if (!member) throw notFound(`${email} is not a member of ${publisherId}.`);
    await checkNotLastAdmin(tx, member, email);
    await tx.delete(MemberRow, { publisherId, userId });
    activities.push({
      kind: ActivityKind.PUBLISHER_MEMBER_REMOVED,
      summary: `Removed ${email} from ${publisherId}${await noteOfRulesLeft(tx, userId, sql`publisherId = ${publisherId}`)}`,
    });
    return lockPublisher(tx, publisherId);
  });
}
