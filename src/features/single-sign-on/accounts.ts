import { type OidcSettings } from '../../base/config';
import { forbidden, quote } from '../../base/errors';
import { sha256, toOneLine } from '../../base/text';
import { reloadPrincipal } from '../../core/auth/authenticate';
import { OPERATOR, signedIn } from '../../core/auth/principal';
import { type Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { IdentityRow, Role, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { findRow, lockRow, updateRow } from '../../core/db/queries';
import { endSessions } from '../accounts/credentials';
import { leaveGroups } from '../accounts/identities';
import { endLeftBehind } from '../accounts/left-behind';
import { lockUser } from '../accounts/lookup';
import { startSession, type Session } from '../accounts/sessions';
import { insertUser, MAX_DISPLAY_NAME_LENGTH } from '../accounts/users';
import { change, type Change } from '../activity/change';
import { syncGroupMemberships } from './groups';
import { saveIdentity } from './identities';
import { isAdmitted, type Person } from './person';
import { settingsOf } from './provider';

/** Finds, links or creates this person's account, updates it, and starts a session. */
export async function signInPerson(
  caller: Caller,
  person: Person,
  isLinking: boolean,
  address: string,
): Promise<Session> {
  const settings = settingsOf(caller.config);
  const session = await change({ ...caller, principal: OPERATOR }, 'ADMINISTER_SERVER', null, async (current) => {
    const { user, identity, previous } = await findAccount(current, caller, person, isLinking);
    if (identity.isProvisioned && !isStillAdmitted(settings, person, user)) {
      await refuse(current, user);
      return null;
    }
    if (!user.isActive) throw forbidden(`The account of ${user.email} is deactivated. Ask an admin of this registry.`);
    if (user.isRefused) await readmit(current, user);
    await saveIdentity(current, user, identity, previous);
    if (person.groups) await syncGroupMemberships(current, user, person.groups);
    return startSession(caller.config, current.tx, user, 'Single sign-on', address);
  });
  // Throw after the commit, because an error inside the transaction would roll back the effects of `refuse`.
  if (!session) throw notAdmitted(person);
  return session;
}

/** If the provider did not list the user's groups, as when there are too many, the previous decision still applies. */
function isStillAdmitted(settings: OidcSettings, person: Person, user: UserRow): boolean {
  const isUnknown = person.groups === null && settings.allowedGroups.length > 0;
  return isAdmitted(settings, person) || (isUnknown && !user.isRefused);
}

async function refuse(current: Change, user: UserRow): Promise<void> {
  await endSessions(current.tx, user.id);
  await leaveGroups(current, user, 'their single sign-on was refused');
  await endLeftBehind(current, user);
  if (user.isRefused) return;
  await updateRow(current.tx, UserRow, user, { isRefused: true });
  current.activities.push({
    kind: ActivityKind.USER_REFUSED,
    summary: `Refused the single sign-on of ${user.email}, and suspended their tokens`,
  });
}

async function readmit({ tx, activities }: Change, user: UserRow): Promise<void> {
  await updateRow(tx, UserRow, user, { isRefused: false });
  activities.push({
    kind: ActivityKind.USER_READMITTED,
    summary: `Admitted ${user.email} again, so their tokens work`,
  });
}

interface Account {
  user: UserRow;
  /** The identity to store for this sign-in. */
  identity: IdentityRow;
  /** The identity stored at the person's last sign-in. Null if this is their first. */
  previous: IdentityRow | null;
}

async function findAccount(current: Change, caller: Caller, person: Person, isLinking: boolean): Promise<Account> {
  const { tx } = current;
  const settings = settingsOf(caller.config);
  const { issuer } = settings;
  const claims = { email: person.email, isEmailVerified: person.isEmailVerified };
  const subjectHash = sha256(JSON.stringify([issuer, person.subject]));
  const linker = isLinking ? await lockUser(tx, signedIn(caller.principal).user.id) : null;
  // The session may have been revoked while the provider was answering.
  if (linker) await reloadPrincipal(tx, caller);

  const previous = await lockRow(tx, IdentityRow, { subjectHash });
  if (previous) {
    if (linker && linker.id !== previous.userId)
      throw forbidden('That account at the provider is already linked to another user here.');
    return { user: await lockUser(tx, previous.userId), identity: { ...previous, ...claims }, previous };
  }

  const existing = linker ?? (await findByEmail(tx, person));
  const user = existing ?? (await provision(current, settings, person));
  const other = await findRow(tx, IdentityRow, { userId: user.id });
  if (other?.issuer === issuer)
    throw forbidden(
      linker
        ? 'Your account is already linked to another account at the provider. Unlink that one first.'
        : addressInUse(user),
    );
  // A link to a previous provider is replaced. An account that single sign-on created must still be in an allowed
  // domain or group.
  if (other?.isProvisioned && person.groups === null && !isAdmitted(settings, person)) throw notAdmitted(person);
  const identity = {
    ...claims,
    userId: user.id,
    issuer,
    subjectHash,
    isProvisioned: other?.isProvisioned ?? !existing,
    followsEmail: !existing,
    credentialId: linker && signedIn(caller.principal).credential.id,
  };
  return { user, identity, previous: null };
}

const addressInUse = ({ email }: UserRow): string =>
  `The address ${email} belongs to an account here that another sign-in has claimed. Ask an admin of this registry to change that account's address, and sign in again to get your own.`;

async function findByEmail(tx: Transaction, { email, isEmailVerified }: Person): Promise<UserRow | null> {
  const user = email === null ? null : await lockRow(tx, UserRow, { email });
  if (user?.isServiceAccount) throw forbidden(`${user.email} is a service account, so nobody can sign in as it.`);
  // The person who entered this unverified address may still control that account, so do not link to it.
  if (user && !user.isEmailVerified)
    throw forbidden(`${addressInUse(user)} If that account is yours, ask the admin to confirm its address instead.`);
  if (user && (!isEmailVerified || user.role === Role.OWNER)) {
    const reason = isEmailVerified
      ? "is the owner's, and the owner's account is never linked by email alone"
      : 'is not verified by the provider';
    const setting = isEmailVerified
      ? ''
      : " If the provider's addresses can be trusted, this server's operator can set PUBGATE_OIDC_TRUST_EMAIL=true.";
    throw forbidden(
      `The address ${user.email} ${reason}. Sign in with your password, and link single sign-on under Account.${setting}`,
    );
  }
  return user;
}

function provision(current: Change, settings: OidcSettings, person: Person): Promise<UserRow> {
  if (!isAdmitted(settings, person)) throw notAdmitted(person);
  const { email, isEmailVerified, name } = person;
  if (email === null)
    throw forbidden('The provider sent no email address. Its admin must release the "email" claim to this client.');
  const displayName = (toOneLine(name ?? '') || email).slice(0, MAX_DISPLAY_NAME_LENGTH);
  return insertUser(current, { email, isEmailVerified, displayName, role: Role.MEMBER, passwordHash: '' });
}

function notAdmitted({ email, isEmailVerified, groups }: Person): Error {
  const reasons = [
    isEmailVerified ? 'its domain is not allowed' : 'the provider has not verified that address',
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
