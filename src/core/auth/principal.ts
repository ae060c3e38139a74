import type { Config } from '../../base/config';
import { unauthenticated } from '../../base/errors';
import { sha256 } from '../../base/text';
import { Role, type CredentialRow, type UserRow } from '../db/entities/accounts';
import { Visibility, type Provenance } from '../db/entities/packages';

export interface UserPrincipal {
  kind: 'user';
  user: Pick<UserRow, 'id' | 'email' | 'displayName' | 'role' | 'isRefused'>;
  credential: Pick<
    CredentialRow,
    'id' | 'kind' | 'name' | 'secretHash' | 'scopes' | 'packages' | 'createdAt' | 'expiresAt' | 'lastUsedAt'
  >;
  /** The time of their last sign-in, in milliseconds. */
  idleSince: number;
}

/** A rule that a CI job's token matches in full. */
export interface CiGrant {
  ruleId: string;
  packageId: string;
  /** The publisher whose restricted packages the job may also read. Null if the rule is an orphan. */
  publisherId: string | null;
  /** The one that its tag stands for. */
  version: string;
}

export interface CiPrincipal {
  kind: 'ci';
  provenance: Provenance;
  repositoryId: string;
  ownerId: string;
  /** Never empty. */
  grants: CiGrant[];
}

export interface AnonymousPrincipal {
  kind: 'anonymous';
  /** What the server's settings open to anyone. */
  reads: Visibility[];
  /** The URL to add a token for. Absent for a browser, whose user needs a sign-in instead. */
  hostedUrl?: string;
}

/**
 * Who is acting. A job is an analysis under way, fetching dependencies. The operator is whoever runs
 * the command line, and so holds the database anyway.
 */
export type Principal = UserPrincipal | CiPrincipal | AnonymousPrincipal | { kind: 'job' } | { kind: 'operator' };

/** What needs no more than a valid credential. */
const UNRESTRICTED = [Visibility.PUBLIC, Visibility.INTERNAL];

export const anonymousUnder = ({ anonymousRead, publicPackages }: Config): AnonymousPrincipal => ({
  kind: 'anonymous',
  reads: anonymousRead ? UNRESTRICTED : publicPackages ? [Visibility.PUBLIC] : [],
});

export const OPERATOR: Principal = { kind: 'operator' };

export const isServerAdmin = (role: Role): boolean => role === Role.ADMIN || role === Role.OWNER;

export const userOf = (principal: Principal): UserPrincipal['user'] | null =>
  principal.kind === 'user' ? principal.user : null;

export const credentialOf = (principal: Principal): UserPrincipal['credential'] | null =>
  principal.kind === 'user' ? principal.credential : null;

export function signedIn(principal: Principal): UserPrincipal {
  if (principal.kind === 'user') return principal;
  throw unauthenticated('This needs a signed-in user.');
}

/** An id for a CI job that fits where a user's id is stored. */
const ciIdOf = ({ provenance, repositoryId }: CiPrincipal, ...details: string[]): string =>
  sha256(JSON.stringify([provenance.provider, repositoryId, ...details])).slice(0, 36);

/** Who owns an upload. Its steps may come with different tokens of one user, or of one repository's tag. */
export const uploaderIdOf = (principal: Principal): string =>
  principal.kind === 'ci' ? ciIdOf(principal, principal.provenance.ref) : signedIn(principal).user.id;

/** Whose limits an upload counts against. All jobs of a repository share them, since a new tag costs nothing. */
export const quotaIdOf = (principal: Principal): string =>
  principal.kind === 'ci' ? ciIdOf(principal) : signedIn(principal).user.id;

/** Whether a token's pattern, a name or a prefix with `*`, covers a name or another pattern. */
export const patternCovers = (pattern: string, name: string): boolean =>
  pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : pattern === name;
