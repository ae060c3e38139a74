import { randomUUID } from 'node:crypto';
import { conflict, invalidInput } from '../../base/errors';
import { checkedLabel, normalizeEmail } from '../../base/text';
import { enforceManagesRole, enforceMaySetPasswords } from '../../core/auth/account-policy';
import { isServerAdmin, userOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { IdentityRow, Role, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { findRow, insertRows, lockRow, updateRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { noteOfRulesLeft } from '../activity/left-rules';
import { endSessions } from './credentials';
import { checkedEmail, emailWithMark, setEmail } from './email';
import { endLeftBehind } from './left-behind';
import { lockUser } from './lookup';
import type { UserWithPassword } from './passwords';
import { generatePassword, hashPassword } from './secrets';

export const MAX_DISPLAY_NAME_LENGTH = 100;

export async function insertUser(
  { tx, activities }: Change,
  fields: Pick<UserRow, 'email' | 'displayName' | 'role' | 'passwordHash'> &
    Partial<Pick<UserRow, 'isEmailVerified' | 'isServiceAccount'>>,
): Promise<UserRow> {
  const { isServiceAccount = false } = fields;
  const email = isServiceAccount ? fields.email : checkedEmail(fields.email);
  const displayName = checkedLabel('displayName', fields.displayName, MAX_DISPLAY_NAME_LENGTH);
  if (await findRow(tx, UserRow, { email })) throw conflict(`${email} already has an account.`);

  const user = {
    ...fields,
    id: randomUUID(),
    email,
    displayName,
    isActive: true,
    createdAt: new Date(),
    signedInAt: null,
    isEmailVerified: fields.isEmailVerified ?? true,
    isRefused: false,
    isServiceAccount,
  };
  await insertRows(tx, UserRow, [user]);
  activities.push({
    kind: ActivityKind.USER_CREATED,
    summary: `Created the ${isServiceAccount ? 'service account' : 'user'} ${emailWithMark(user)} as ${user.role}`,
  });
  return user;
}

export interface NewUser {
  email: string;
  displayName: string;
  role?: Role | null;
}

/** Adds a user on behalf of a server admin, who must be allowed to manage the new user's role. */
export function addUser(
  current: Change,
  { email, displayName, ...input }: NewUser,
  passwordHash: string,
): Promise<UserRow> {
  const role = input.role ?? Role.MEMBER;
  enforceManagesRole(current.principal, role);
  if (role === Role.OWNER)
    throw invalidInput('"role" cannot be owner. Create the user, then change their role to owner.');
  return insertUser(current, { email, displayName, role, passwordHash });
}

export async function createUser(caller: Caller, input: NewUser): Promise<UserWithPassword> {
  enforceMaySetPasswords(caller.principal);
  const generatedPassword = generatePassword();
  const passwordHash = await hashPassword(caller, generatedPassword);
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => ({
    user: await addUser(current, input, passwordHash),
    generatedPassword,
  }));
}

export function checkServiceRole(role: Role): void {
  if (isServerAdmin(role)) throw invalidInput('"role" of a service account must be guest, viewer or member.');
}

export interface UserChanges {
  userId: string;
  email?: string | null;
  displayName?: string | null;
  role?: Role | null;
  isActive?: boolean | null;
}

export function updateUser(caller: Caller, changes: UserChanges): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const { tx, principal, activities } = current;
    const user = await lockUser(tx, changes.userId);
    const role = changes.role ?? user.role;
    const isActive = changes.isActive ?? user.isActive;
    const displayName = checkedLabel('displayName', changes.displayName ?? user.displayName, MAX_DISPLAY_NAME_LENGTH);

    if (user.isServiceAccount) checkServiceRole(role);
    const isOwnRename = user.id === userOf(principal)?.id && role === user.role && isActive;
    if (!isOwnRename) for (const each of [user.role, role]) enforceManagesRole(principal, each);
    if (user.role === Role.OWNER ? role !== Role.OWNER || !isActive : role === Role.OWNER && !isActive) {
      throw conflict(
        'The registry needs one active owner. To transfer ownership, give another active user the owner role.',
      );
    }

    if (typeof changes.email === 'string') await changeEmail(current, user, changes.email);
    if (displayName !== user.displayName) {
      await updateRow(tx, UserRow, user, { displayName });
      activities.push({ kind: ActivityKind.USER_RENAMED, summary: `Renamed ${user.email} to "${displayName}"` });
    }
    if (isActive !== user.isActive) await setActive(current, user, isActive);
    if (role !== user.role) {
      const formerOwner = role === Role.OWNER && (await lockRow(tx, UserRow, { role: Role.OWNER }));
      if (formerOwner) await setRole(current, formerOwner, Role.ADMIN);
      await setRole(current, user, role);
    }
    return user;
  });
}

async function changeEmail(current: Change, user: UserRow, text: string): Promise<void> {
  if (normalizeEmail(text) === user.email && user.isEmailVerified) return;
  if (user.isServiceAccount)
    throw invalidInput('"email" of a service account cannot change. Create another service account instead.');
  const email = checkedEmail(text);
  // Anyone with this address at the sign-in provider can sign in to the account. So changing the address needs the same
  // permission as setting a password.
  enforceMaySetPasswords(current.principal);
  enforceManagesRole(current.principal, user.role);
  await setEmail(current, user, email, 'an admin');
  await current.tx.update(IdentityRow, { userId: user.id }, { followsEmail: false });
}

async function setActive(current: Change, user: UserRow, isActive: boolean): Promise<void> {
  const { tx, activities } = current;
  await updateRow(tx, UserRow, user, { isActive });
  await endSessions(tx, user.id);
  if (!isActive) await endLeftBehind(current, user);
  activities.push(
    isActive
      ? { kind: ActivityKind.USER_REACTIVATED, summary: `Reactivated ${user.email}` }
      : {
          kind: ActivityKind.USER_DEACTIVATED,
          summary: `Deactivated ${user.email}${await noteOfRulesLeft(tx, user.id)}`,
        },
  );
}

async function setRole(current: Change, user: UserRow, role: Role): Promise<void> {
  const { tx, activities } = current;
  if (!isServerAdmin(role)) await endLeftBehind(current, user);
  activities.push({
    kind: ActivityKind.USER_ROLE_CHANGED,
    summary: `Changed ${user.email} from ${user.role} to ${role}`,
  });
  await updateRow(tx, UserRow, user, { role });
}
