import { READ_ONLY_ROLES } from '../../core/auth/principal';
import { isOwnedBy } from '../../core/auth/visibility';
import { PublisherRole } from '../../core/db/entities/publishers';
import { rawSql, sql, type Sql } from '../../core/db/queries';

// Finds packages and publishers that nobody can manage, or that nobody could manage if a given user left. A user is
// "able" if they are active and their role can publish.

const NOBODY = '';

/** A service account cannot take over from a person who leaves, so it counts only if nobody is leaving. */
const isAbleOther = (userId: string): Sql => sql`u.id <> ${userId} AND u.isActive AND u.role NOT IN (${READ_ONLY_ROLES})
  ${userId === NOBODY ? sql`` : sql`AND NOT u.isServiceAccount`}`;

const hasOtherMember = (userId: string, publisherId: string, roles: PublisherRole[]): Sql => sql`EXISTS (
  SELECT 1 FROM publisher_members m JOIN users u ON u.id = m.userId
  WHERE m.publisherId = ${rawSql(publisherId)} AND m.role IN (${roles}) AND ${isAbleOther(userId)})`;

const hasOtherUploader = (userId: string): Sql => sql`(packages.publisherId IS NULL AND EXISTS (
  SELECT 1 FROM uploaders o JOIN users u ON u.id = o.userId WHERE o.packageId = packages.id AND ${isAbleOther(userId)}))`;

/** The packages that only this user can publish, as an uploader or through a publisher. */
export const solePackages = (
  userId: string,
): Sql => sql`packages WHERE deletedAt IS NULL AND ${isOwnedBy(sql`${userId}`)}
  AND NOT ${hasOtherMember(userId, 'packages.publisherId', Object.values(PublisherRole))} AND NOT ${hasOtherUploader(userId)}`;

/** The publishers in which this user is the only admin or the only member. */
export const solePublishers = (userId: string): Sql => sql`publishers WHERE EXISTS (
  SELECT 1 FROM publisher_members own WHERE own.publisherId = publishers.id AND own.userId = ${userId}
    AND NOT ${hasOtherMember(userId, 'publishers.id', [PublisherRole.ADMIN])}
    AND (own.role = ${PublisherRole.ADMIN} OR NOT ${hasOtherMember(userId, 'publishers.id', [PublisherRole.MEMBER])}))`;

const hasAbleMember = (publisherId: string): Sql => hasOtherMember(NOBODY, publisherId, Object.values(PublisherRole));

/** An SQL condition on `publishers`: at least one member is able. */
export const HAS_ACTIVE_MEMBER = hasAbleMember('publishers.id');

/** An SQL condition on `packages`: a person or a trusted CI job can publish the next version. */
export const CAN_BE_PUBLISHED = sql`(
  EXISTS (SELECT 1 FROM trusted_publishers t WHERE t.packageId = packages.id)
  OR (NOT packages.requiresTrustedPublishing AND (${hasAbleMember('packages.publisherId')} OR ${hasOtherUploader(NOBODY)})))`;
