import type { Config } from '../../base/config';
import { forbidden, unauthenticated } from '../../base/errors';
import { normalizeEmail, toOneLine } from '../../base/text';
import { DAY, fromNow } from '../../base/units';
import { mayUsePassword } from '../../core/auth/account-policy';
import { signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { CredentialRow, IdentityRow, Role, Scope, UserRow } from '../../core/db/entities/accounts';
import { findRow, lockRow, updateRow } from '../../core/db/queries';
import { issueCredential } from './credentials';
import { verifyPassword } from './secrets';
import { limitAttempts } from './sign-in-limit';

const SESSION_LIFETIME = 14 * DAY;

export interface Session {
  user: UserRow;
  secret: string;
  expiresAt: Date;
}

const wrongDetails = ({ passwordSignIn }: Config): Error =>
  unauthenticated(
    passwordSignIn
      ? 'The email or password is wrong, or the account is deactivated. A server admin can reset a password.'
      : "The email or password is not the owner's. Everyone else uses single sign-on.",
  );

export async function signIn(
  caller: Caller,
  details: { email: string; password: string },
  address: string,
): Promise<Session> {
  const { config, db } = caller;
  const email = normalizeEmail(details.email);
  const user = await findRow(db.reader, UserRow, { email });
  const isRight = await limitAttempts(caller, email, address, () =>
    verifyPassword(
      details.password,
      user?.isActive && mayUsePassword(config, user.role) ? user.passwordHash : undefined,
    ),
  );
  if (!user || !isRight) throw wrongDetails(config);

  return db.write(async (tx) => {
    // The password may have been changed while the old one was being checked.
    const locked = await lockRow(tx, UserRow, { id: user.id, passwordHash: user.passwordHash });
    if (!locked) throw wrongDetails(config);
    return startSession(config, tx, locked, 'Password', address);
  });
}

export async function startSession(
  { oidc, maxIdleDays = Infinity }: Config,
  tx: Transaction,
  user: UserRow,
  method: 'Password' | 'Password link' | 'Single sign-on',
  address: string,
): Promise<Session> {
  // The owner can always sign in with a password, even after a refused single sign-on.
  if (user.isRefused && user.role !== Role.OWNER)
    throw forbidden(
      `The last single sign-on of ${user.email} was refused, so their password does not work either. Use single sign-on, or ask an admin of this registry.`,
    );
  // For a linked user, only single sign-on updates `signedInAt`. A user who has left the company may still know their
  // password, and must not be able to keep their tokens alive with it.
  const isManagedByProvider =
    oidc && user.role !== Role.OWNER && (await tx.existsBy(IdentityRow, { userId: user.id, issuer: oidc.issuer }));
  if (method === 'Single sign-on' || !isManagedByProvider)
    await updateRow(tx, UserRow, user, { signedInAt: new Date() });

  const expiresAt = fromNow(Math.min(SESSION_LIFETIME, maxIdleDays * DAY));
  const { secret } = await issueCredential(tx, {
    userId: user.id,
    kind: 'session',
    name: toOneLine(`${method}, from ${address}`).slice(0, 100),
    scopes: Object.values(Scope),
    packages: null,
    parentId: null,
    makerId: null,
    expiresAt,
  });
  return { user, secret, expiresAt };
}

export async function signOut({ db, principal }: Caller): Promise<void> {
  await db.write((tx) => tx.delete(CredentialRow, { id: signedIn(principal).credential.id, kind: 'session' }));
}
