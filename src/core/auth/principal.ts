import type { Config } from '../../base/config';
import { unauthenticated } from '../../base/errors';
import { sha256 } from '../../base/text';
import { Role, type CredentialRow, type UserRow } from '../db/entities/accounts';
import { Visibility, type Provenance } from '../db/entities/packages';

export interface UserPrincipal {
  kind: 'user';
  user: Pick<UserRow, 'id' | 'email' | 'displayName' | 'role' | 'isRefused' | 'isServiceAccount'>;
  credential: Pick<
    CredentialRow,
    'id' | 'kind' | 'name' | 'secretHash' | 'scopes' | 'packages' | 'createdAt' | 'expiresAt' | 'lastUsedAt'
  >;
  /** The time of the user's last sign-in, in milliseconds. */
  idleSince: number;
  /** Set only for a guest: whether the server's settings let anyone read public packages. */
  readsPublic?: boolean;
  /** Set if a CI job acts as this service account. `credential` then stands for the rule that the job matches. */
  ciJob?: { provenance: Provenance; whyReadOnly: string | null };
}

/** A trusted publishing rule that fully matches a CI job's token. */
export interface CiGrant {
  ruleId: string;
  packageId: string;
  /** The publisher whose restricted packages the job may also read. Null if the rule is orphaned. */
  publisherId: string | null;
  /** The version that the job's Git tag stands for. */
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
  /** The visibilities that the server's settings let anyone read. */
  reads: Visibility[];
  /** The URL to show in the `dart pub token add` hint. Absent for a browser, whose user must sign in instead. */
  hostedUrl?: string;
}

/**
 * Who is acting. A `job` is a running analysis that fetches dependencies. The `operator` is whoever runs the command
 * line, and therefore already has full access to the database.
 */
export type Principal = UserPrincipal | CiPrincipal | AnonymousPrincipal | { kind: 'job' } | { kind: 'operator' };

/** The visibilities that any valid credential can read. */
const UNRESTRICTED = [Visibility.PUBLIC, Visibility.INTERNAL];

export const anonymousUnder = ({ anonymousRead, publicPackages }: Config): AnonymousPrincipal => ({
  kind: 'anonymous',
  reads: anonymousRead ? UNRESTRICTED : publicPackages ? [Visibility.PUBLIC] : [],
});

export const OPERATOR: Principal = { kind: 'operator' };

export const isServerAdmin = (role: Role): boolean => role === Role.ADMIN || role === Role.OWNER;

/** The roles that can neither publish nor administer, even as an uploader or as a member of a publisher. */
export const READ_ONLY_ROLES = [Role.GUEST, Role.VIEWER];
export const isReadOnlyRole = (role: Role): boolean => READ_ONLY_ROLES.includes(role);

export const isGuest = (principal: Principal): boolean => userOf(principal)?.role === Role.GUEST;

export const userOf = (principal: Principal): UserPrincipal['user'] | null =>
  principal.kind === 'user' ? principal.user : null;

export const credentialOf = (principal: Principal): UserPrincipal['credential'] | null =>
  principal.kind === 'user' ? principal.credential : null;

/** The id of the token that is acting. Null for a browser session, and for a caller who is not a user. */
export function tokenIdOf(principal: Principal): string | null {
  const credential = credentialOf(principal);
  return credential?.kind === 'token' ? credential.id : null;
}

export function provenanceOf(principal: Principal): Provenance | null {
  if (principal.kind === 'ci') return principal.provenance;
  return principal.kind === 'user' ? (principal.ciJob?.provenance ?? null) : null;
}

export function signedIn(principal: Principal): UserPrincipal {
  if (principal.kind === 'user') return principal;
  throw unauthenticated('This needs a signed-in user.');
}

/** Derives an id for a CI job that fits in a user id column. */
const ciIdOf = ({ provenance, repositoryId }: CiPrincipal, ...details: string[]): string =>
  sha256(JSON.stringify([provenance.provider, repositoryId, ...details])).slice(0, 36);

/**
 * Identifies the owner of an upload. The steps of an upload may use different tokens, as long as these belong to the
 * same user, or to the same repository and tag.
 */
export const uploaderIdOf = (principal: Principal): string =>
  principal.kind === 'ci' ? ciIdOf(principal, principal.provenance.ref) : signedIn(principal).user.id;

/**
 * Identifies whose quota an upload counts against. All CI jobs of a repository share one quota, because a new tag costs
 * nothing.
 */
export const quotaIdOf = (principal: Principal): string =>
  principal.kind === 'ci' ? ciIdOf(principal) : signedIn(principal).user.id;

/** Whether a token's package pattern (a name, or a prefix followed by `*`) covers a name or another pattern. */
export const patternCovers = (pattern: string, name: string): boolean =>
  pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : pattern === name;
