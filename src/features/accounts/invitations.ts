import { conflict, notFound } from '../../base/errors';
import { sha256 } from '../../base/text';
import { DAY, fromNow, isPast } from '../../base/units';
import {
  enforceMaySetPasswords,
  enforceMayUsePassword,
  managesRole,
  mayUsePassword,
} from '../../core/auth/account-policy';
import { credentialOf, OPERATOR, userOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { type Reader } from '../../core/db/database';
import { InvitationRow, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { findRow, insertRows } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { removeSessionLink } from './identities';
import { lockUser } from './lookup';
import { lockForReset, storePassword } from './passwords';
import { generateSecret, hashPassword } from './secrets';
import { startSession, type Session } from './sessions';
import { addUser, type NewUser } from './users';

const LINK_DAYS = 7;

export interface Invitation {
  user: UserRow;
  /** Null if password sign-in is switched off. The database stores only the secret's hash. */
  secret: string | null;
  expiresAt: Date | null;
}

async function issueLink({ tx, principal, activities }: Change, user: UserRow): Promise<Invitation> {
  const secret = generateSecret();
  const expiresAt = fromNow(LINK_DAYS * DAY);
  await tx.delete(InvitationRow, { userId: user.id });
  await insertRows(tx, InvitationRow, [
    {
      userId: user.id,
      secretHash: sha256(secret),
      makerId: userOf(principal)?.id ?? null,
      credentialId: credentialOf(principal)?.id ?? null,
      expiresAt,
    },
  ]);
  activities.push({
    kind: ActivityKind.USER_LINK_CREATED,
    summary: `Made a link for ${user.email} to choose a password`,
  });
  return { user, secret, expiresAt };
}

/** Creates the account immediately, so that the user can be given permissions before their first sign-in. */
export function inviteUser(caller: Caller, input: NewUser): Promise<Invitation> {
  enforceMaySetPasswords(caller.principal);
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const user = await addUser(current, input, '');
    return mayUsePassword(caller.config, user.role)
      ? issueLink(current, user)
      : { user, secret: null, expiresAt: null };
  });
}

/** The old password keeps working until the link is used. */
export function createPasswordLink(caller: Caller, idOrEmail: string): Promise<Invitation> {
  enforceMaySetPasswords(caller.principal);
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const user = await lockForReset(current.tx, current.principal, idOrEmail);
    enforceMayUsePassword(caller.config, user);
    if (!user.isActive) throw conflict(`${user.email} is deactivated. Reactivate them first.`);
    return issueLink(current, user);
  });
}

/**
 * The admin who created a link may still have a copy. So the link is valid only while that admin is active and still
 * manages the user.
 */
export async function findInvited(db: Reader, secret: string): Promise<UserRow> {
  const link = await findRow(db, InvitationRow, { secretHash: sha256(secret.trim()) });
  const user = link && !isPast(link.expiresAt) && (await findRow(db, UserRow, { id: link.userId }));
  if (user && user.isActive) {
    const maker = link.makerId === null ? null : await findRow(db, UserRow, { id: link.makerId });
    if (!maker || (maker.isActive && managesRole(maker.role, user.role))) return user;
  }
  throw notFound(
    `This link has been used, was replaced or revoked, or is older than ${LINK_DAYS} days. Ask an admin of this registry for a new one.`,
  );
}

export async function acceptInvitation(
  caller: Caller,
  { secret, password }: { secret: string; password: string },
  address: string,
): Promise<Session> {
  // Check the link first, so that callers without a valid link cannot trigger the expensive password hashing.
  const { id } = await findInvited(caller.db.reader, secret);
  const passwordHash = await hashPassword(caller, password);
  return change({ ...caller, principal: OPERATOR }, 'ADMINISTER_SERVER', null, async (current) => {
    const { tx, activities } = current;
    await lockUser(tx, id);
    const user = await findInvited(tx, secret);
    enforceMayUsePassword(caller.config, user);
    await storePassword(tx, user, passwordHash);
    await removeSessionLink(current, user);
    activities.push({ kind: ActivityKind.USER_LINK_USED, summary: `${user.email} chose a password with their link` });
    return startSession(caller.config, tx, user, 'Password link', address);
  });
}
