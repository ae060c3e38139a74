import { unique } from '../../base/collections';
import { invalidInput, quote } from '../../base/errors';
import { checkedLabel } from '../../base/text';
import { DAY, fromNow } from '../../base/units';
import { enforceMayIssue } from '../../core/auth/account-policy';
import { signedIn, tokenIdOf, userOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { Scope } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { isReadableName } from '../../dart/pub/package-name';
import { change, type Change } from '../activity/change';
import { issueCredential, type IssuedCredential } from './credentials';
import { getUser, lockServiceAccount } from './lookup';

const DEFAULT_SCOPES = [Scope.READ, Scope.PUBLISH];
const MAX_DAYS = 36_500;
const MAX_PATTERNS = 100;

export interface TokenRequest {
  name: string;
  scopes?: Scope[] | null;
  packages?: string[] | null;
  expiresInDays?: number | null;
}

function checkedPatterns(patterns: string[]): string[] {
  if (patterns.length === 0 || patterns.length > MAX_PATTERNS) {
    throw invalidInput(`"packages" must have 1 to ${MAX_PATTERNS} names. Leave it out for a token without that limit.`);
  }
  const invalid = patterns.find((pattern) => !isReadableName(pattern.replace(/\*$/, '_')));
  if (invalid !== undefined)
    throw invalidInput(`"packages" has ${quote(invalid)}. Give a package name, or a prefix followed by *.`);
  return unique(patterns);
}

function expiryIn(days: number): Date {
  if (days < 1 || days > MAX_DAYS) throw invalidInput(`"expiresInDays" must be from 1 to ${MAX_DAYS}.`);
  return fromNow(days * DAY);
}

export async function issueToken(
  { tx, principal, activities }: Change,
  idOrEmail: string,
  request: TokenRequest,
): Promise<IssuedCredential> {
  const name = checkedLabel('name', request.name, 100);
  if (request.scopes?.length === 0) throw invalidInput('"scopes" is empty. Name a scope, or leave it out.');
  const limits = {
    scopes: Object.values(Scope).filter(
      (scope) => scope === Scope.READ || (request.scopes ?? DEFAULT_SCOPES).includes(scope),
    ),
    packages: request.packages ? checkedPatterns(request.packages) : null,
    expiresAt: typeof request.expiresInDays === 'number' ? expiryIn(request.expiresInDays) : null,
  };
  const user = await getUser(tx, idOrEmail);
  if (user.isServiceAccount && limits.scopes.includes(Scope.ADMIN))
    throw invalidInput('"scopes" has admin, but a service account is never a server admin.');
  // The `admin` scope is enough to give a service account any other scope.
  enforceMayIssue(principal, user.isServiceAccount ? { ...limits, scopes: [] } : limits);

  // A service account's token outlives the admin and the admin's token, so it has no parent.
  const origin = user.isServiceAccount
    ? { makerId: userOf(principal)?.id ?? null, parentId: null }
    : { makerId: null, parentId: tokenIdOf(principal) };
  const summary = `Created the token "${name}" (${limits.scopes.join(', ')}) for ${user.email}`;
  activities.push({ kind: ActivityKind.USER_TOKEN_CREATED, summary });
  return issueCredential(tx, {
    userId: user.id,
    kind: 'token',
    name,
    ...origin,
    ...limits,
  });
}

/** Creates a token for the caller, or for the service account that `userId` names. */
export function createToken(
  caller: Caller,
  { userId, ...request }: TokenRequest & { userId?: string | null },
): Promise<IssuedCredential> {
  if (typeof userId === 'string')
    return change(caller, 'ADMINISTER_SERVER', null, async (current) =>
      issueToken(current, (await lockServiceAccount(current.tx, userId)).id, request),
    );

  const { user } = signedIn(caller.principal);
  return change(caller, 'MANAGE_ACCOUNT', null, (current) => issueToken(current, user.id, request));
}

/** For the command line only. The API does not offer this, because no user may get another person's credential. */
export function createTokenFor(operator: Caller, email: string, request: TokenRequest): Promise<IssuedCredential> {
  return change(operator, 'ADMINISTER_SERVER', null, (current) => issueToken(current, email, request));
}
