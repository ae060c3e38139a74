import { invalidInput } from '../../base/errors';
import { enforceManagesRole, enforceMaySetPasswords } from '../../core/auth/account-policy';
import { signedIn, userOf, type Principal } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { updateRow } from '../../core/db/queries';
import { change } from '../activity/change';
import { endSessions } from './credentials';
import { removeSessionLink } from './identities';
import { getUser, lockUser } from './lookup';
import { generatePassword, hashPassword, verifyPassword } from './secrets';
import { limitAttempts } from './sign-in-limit';

export interface UserWithPassword {
  user: UserRow;
  generatedPassword: string;
}

export async function storePassword(tx: Transaction, user: UserRow, passwordHash: string): Promise<void> {
  await updateRow(tx, UserRow, user, { passwordHash });
  await endSessions(tx, user.id);
}

const wrongPassword = (): Error => invalidInput('"currentPassword" is wrong. A server admin can reset it.');

/** Checks the signed-in user's password. A wrong guess counts against the sign-in rate limits. */
export const isOwnPassword = (caller: Caller, user: UserRow, password: string, address: string): Promise<boolean> =>
  limitAttempts(caller, user.email, address, () => verifyPassword(password, user.passwordHash));

export async function changePassword(
  caller: Caller,
  { currentPassword, newPassword }: { currentPassword: string; newPassword: string },
  address: string,
): Promise<UserRow> {
  enforceMaySetPasswords(caller.principal);
  const before = await getUser(caller.db.reader, signedIn(caller.principal).user.id);
  const { id, email, passwordHash } = before;
  if (!(await isOwnPassword(caller, before, currentPassword, address))) throw wrongPassword();
  const newHash = await hashPassword(caller, newPassword);

  return change(caller, 'MANAGE_ACCOUNT', null, async ({ tx, activities }) => {
    const user = await lockUser(tx, id);
    if (user.passwordHash !== passwordHash) throw wrongPassword();
    await storePassword(tx, user, newHash);
    activities.push({ kind: ActivityKind.USER_PASSWORD_CHANGED, summary: `Changed the password of ${email}` });
    return user;
  });
}

export async function lockForReset(tx: Transaction, principal: Principal, idOrEmail: string): Promise<UserRow> {
  const user = await lockUser(tx, idOrEmail);
  if (user.isServiceAccount)
    throw invalidInput(`${user.email} is a service account, and has no password. Create a token for it instead.`);
  // Otherwise a limited token could set its own user's password, and then sign in to get every scope.
  if (user.id === userOf(principal)?.id)
    throw invalidInput('You cannot reset your own password. Change it by giving your current password.');
  enforceManagesRole(principal, user.role);
  return user;
}

export async function resetPassword(caller: Caller, idOrEmail: string): Promise<UserWithPassword> {
  enforceMaySetPasswords(caller.principal);
  const generatedPassword = generatePassword();
  const passwordHash = await hashPassword(caller, generatedPassword);

  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const { tx, principal, activities } = current;
    const user = await lockForReset(tx, principal, idOrEmail);
    await storePassword(tx, user, passwordHash);
    await removeSessionLink(current, user);
    activities.push({ kind: ActivityKind.USER_PASSWORD_RESET, summary: `Reset the password of ${user.email}` });
    return { user, generatedPassword };
  });
}
