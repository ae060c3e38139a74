import { invalidInput, notFound, quote } from '../../base/errors';
import { normalizeEmail } from '../../base/text';
import type { Reader, Transaction } from '../../core/db/database';
import { Role, UserRow } from '../../core/db/entities/accounts';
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

export function checkMayOwnPackages(user: UserRow): void {
  if (user.role === Role.VIEWER) {
    throw invalidInput(`${user.email} is a viewer, and can only read. A server admin can make them a member first.`);
  }
}
