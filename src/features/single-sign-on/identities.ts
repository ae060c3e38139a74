import { Not } from 'typeorm';
import { conflict } from '../../base/errors';
import { enforceManagesRole, enforceMaySetPasswords, mayUsePassword } from '../../core/auth/account-policy';
import { signedIn } from '../../core/auth/principal';
import { type Caller } from '../../core/caller';
import { CredentialRow, IdentityRow, InvitationRow, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { findRow, insertRows, sql, updateRow } from '../../core/db/queries';
import { rowLoader } from '../../core/schema/loader';
import { isEmailAddress, setEmail } from '../accounts/email';
import { removeIdentity } from '../accounts/identities';
import { lockUser } from '../accounts/lookup';
import { revokeEverything } from '../accounts/revocation';
import { change, type Change } from '../activity/change';

/** Stores the provider's claims from this sign-in. If the verified email address changed, updates the account too. */
export async function saveIdentity(
  current: Change,
  user: UserRow,
  identity: IdentityRow,
  previous: IdentityRow | null,
): Promise<void> {
  const { tx, activities } = current;
  const verified = identity.isEmailVerified ? identity.email : null;
  // An address that an admin chose stays until the address at the provider changes. If the link was made from a
  // session, even that change is ignored, because such a link does not prove that the addresses belong together.
  const followsEmail =
    identity.followsEmail ||
    verified === user.email ||
    (previous !== null && previous.email !== identity.email && identity.credentialId === null);
  if (verified && followsEmail && isEmailAddress(verified)) {
    const holder = await findRow(tx, UserRow, { email: verified });
    if (!holder || holder.id === user.id) await setEmail(current, user, verified, 'the sign-in provider');
  }
  await tx.delete(IdentityRow, { userId: user.id });
  await insertRows(tx, IdentityRow, [{ ...identity, followsEmail }]);
  if (previous) return;
  // The admin who invited the user may still have a copy of the password link.
  await tx.delete(InvitationRow, { userId: user.id });
  activities.push({
    kind: ActivityKind.USER_IDENTITY_LINKED,
    summary: `Linked ${user.email} to ${identity.email ?? 'an account'}${verified ? '' : ' (not verified)'} at ${identity.issuer}`,
  });
}

/**
 * Unlinks a user on behalf of an admin. A different person may sign in to the account next, so all existing credentials
 * are revoked.
 */
export function unlink(caller: Caller, idOrEmail: string): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const { tx, principal } = current;
    const user = await lockUser(tx, idOrEmail);
    enforceManagesRole(principal, user.role);
    if (!user.isRefused && !(await findRow(tx, IdentityRow, { userId: user.id }))) return user;
    await removeIdentity(current, user);
    await revokeEverything(current, user);
    await updateRow(tx, UserRow, user, { isRefused: false });
    return user;
  });
}

/** Ends the user's other sessions too, because the account that is unlinked may have started them. */
export function unlinkOwn(caller: Caller): Promise<UserRow> {
  return change(caller, 'MANAGE_ACCOUNT', null, async (current) => {
    const { tx, principal } = current;
    enforceMaySetPasswords(principal);
    const user = await lockUser(tx, signedIn(principal).user.id);
    const identity = await findRow(tx, IdentityRow, { userId: user.id });
    if (!identity) return user;
    // Otherwise a user could escape the check of allowed domains and groups.
    if (identity.isProvisioned)
      throw conflict('Single sign-on created your account, so only a server admin can unlink it.');
    if (user.passwordHash === '' || !mayUsePassword(caller.config, user.role))
      throw conflict('You have no password to sign in with, so only a server admin can unlink your account.');
    await removeIdentity(current, user);
    await tx.delete(CredentialRow, { userId: user.id, kind: 'session', id: Not(signedIn(principal).credential.id) });
    return user;
  });
}

export const loadIdentity = rowLoader(
  IdentityRow,
  'userId',
  (ids) => sql`SELECT * FROM identities WHERE userId IN (${ids})`,
);
