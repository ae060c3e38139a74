import { unauthenticated } from '../base/errors';
import { sha256 } from '../base/text';
import { isPast, MINUTE } from '../base/units';
import type { Reader } from '../db/database';
import { CredentialRow, type UserRow } from '../db/entities/accounts';
import { countRows, selectRows, sql, updateRow, type Sql } from '../db/queries';
import type { Registry } from './caller';
import type { Principal, UserPrincipal } from './principal';

const LAST_USED_PRECISION = MINUTE;

async function findPrincipal(db: Reader, condition: Sql): Promise<UserPrincipal | null> {
  const query = sql`
    SELECT c.*, u.email, u.displayName, u.role
    FROM credentials c JOIN users u ON u.id = c.userId
    WHERE ${condition} AND u.isActive`;
  const [row] = (await selectRows(db, CredentialRow, query)) as (CredentialRow &
    Pick<UserRow, 'email' | 'displayName' | 'role'>)[];
  if (!row || isPast(row.expiresAt)) return null;
  const { userId: id, email, displayName, role } = row;
  return { kind: 'user', user: { id, email, displayName, role }, credential: row };
}

/** Asks the database every time, so that a revocation holds from the next request on every node. */
export async function authenticate(
  registry: Registry,
  kind: CredentialRow['kind'],
  secret: string,
): Promise<UserPrincipal | null> {
  const principal = await findPrincipal(registry.db.reader, sql`c.secretHash = ${sha256(secret)} AND c.kind = ${kind}`);
  if (principal) await noteUse(registry, principal);
  return principal;
}

/** A running job's secret reads what an anonymous reader could, and only while its lease holds. */
export async function authenticateJob({ db }: Registry, secret: string): Promise<Principal | null> {
  const isLeased =
    (await countRows(db.reader, sql`jobs WHERE leaseHash = ${sha256(secret)} AND dueAt > ${new Date()}`)) > 0;
  return isLeased ? { kind: 'anonymous', mayRead: true } : null;
}

async function noteUse({ db, log }: Registry, { credential }: UserPrincipal): Promise<void> {
  if (Date.now() - (credential.lastUsedAt?.getTime() ?? 0) < LAST_USED_PRECISION) return;
  try {
    await db.write((tx) => updateRow(tx, CredentialRow, credential as CredentialRow, { lastUsedAt: new Date() }));
  } catch (error) {
    // Reads must go on while the database cannot be written.
    log.warn({ err: error }, 'could not record the use of a credential');
  }
}

/** The principal as it is now, for the check inside a transaction. */
export async function reloadPrincipal(db: Reader, principal: Principal): Promise<Principal> {
  if (principal.kind !== 'user') return principal;
  const current = await findPrincipal(db, sql`c.id = ${principal.credential.id}`);
  if (!current)
    throw unauthenticated('Your credential was revoked during this request. Sign in and create a new token.');
  return current;
}
