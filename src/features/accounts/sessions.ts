import { unauthenticated } from '../../base/errors';
import { normalizeEmail, toOneLine } from '../../base/text';
import { DAY, fromNow } from '../../base/units';
import { signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { CredentialRow, Scope, UserRow } from '../../core/db/entities/accounts';
import { findRow, lockRow } from '../../core/db/queries';
import { issueCredential } from './credentials';
import { verifyPassword } from './secrets';
import { limitAttempts } from './sign-in-limit';

const SESSION_LIFETIME = 14 * DAY;

export interface Session {
  user: UserRow;
  secret: string;
  expiresAt: Date;
}

const wrongDetails = (): Error =>
  unauthenticated(
    'The email or password is wrong, or the account is deactivated. A server admin can reset a password.',
  );

export async function signIn(
  { db }: Caller,
  details: { email: string; password: string },
  address: string,
): Promise<Session> {
  const email = normalizeEmail(details.email);
  const user = await findRow(db.reader, UserRow, { email });
  const isRight = await limitAttempts(db, email, address, () =>
    verifyPassword(details.password, user?.isActive ? user.passwordHash : undefined),
  );
  if (!user || !isRight) throw wrongDetails();

  return db.write(async (tx) => {
    // The password may have been changed while the old one was being checked.
    if (!(await lockRow(tx, UserRow, { id: user.id, passwordHash: user.passwordHash }))) throw wrongDetails();
    return startSession(tx, user, `Password, from ${address}`);
  });
}

/** `origin` tells its user which session this is. */
export async function startSession(tx: Transaction, user: UserRow, origin: string): Promise<Session> {
  const expiresAt = fromNow(SESSION_LIFETIME);
  const { secret } = await issueCredential(tx, {
    userId: user.id,
    kind: 'session',
    name: toOneLine(origin).slice(0, 100),
    scopes: Object.values(Scope),
    packages: null,
    parentId: null,
    expiresAt,
  });
  return { user, secret, expiresAt };
}

export async function signOut({ db, principal }: Caller): Promise<void> {
  await db.write((tx) => tx.delete(CredentialRow, { id: signedIn(principal).credential.id, kind: 'session' }));
}
