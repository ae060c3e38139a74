import { setTimeout as sleep } from 'node:timers/promises';
import { type Config } from '../../base/config';
import { forbidden, unauthenticated } from '../../base/errors';
import { plural, sha256 } from '../../base/text';
import { DAY, isPast, MINUTE, SECOND } from '../../base/units';
import type { Reader } from '../db/database';
import { CredentialRow, UserRow } from '../db/entities/accounts';
import { Visibility } from '../db/entities/packages';
import { ServiceAccountRuleRow } from '../db/entities/service-accounts';
import { countRows, findRow, selectRows, sql, type Sql } from '../db/queries';
import type { Registry } from '../registry';
import { sharedLookup } from '../shared-lookup';
import { anonymousUnder, isGuest, type Principal, type UserPrincipal } from './principal';

const LAST_USED_PRECISION = MINUTE;
/** How long a request waits for `lastUsedAt` to be saved. Another process can block that write. */
const MAX_RECORD_USE_WAIT = SECOND / 5;

type Found = CredentialRow &
  Pick<UserRow, 'email' | 'displayName' | 'role'> &
  Record<'isRefused' | 'isServiceAccount' | 'idleSince', number>;

/** The principals of the valid credentials that match, by the hash of their secret. */
async function findPrincipals(db: Reader, condition: Sql): Promise<Map<string, UserPrincipal>> {
  const query = sql`
    SELECT c.*, u.email, u.displayName, u.role, u.isRefused, u.isServiceAccount, COALESCE(u.signedInAt, u.createdAt) AS idleSince
    FROM credentials c JOIN users u ON u.id = c.userId
    WHERE ${condition} AND u.isActive`;
  const principals = new Map<string, UserPrincipal>();
  for (const row of (await selectRows(db, CredentialRow, query)) as Found[]) {
    const { userId: id, email, displayName, role, idleSince } = row;
    if (!isPast(row.expiresAt))
      principals.set(row.secretHash, {
        kind: 'user',
        user: { id, email, displayName, role, isRefused: !!row.isRefused, isServiceAccount: !!row.isServiceAccount },
        credential: row,
        idleSince,
      });
  }
  return principals;
}

const findByHash = sharedLookup((db, hashes) => findPrincipals(db, sql`c.secretHash IN (${hashes})`));

/** Throws a 403, not a 401. On a 401 `dart pub` deletes the token, but the token can work again after a sign-in. */
function enforceNotSuspended({ maxIdleDays }: Config, { user, credential, idleSince }: UserPrincipal): void {
  if (credential.kind !== 'token' || user.isServiceAccount) return;
  if (user.isRefused)
    throw forbidden(
      `The last single sign-on of ${user.email} was refused. This token works again after a successful sign-in. Ask an admin of this registry.`,
    );
  if (maxIdleDays && Date.now() - idleSince > maxIdleDays * DAY)
    throw forbidden(
      `${user.email} has not signed in for ${plural(maxIdleDays, 'day')}. Sign in to this registry in a browser, and this token works again.`,
    );
}

/** Applies the server's settings to a principal that was just loaded. */
export function admit(config: Config, principal: UserPrincipal): UserPrincipal {
  enforceNotSuspended(config, principal);
  if (!isGuest(principal)) return principal;
  return { ...principal, readsPublic: anonymousUnder(config).reads.includes(Visibility.PUBLIC) };
}

/** Queries the database every time, so that a revocation applies to the next request on every node. */
export async function currentPrincipal(registry: Registry, secretHash: string): Promise<UserPrincipal | undefined> {
  const principal = await findByHash(registry, secretHash);
  return principal && admit(registry.config, principal);
}

export async function authenticate(
  registry: Registry,
  kind: CredentialRow['kind'],
  secret: string,
): Promise<UserPrincipal | null> {
  const principal = await currentPrincipal(registry, sha256(secret));
  if (principal?.credential.kind !== kind) return null;

  const { id, lastUsedAt } = principal.credential;
  if (Date.now() - (lastUsedAt?.getTime() ?? 0) >= LAST_USED_PRECISION && !registry.flights.isRunning(id))
    await Promise.race([
      registry.flights.run(id, () => recordUse(registry, id)),
      sleep(MAX_RECORD_USE_WAIT, null, { ref: false }),
    ]);
  return principal;
}

/** A job's secret can read packages that are not restricted, and only until the job's lease ends. */
export async function authenticateJob({ db }: Registry, secret: string): Promise<Principal | null> {
  const leases = await countRows(db.reader, sql`jobs WHERE leaseHash = ${sha256(secret)} AND dueAt > ${new Date()}`);
  return leases > 0 ? { kind: 'job' } : null;
}

async function recordUse({ db, log }: Registry, id: string): Promise<void> {
  try {
    await db.write((tx) => tx.update(CredentialRow, { id }, { lastUsedAt: new Date() }));
  } catch (error) {
    // Reads must keep working while the database is not writable.
    log.warn({ err: error }, 'could not record the use of a credential');
  }
}

async function reloadCiJob(db: Reader, principal: UserPrincipal): Promise<UserPrincipal> {
  const rule = await findRow(db, ServiceAccountRuleRow, { id: principal.credential.id });
  const user = rule && (await findRow(db, UserRow, { id: rule.userId }));
  if (!user?.isActive)
    throw forbidden("This job's rule was removed, or its service account was deactivated, during this request.");
  return { ...principal, user };
}

/** Loads the principal again, so that the permission check inside a transaction sees its current state. */
export async function reloadPrincipal(
  db: Reader,
  { config, principal }: { config: Config; principal: Principal },
): Promise<Principal> {
  if (principal.kind !== 'user') return principal;
  if (principal.ciJob) return admit(config, await reloadCiJob(db, principal));
  const [current] = (await findPrincipals(db, sql`c.id = ${principal.credential.id}`)).values();
  if (!current)
    throw unauthenticated(
      `Your credential was revoked during this request. Sign in ${principal.credential.kind === 'token' ? 'and create a new token' : 'again'}.`,
    );
  return admit(config, current);
}
