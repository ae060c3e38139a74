import { anonymousUnder } from '../../core/auth/principal';
import { isGrantedTo, readableBy } from '../../core/auth/visibility';
import { Role, UserRow } from '../../core/db/entities/accounts';
import { PackageRow, Visibility } from '../../core/db/entities/packages';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loadCount } from '../../core/schema/page-loader';
import { loadUserPage } from '../accounts/loaders';
import { hostedUrls } from '../impact/dependents';
import { isOnThisServer } from '../packages/dependencies';
import { loadSparsePackagePage } from '../packages/lists';

export interface Preview {
  pkg: PackageRow;
  visibility: Visibility;
  anonymousLosesAccess: boolean;
  guestsLoseAccess: boolean;
}

/** Whether anonymous users can read a package with this visibility. */
export const isOpen = ({ config }: Context, visibility: Visibility): boolean =>
  anonymousUnder(config).reads.includes(visibility);

export const previewOf = (context: Context, pkg: PackageRow, visibility: Visibility): Preview => ({
  pkg,
  visibility,
  anonymousLosesAccess: isOpen(context, pkg.visibility) && !isOpen(context, visibility),
  guestsLoseAccess:
    pkg.visibility === Visibility.PUBLIC && isOpen(context, pkg.visibility) && visibility !== pkg.visibility,
});

const isGrantedToUser = isGrantedTo(sql`users.id`, sql`users.role`);

/** The users who can read the package now and would lose access. Server admins never lose access. */
function losingUsers({ pkg, visibility, guestsLoseAccess }: Preview): Sql {
  const becomesRestricted = visibility === Visibility.RESTRICTED && pkg.visibility !== visibility;
  const roles = [...(guestsLoseAccess ? [Role.GUEST] : []), ...(becomesRestricted ? [Role.VIEWER, Role.MEMBER] : [])];
  if (roles.length === 0) return sql`users WHERE 1 = 0`;
  return sql`users WHERE isActive AND role IN (${roles})
    AND NOT EXISTS (SELECT 1 FROM packages WHERE packages.id = ${pkg.id} AND ${isGrantedToUser})`;
}

/**
 * An SQL condition on `packages`: the latest version depends on the given package, directly or through the latest
 * versions of other packages.
 */
const needs = (context: Context, { name }: PackageRow): Sql => sql`name <> ${name} AND name IN (
  WITH RECURSIVE needing (name) AS (
    SELECT name FROM packages WHERE name = ${name}
    UNION SELECT p.name FROM needing JOIN dependencies d ON d.name = needing.name JOIN packages p ON p.latestVersionId = d.versionId
    WHERE p.deletedAt IS NULL AND ${isOnThisServer(hostedUrls(context))})
  SELECT name FROM needing)`;

/** The dependent packages with at least one reader who would lose access to this package. */
function affected(context: Context, preview: Preview): Sql {
  const losesAnonymousReaders = readableBy({
    kind: 'anonymous',
    reads: preview.anonymousLosesAccess ? anonymousUnder(context.config).reads : [],
  });
  return sql`packages WHERE deletedAt IS NULL AND ${needs(context, preview.pkg)} AND (
    ${losesAnonymousReaders}
    OR (visibility <> ${Visibility.RESTRICTED} AND EXISTS (SELECT 1 FROM ${losingUsers(preview)} AND role <> ${Role.GUEST}))
    OR (visibility = ${Visibility.PUBLIC} AND EXISTS (SELECT 1 FROM ${losingUsers(preview)}))
    OR EXISTS (SELECT 1 FROM ${losingUsers(preview)} AND ${isGrantedToUser}))`;
}

export const countLosingUsers = (context: Context, preview: Preview): Promise<number> =>
  loadCount(context, losingUsers(preview));

export const loadLosingUsers = (context: Context, preview: Preview, request: PageRequest): Promise<Page<UserRow>> =>
  loadUserPage(context, losingUsers(preview), request);

export const loadAffected = (context: Context, preview: Preview, request: PageRequest): Promise<Page<PackageRow>> =>
  loadSparsePackagePage(context, sql`${affected(context, preview)} AND ${readableBy(context.principal)}`, request);

export const countHiddenAffected = (context: Context, preview: Preview): Promise<number> =>
  loadCount(context, sql`${affected(context, preview)} AND NOT (${readableBy(context.principal)})`);
