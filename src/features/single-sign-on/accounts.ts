import type { OidcSettings } from '../../base/config';
import { forbidden, quote } from '../../base/errors';
import { sha256, toOneLine } from '../../base/text';
import { enforceManagesRole } from '../../core/auth/account-policy';
import { OPERATOR } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { IdentityRow, InvitationRow, Role, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { findRow, insertRows, lockRow, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { rowLoader } from '../../core/schema/loader';
import { endCredentials, endSessions } from '../accounts/credentials';
import { lockUser } from '../accounts/lookup';
import { startSession, type Session } from '../accounts/sessions';
import { insertUser, MAX_DISPLAY_NAME_LENGTH } from '../accounts/users';
import { change, type Change } from '../activity/change';
import { followGroups } from './groups';
import { isAdmitted, type Person } from './person';
import { settingsOf } from './provider';

/** Finds, links or makes this person's account, brings their memberships up to date, and starts a session. */
export async function signInPerson(
  registry: Registry,
  person: Person,
  linkToUserId: string | null,
  address: string,
): Promise<Session> {
  const settings = settingsOf(registry.config);
  const session = await change({ ...registry, principal: OPERATOR }, 'ADMINISTER_SERVER', null, async (current) => {
    const { user, isProvisioned } = await accountOf(current, settings, person, linkToUserId);
    if (!user.isActive) throw forbidden(`The account of ${user.email} is deactivated. Ask an admin of this registry.`);
    if (person.groups) await followGroups(current, user, person.groups);
    // Groups that the provider cannot list are not known to have been left.
    const isUnknown = person.groups === null && settings.allowedGroups.length > 0;
    if (!isProvisioned || isUnknown || isAdmitted(settings, person))
      return startSession(registry.config, current.tx, user, 'Single sign-on', address);
    // The refusal waits for the commit, or they would keep what their former groups gave them.
    await endSessions(current.tx, user.id);
    return null;
  });
  if (!session) throw notAdmitted(person);
  return session;
}

async function accountOf(
  current: Change,
  settings: OidcSettings,
  person: Person,
  linkToUserId: string | null,
): Promise<{ user: UserRow; isProvisioned: boolean }> {
  const { tx, activities } = current;
  const { email, isEmailVerified } = person;
  const subjectHash = sha256(JSON.stringify([settings.issuer, person.subject]));
  const known = await findRow(tx, IdentityRow, { subjectHash });
  if (known) {
    if (linkToUserId && linkToUserId !== known.userId)
      throw forbidden('That account at the provider is already linked to another user here.');
    const user = await lockUser(tx, known.userId);
    await tx.update(IdentityRow, { userId: user.id }, { email, isEmailVerified });
    return { user, isProvisioned: known.isProvisioned };
  }

  const existing = await (linkToUserId ? lockUser(tx, linkToUserId) : findByEmail(tx, person));
  const user = existing ?? (await provision(current, settings, person));
  const earlier = await findRow(tx, IdentityRow, { userId: user.id });
  if (earlier?.issuer === settings.issuer)
    throw forbidden(
      `${user.email} is linked to another account at the provider. An admin of this registry can unlink it.`,
    );

  // One of a former provider gives way, but does not free the account from the allowed domains and groups.
  const isProvisioned = earlier?.isProvisioned ?? !existing;
  if (earlier?.isProvisioned && !isAdmitted(settings, person)) throw notAdmitted(person);
  await tx.delete(IdentityRow, { userId: user.id });
  await insertRows(tx, IdentityRow, [
    { userId: user.id, issuer: settings.issuer, subjectHash, isProvisioned, email, isEmailVerified },
  ]);
  // Whoever invited them may still hold the link.
  await tx.delete(InvitationRow, { userId: user.id });
  activities.push({
    kind: ActivityKind.USER_IDENTITY_LINKED,
    summary: `Linked ${user.email} to ${email ?? 'an account'}${isEmailVerified ? '' : ' (not verified)'} at ${settings.issuer}`,
  });
  return { user, isProvisioned };
}

async function findByEmail(tx: Transaction, { email, isEmailVerified }: Person): Promise<UserRow | null> {
  const user = email === null ? null : await lockRow(tx, UserRow, { email });
  if (user && (!isEmailVerified || user.role === Role.OWNER)) {
    const reason = isEmailVerified ? "is the owner's, which no email alone links" : 'is not verified by the provider';
    throw forbidden(
      `The address ${user.email} ${reason}. Sign in with your password, and link single sign-on under Account.`,
    );
  }
  return user;
}

function provision(current: Change, settings: OidcSettings, person: Person): Promise<UserRow> {
  if (!isAdmitted(settings, person)) throw notAdmitted(person);
  const { email, name } = person;
  if (email === null)
    throw forbidden('The provider sent no email address. Its admin must release the "email" claim to this client.');
  const displayName = (toOneLine(name ?? '') || email).slice(0, MAX_DISPLAY_NAME_LENGTH);
  return insertUser(current, { email, displayName, role: Role.MEMBER, passwordHash: '' });
}

function notAdmitted({ email, isEmailVerified, groups }: Person): Error {
  const reasons = [
    isEmailVerified ? 'its domain is not an allowed one' : 'the provider does not call that address verified',
    groups === null
      ? 'the provider has too many groups to list'
      : groups.length > 0
        ? 'none of its groups is an allowed one'
        : 'the provider sent no groups',
  ];
  return forbidden(
    `${quote(email ?? 'Your account')} may not use this registry: ${reasons.join(', and ')}. Ask an admin of this registry.`,
  );
}

/** The next sign-in links anew. That may be another person's, so nothing that the former one held goes on working. */
export function unlink(caller: Caller, idOrEmail: string): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async ({ tx, principal, activities }) => {
    const user = await lockUser(tx, idOrEmail);
    enforceManagesRole(principal, user.role);
    if (!(await findRow(tx, IdentityRow, { userId: user.id }))) return user;
    await tx.delete(IdentityRow, { userId: user.id });
    await endCredentials(tx, user.id);
    activities.push({
      kind: ActivityKind.USER_IDENTITY_UNLINKED,
      summary: `Unlinked ${user.email} from single sign-on, and revoked their credentials`,
    });
    return user;
  });
}

export const loadIdentity = rowLoader(
  IdentityRow,
  'userId',
  (ids) => sql`SELECT * FROM identities WHERE userId IN (${ids})`,
);
