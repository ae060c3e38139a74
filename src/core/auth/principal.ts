import { unauthenticated } from '../../base/errors';
import { Role, type CredentialRow, type UserRow } from '../db/entities/accounts';

export interface UserPrincipal {
  kind: 'user';
  user: Pick<UserRow, 'id' | 'email' | 'displayName' | 'role'>;
  credential: Pick<CredentialRow, 'id' | 'kind' | 'scopes' | 'packages' | 'expiresAt' | 'lastUsedAt'>;
}

/** Who is acting. The operator is whoever runs the command line, and so holds the database anyway. */
export type Principal = UserPrincipal | { kind: 'anonymous'; mayRead: boolean } | { kind: 'operator' };

export const OPERATOR: Principal = { kind: 'operator' };

export const isServerAdmin = (role: Role): boolean => role === Role.ADMIN || role === Role.OWNER;

export const userOf = (principal: Principal): UserPrincipal['user'] | null =>
  principal.kind === 'user' ? principal.user : null;

export function signedIn(principal: Principal): UserPrincipal {
  if (principal.kind === 'user') return principal;
  throw unauthenticated('This needs a signed-in user.');
}

/** Whether a token's pattern, a name or a prefix with `*`, covers a name or another pattern. */
export const patternCovers = (pattern: string, name: string): boolean =>
  pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : pattern === name;
