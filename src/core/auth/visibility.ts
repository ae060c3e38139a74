import { unique } from '../../base/collections';
import { Role, Scope } from '../db/entities/accounts';
import { Visibility } from '../db/entities/packages';
import { PublisherRole } from '../db/entities/publishers';
import { sql, type Sql } from '../db/queries';
import { isServerAdmin, type Principal, type UserPrincipal } from './principal';
import type { Standing } from './rules';

// Who may read a package, twice: for one package in hand, and as SQL for lists. A property test keeps the two alike.

const seesAll = ({ user, credential }: UserPrincipal): boolean =>
  isServerAdmin(user.role) && credential.scopes.includes(Scope.ADMIN);

/** A name that is not here, or no longer, counts as internal. So does a proxied package. */
export function mayRead(principal: Principal, standing: Standing | null): boolean {
  const pkg = standing?.pkg?.deletedAt ? undefined : standing?.pkg;
  const visibility = pkg?.visibility ?? Visibility.INTERNAL;
  if (principal.kind === 'anonymous') return principal.reads.includes(visibility);
  if (principal.kind === 'operator' || visibility !== Visibility.RESTRICTED) return true;
  if (principal.kind === 'job') return false;
  if (principal.kind === 'ci')
    return principal.grants.some(
      ({ packageId, publisherId }) =>
        packageId === pkg?.id || (publisherId !== null && publisherId === pkg?.publisherId),
    );
  const isOwner = pkg?.publisherId
    ? !!standing?.publisherRole
    : !!standing?.isUploader && principal.user.role !== Role.VIEWER;
  return isOwner || !!standing?.isReader || seesAll(principal);
}

/** A condition on `packages`, for those that are not deleted. Every list of packages must have it. */
export function readableBy(principal: Principal): Sql {
  if (principal.kind === 'anonymous')
    return principal.reads.length > 0 ? sql`packages.visibility IN (${principal.reads})` : sql`1 = 0`;
  if (principal.kind === 'operator' || (principal.kind === 'user' && seesAll(principal))) return sql`1 = 1`;
  const isUnrestricted = sql`packages.visibility <> ${Visibility.RESTRICTED}`;
  if (principal.kind === 'job') return isUnrestricted;
  if (principal.kind === 'ci') {
    const packageIds = principal.grants.map(({ packageId }) => packageId);
    // Stand-ins that are no publisher's id: a NULL would make the whole condition NULL.
    const publisherIds = unique(principal.grants.map(({ publisherId }) => publisherId ?? '?'));
    return sql`(${isUnrestricted} OR packages.id IN (${packageIds}) OR COALESCE(packages.publisherId, '') IN (${publisherIds}))`;
  }
  return sql`(${isUnrestricted} OR ${isGrantedTo(sql`${principal.user.id}`, sql`${principal.user.role}`)})`;
}

/** A condition on `packages`: this user would read it while it is restricted, server admins' powers aside. */
export const isGrantedTo = (userId: Sql, role: Sql): Sql => sql`(
  (${isOwnedBy(userId)} AND (packages.publisherId IS NOT NULL OR ${role} <> ${Role.VIEWER}))
  OR packages.id IN (SELECT r.packageId FROM reader_users r WHERE r.userId = ${userId})
  OR packages.id IN (
    SELECT r.packageId FROM reader_publishers r JOIN publisher_members m ON m.publisherId = r.publisherId WHERE m.userId = ${userId}))`;

/** A condition on `packages`: this user has one of these roles in its publisher or, if it has none, is an uploader. */
export const isOwnedBy = (userId: Sql, publisherRoles = Object.values(PublisherRole)): Sql => sql`(
  (packages.publisherId IS NOT NULL AND packages.publisherId IN (
    SELECT m.publisherId FROM publisher_members m WHERE m.userId = ${userId} AND m.role IN (${publisherRoles})))
  OR (packages.publisherId IS NULL AND packages.id IN (SELECT o.packageId FROM uploaders o WHERE o.userId = ${userId})))`;
