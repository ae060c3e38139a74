import { IdentityRow, type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { MemberRow } from '../../core/db/entities/publishers';
import { findRow } from '../../core/db/queries';
import { type Change } from '../activity/change';

/** Removes the user from every publisher that they joined through a group of the sign-in provider. */
export async function leaveGroups({ tx, activities }: Change, user: UserRow, reason: string): Promise<void> {
  const byGroup = { userId: user.id, isFromGroup: true };
  for (const { publisherId } of await tx.find(MemberRow, { where: byGroup, order: { publisherId: 'ASC' } }))
    activities.push({
      kind: ActivityKind.PUBLISHER_MEMBER_REMOVED,
      summary: `Removed ${user.email} from ${publisherId}, because ${reason}`,
    });
  await tx.delete(MemberRow, byGroup);
}

/** Unlinks single sign-on. Group-based memberships are removed too, because no later sign-in would update them. */
export async function removeIdentity(current: Change, user: UserRow): Promise<void> {
  await leaveGroups(current, user, 'their single sign-on was unlinked');
  await current.tx.delete(IdentityRow, { userId: user.id });
  current.activities.push({
    kind: ActivityKind.USER_IDENTITY_UNLINKED,
    summary: `Unlinked ${user.email} from single sign-on`,
  });
}

/**
 * Removes a single sign-on link that was made from a session. A password reset needs this, because anyone who knew the
 * old password could have linked their own account at the provider.
 */
export async function removeSessionLink(current: Change, user: UserRow): Promise<void> {
  if ((await findRow(current.tx, IdentityRow, { userId: user.id }))?.credentialId) await removeIdentity(current, user);
}
