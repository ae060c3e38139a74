import { groupBy } from '../../base/collections';
import { forbidden, notFound, quote } from '../../base/errors';
import { enforceManagesUser } from '../../core/auth/account-policy';
import { can } from '../../core/auth/policy';
import { signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { CredentialRow, InvitationRow, type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { ServiceAccountRuleRow } from '../../core/db/entities/service-accounts';
import { findRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { revokeLeftBehind } from './left-behind';
import { lockUser } from './lookup';
import { removeRule } from './remove-rule';

/** Returns the credential with this id, and every token that was created from it, directly or indirectly. */
function withDescendants(id: string, credentials: CredentialRow[]): CredentialRow[] {
  const children = groupBy(credentials, ({ parentId }) => parentId);
  const family = credentials.filter((credential) => credential.id === id);
  for (const parent of family) family.push(...(children.get(parent.id) ?? []));
  return family;
}

/** Revokes a token or a session. Users can revoke their own, and server admins those of the users they manage. */
export function revokeCredential(caller: Caller, id: string): Promise<void> {
  return change(caller, 'REVOKE_CREDENTIAL', null, async (current) => {
    const { tx, principal, activities } = current;
    const { user: own, credential } = signedIn(principal);
    const target = await findRow(tx, CredentialRow, { id });
    if (!target || (target.userId !== own.id && !can(principal, 'ADMINISTER_SERVER')))
      throw notFound(`You have no token with the id ${quote(id)}.`);
    // Locking the user stops the token from creating another token while it is being revoked.
    const user = await lockUser(tx, target.userId);
    enforceManagesUser(principal, user);
    const all = await tx.findBy(CredentialRow, { userId: user.id });
    if (credential.packages && !withDescendants(credential.id, all).some((token) => token.id === id))
      throw forbidden('A token that is limited to packages can revoke only itself and the tokens that it created.');

    const family = withDescendants(id, all);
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

/**
 * Revokes every token, session and password link of a user, and ends their left-behind items. The caller must have
 * locked the user's row.
 */
export async function revokeEverything(current: Change, user: UserRow): Promise<void> {
  const { tx, activities } = current;
  const userId = user.id;
  const count = (await tx.countBy(CredentialRow, { userId })) + (await tx.countBy(InvitationRow, { userId }));
  await tx.delete(CredentialRow, { userId });
  await tx.delete(InvitationRow, { userId });
  for (const rule of await tx.findBy(ServiceAccountRuleRow, { userId })) await removeRule(current, rule, user.email);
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
