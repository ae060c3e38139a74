import { groupBy } from '../../base/collections';
import { forbidden, notFound, quote } from '../../base/errors';
import { enforceManagesUser } from '../../core/auth/account-policy';
import { can } from '../../core/auth/policy';
import { signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { CredentialRow, InvitationRow, type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { findRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { revokeLeftBehind } from './left-behind';
import { lockUser } from './lookup';

/** The credential with this id, and every token that came from it. */
function familyOf(id: string, credentials: CredentialRow[]): CredentialRow[] {
  const children = groupBy(credentials, ({ parentId }) => parentId);
  const family = credentials.filter((credential) => credential.id === id);
  for (const parent of family) family.push(...(children.get(parent.id) ?? []));
  return family;
}

/** A token or a session: the caller's own, or as a server admin someone else's. */
export function revokeCredential(caller: Caller, id: string): Promise<void> {
  return change(caller, 'REVOKE_CREDENTIAL', null, async (current) => {
    const { tx, principal, activities } = current;
    const { user: own, credential } = signedIn(principal);
    const target = await findRow(tx, CredentialRow, { id });
    if (!target || (target.userId !== own.id && !can(principal, 'ADMINISTER_SERVER')))
      throw notFound(`You have no token with the id ${quote(id)}.`);
    // The lock keeps the token from creating another meanwhile.
    const user = await lockUser(tx, target.userId);
    enforceManagesUser(principal, user);
    const all = await tx.findBy(CredentialRow, { userId: user.id });
    if (credential.packages && !familyOf(credential.id, all).some((token) => token.id === id))
      throw forbidden('A token that is limited to packages can revoke only itself and those it created.');

    const family = familyOf(id, all);
    await revokeLeftBehind(
      current,
      user,
      family.map((each) => each.id),
    );
    for (const revoked of family) {
      await tx.delete(CredentialRow, { id: revoked.id });
      activities.push(
        revoked.kind === 'token'
          ? { kind: ActivityKind.USER_TOKEN_REVOKED, summary: `Revoked the token "${revoked.name}" of ${user.email}` }
          : { kind: ActivityKind.USER_SESSION_ENDED, summary: `Ended a session of ${user.email}` },
      );
    }
  });
}

/** Revokes every token, session and password link of a locked user, and ends what they set up. */
export async function revokeEverything(current: Change, user: UserRow): Promise<void> {
  const { tx, activities } = current;
  const userId = user.id;
  const count = (await tx.countBy(CredentialRow, { userId })) + (await tx.countBy(InvitationRow, { userId }));
  await tx.delete(CredentialRow, { userId });
  await tx.delete(InvitationRow, { userId });
  await revokeLeftBehind(current, user);
  if (count > 0)
    activities.push({
      kind: ActivityKind.USER_CREDENTIALS_REVOKED,
      summary: `Revoked every token, session and link of ${user.email}: ${count} in all`,
    });
}

export function revokeUserCredentials(caller: Caller, idOrEmail: string): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const user = await lockUser(current.tx, idOrEmail);
    enforceManagesUser(current.principal, user);
    await revokeEverything(current, user);
    return user;
  });
}
