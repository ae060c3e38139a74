import { READ_ONLY_ROLES } from '../../core/auth/principal';
import { isOwnedBy } from '../../core/auth/visibility';
import { Role } from '../../core/db/entities/accounts';
import { PublisherRole } from '../../core/db/entities/publishers';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { listLoader } from '../../core/schema/loader';
import { pageLoader } from '../../core/schema/page-loader';

export type ShownRule = TrustedPublisherRow & { packageName: string; isOrphaned: number };

/**
 * An SQL condition on a rule `t` and its row in `packages`: the user who added the rule is no longer an admin of the
 * package, or the credential that added it was revoked.
 */
export const IS_ORPHANED = sql`(t.isRevoked OR NOT EXISTS (
  SELECT 1 FROM users WHERE users.id = t.addedById AND users.isActive AND NOT users.isRefused AND users.role NOT IN (${READ_ONLY_ROLES})
    AND (users.role <> ${Role.MEMBER} OR ${isOwnedBy(sql`users.id`, [PublisherRole.ADMIN])})))`;

const RULES = sql`(
  SELECT t.*, packages.name AS packageName, packages.publisherId, ${IS_ORPHANED} AS isOrphaned
  FROM trusted_publishers t JOIN packages ON packages.id = t.packageId WHERE packages.deletedAt IS NULL) rules`;

export const loadRulesOfPackage = listLoader<ShownRule>(
  TrustedPublisherRow,
  'packageId',
  (ids) => sql`SELECT * FROM ${RULES} WHERE packageId IN (${ids}) ORDER BY createdAt, id`,
);

const loadRulePage = pageLoader(TrustedPublisherRow, { column: 'id' });

export function loadRulesAddedBy(
  context: Context,
  userId: string,
  publisherId: string | null | undefined,
  request: PageRequest,
): Promise<Page<TrustedPublisherRow>> {
  const among = typeof publisherId === 'string' ? sql`AND publisherId = ${publisherId}` : sql``;
  return loadRulePage(context, sql`${RULES} WHERE addedById = ${userId} ${among}`, request);
}
