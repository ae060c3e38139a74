import { unique } from '../../base/collections';
import { Role, Scope } from '../db/entities/accounts';
import { Visibility } from '../db/entities/packages';
import { PublisherRole } from '../db/entities/publishers';
import { sql, type Sql } from '../db/queries';
import { isGuest, isServerAdmin, type Principal, type UserPrincipal } from './principal';
import type { Standing } from './rules';

// This file implements read access twice: in `mayRead` for one loaded package, and as SQL for lists. A property test
// checks that the two agree.

const seesAll = ({ user, credential }: UserPrincipal): boolean =>
  isServerAdmin(user.role) && credential.scopes.includes(Scope.ADMIN);

/** A package that does not exist, is deleted or is proxied counts as internal. */
export function mayRead(principal: Principal, standing: Standing | null): boolean {
  const pkg = standing?.pkg?.deletedAt ? undefined : standing?.pkg;
  const visibility = pkg?.visibility ?? Visibility.INTERNAL;
  if (principal.kind === 'anonymous') return principal.reads.includes(visibility);
  if (principal.kind === 'user' && isGuest(principal))
    return (visibility === Visibility.PUBLIC && !!principal.readsPublic) || (!!pkg && !!standing?.isReader);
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

/**
 * An SQL condition on `packages` that every list of packages must include. It is meant for packages that are not
 * deleted.
 */
export function readableBy(principal: Principal): Sql {
  if (principal.kind === 'anonymous')
    return principal.reads.length > 0 ? sql`packages.visibility IN (${principal.reads})` : sql`1 = 0`;
  if (principal.kind === 'operator' || (principal.kind === 'user' && seesAll(principal))) return sql`1 = 1`;
  if (principal.kind === 'user' && isGuest(principal)) {
    const isPublic = principal.readsPublic ? sql`packages.visibility = ${Visibility.PUBLIC}` : sql`1 = 0`;
    return sql`(${isPublic} OR ${isReaderOf(sql`${principal.user.id}`)})`;
  }
  const isUnrestricted = sql`packages.visibility <> ${Visibility.RESTRICTED}`;
  if (principal.kind === 'job') return isUnrestricted;
  if (principal.kind === 'ci') {
    const packageIds = principal.grants.map(({ packageId }) => packageId);
    // '?' and '' replace NULL, which would make the whole condition NULL. Neither can be a publisher's id.
    const publisherIds = unique(principal.grants.map(({ publisherId }) => publisherId ?? '?'));
    return sql`(${isUnrestricted} OR packages.id IN (${packageIds}) OR COALESCE(packages.publisherId, '') IN (${publisherIds}))`;
  }
  return sql`(${isUnrestricted} OR ${isGrantedTo(sql`${principal.user.id}`, sql`${principal.user.role}`)})`;
}

/**
 * An SQL condition on `packages`: the user may read the package even if it is restricted, without being a server admin.
 */
export const isGrantedTo = (userId: Sql, role: Sql): Sql => sql`(
  (${isOwnedBy(userId)} AND ${role} <> ${Role.GUEST} AND (packages.publisherId IS NOT NULL OR ${role} <> ${Role.VIEWER}))
  OR ${isReaderOf(userId)})`;

/** An SQL condition on `packages`: the package names the user as a reader, directly or through a publisher. */
export const isReaderOf = (userId: Sql): Sql => sql`(
  packages.id IN (SELECT r.packageId FROM reader_users r WHERE r.userId = ${userId})
  OR packages.id IN (
    SELECT r.packageId FROM reader_publishers r JOIN publisher_members m ON m.publisherId = r.publisherId WHERE m.userId = ${userId}))`;

/**
 * An SQL condition on `packages`: the user has one of these roles in the package's publisher or, if the package has no
 * publisher, is an uploader.
 */
export const isOwnedBy = (userId: Sql, publisherRoles = Object.values(PublisherRole)): Sql => sql`(
  (packages.publisherId IS NOT NULL AND packages.publisherId IN (
    SELECT m.publisherId FROM publisher_members m WHERE m.userId = ${userId} AND m.role IN (${publisherRoles})))
  OR (packages.publisherId IS NULL AND packages.id IN (SELECT o.packageId FROM uploaders o WHERE o.userId = ${userId})))`;
