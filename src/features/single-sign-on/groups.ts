import { checkedLabel } from '../../base/text';
import type { Caller } from '../../core/caller';
import { UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { MemberRow, PublisherRole, PublisherRow } from '../../core/db/entities/publishers';
import { insertRows, lockRow, queryRows, sql, updateRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { lockPublisher } from '../publishers/publishers';
import { normalizeGroup } from './person';

const MAX_GROUP_LENGTH = 255;

/**
 * Adds the user to the publishers of their groups, and removes the memberships of groups that they have left.
 * Memberships that were added manually stay.
 */
export async function syncGroupMemberships({ tx, activities }: Change, user: UserRow, groups: string[]): Promise<void> {
  const named = await queryRows<PublisherRow>(
    tx,
    sql`SELECT id, groupName FROM publishers WHERE groupName IS NOT NULL ORDER BY id`,
  );
  const theirs = new Set(groups);
  const memberships = await tx.findBy(MemberRow, { userId: user.id });
  for (const { id: publisherId, groupName } of named) {
    const member = memberships.find((each) => each.publisherId === publisherId);
    const belongs = theirs.has(normalizeGroup(groupName ?? ''));
    if (belongs ? member : !member?.isFromGroup) continue;
    // The publisher's group may have changed since the query above.
    if ((await lockRow(tx, PublisherRow, { id: publisherId }))?.groupName !== groupName) continue;

    const key = { publisherId, userId: user.id };
    if (belongs) await insertRows(tx, MemberRow, [{ ...key, role: PublisherRole.MEMBER, isFromGroup: true }]);
    else await tx.delete(MemberRow, { ...key, isFromGroup: true });
    activities.push(
      belongs
        ? {
            kind: ActivityKind.PUBLISHER_MEMBER_ADDED,
            summary: `Added ${user.email} to ${publisherId}, by the group "${groupName}"`,
          }
        : {
            kind: ActivityKind.PUBLISHER_MEMBER_REMOVED,
            summary: `Removed ${user.email} from ${publisherId}, who left the group "${groupName}"`,
          },
    );
  }
}

/** Members from the previous group are removed immediately. Members of the new group join at their next sign-in. */
export function setGroup(caller: Caller, publisherId: string, group: string | null): Promise<PublisherRow> {
  const groupName = group === null ? null : checkedLabel('group', group, MAX_GROUP_LENGTH);
  return change(caller, 'ADMINISTER_PUBLISHER', publisherId, async ({ tx, activities }) => {
    const publisher = await lockPublisher(tx, publisherId);
    if (publisher.groupName === groupName) return publisher;
    await updateRow(tx, PublisherRow, publisher, { groupName });
    const summary = groupName ? `Gave ${publisherId} the group "${groupName}"` : `Cleared the group of ${publisherId}`;
    activities.push({ kind: ActivityKind.PUBLISHER_GROUP_CHANGED, summary });

    const former = sql`publisher_members WHERE publisherId = ${publisherId} AND isFromGroup`;
    for (const { email } of await queryRows<UserRow>(
      tx,
      sql`SELECT email FROM users WHERE id IN (SELECT userId FROM ${former}) ORDER BY email`,
    ))
      activities.push({
        kind: ActivityKind.PUBLISHER_MEMBER_REMOVED,
        summary: `Removed ${email} from ${publisherId} with its former group`,
      });
    await queryRows(tx, sql`DELETE FROM ${former}`);
    return publisher;
  });
}
