import { invalidInput, notFound, quote } from '../../base/errors';
import { normalizeEmail } from '../../base/text';
import { isReadOnlyRole } from '../../core/auth/principal';
import type { Reader, Transaction } from '../../core/db/database';
import { UserRow } from '../../core/db/entities/accounts';
import { findRow, lockRow } from '../../core/db/queries';

const matchFor = (idOrEmail: string): { email: string } | { id: string } =>
  idOrEmail.includes('@') ? { email: normalizeEmail(idOrEmail) } : { id: idOrEmail };

function found(user: UserRow | null, idOrEmail: string): UserRow {
  if (user) return user;
  throw notFound(
    `There is no user ${quote(idOrEmail)}. Check the spelling, or have a server admin create the account.`,
  );
}

export const getUser = async (db: Reader, idOrEmail: string): Promise<UserRow> =>
  found(await findRow(db, UserRow, matchFor(idOrEmail)), idOrEmail);

export const lockUser = async (tx: Transaction, idOrEmail: string): Promise<UserRow> =>
  found(await lockRow(tx, UserRow, matchFor(idOrEmail)), idOrEmail);

export async function lockServiceAccount(tx: Transaction, idOrEmail: string): Promise<UserRow> {
  const user = await lockUser(tx, idOrEmail);
  if (!user.isServiceAccount)
    throw invalidInput(`"userId" must name a service account, but ${user.email} is a person.`);
  return user;
}

export function checkMayOwnPackages(user: UserRow): void {
  if (isReadOnlyRole(user.role)) {
    throw invalidInput(
      `${user.email} is a ${user.role}, and can only read. A server admin must first give them the role "member".`,
    );
  }
}
