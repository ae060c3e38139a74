import { anonymousUnder } from '../../core/auth/principal';
import { isGrantedTo, readableBy } from '../../core/auth/visibility';
import { Role, UserRow } from '../../core/db/entities/accounts';
import { PackageRow, Visibility } from '../../core/db/entities/packages';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loadCount } from '../../core/schema/page-loader';
import { loadUserPage } from '../accounts/loaders';
import { hostedUrls, isHostedHere, loadDependencies } from '../impact/dependents';
import { isOnThisServer } from '../packages/dependencies';
import { loadSparsePackagePage } from '../packages/lists';
import { loadLatest, loadPackage } from '../packages/loaders';

const MAX_DEPENDENCIES = 1000;

export interface Preview {
  pkg: PackageRow;
  visibility: Visibility;
  anonymousLosesAccess: boolean;
}

const isOpen = ({ config }: Context, visibility: Visibility): boolean =>
  anonymousUnder(config).reads.includes(visibility);

export const previewOf = (context: Context, pkg: PackageRow, visibility: Visibility): Preview => ({
  pkg,
  visibility,
  anonymousLosesAccess: isOpen(context, pkg.visibility) && !isOpen(context, visibility),
});

const isGrantedToUser = isGrantedTo(sql`users.id`, sql`users.role`);

/** The users who can read the package now and would lose access. Server admins never lose access. */
function losingUsers({ pkg, visibility }: Preview): Sql {
  if (visibility !== Visibility.RESTRICTED || pkg.visibility === visibility) return sql`users WHERE 1 = 0`;
  return sql`users WHERE isActive AND role IN (${[Role.VIEWER, Role.MEMBER]})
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
    OR (visibility <> ${Visibility.RESTRICTED} AND EXISTS (SELECT 1 FROM ${losingUsers(preview)}))
    OR (visibility = ${Visibility.RESTRICTED} AND EXISTS (SELECT 1 FROM ${losingUsers(preview)} AND ${isGrantedToUser})))`;
}

export const countLosingUsers = (context: Context, preview: Preview): Promise<number> =>
  loadCount(context, losingUsers(preview));

export const loadLosingUsers = (context: Context, preview: Preview, request: PageRequest): Promise<Page<UserRow>> =>
  loadUserPage(context, losingUsers(preview), request);

export const loadAffected = (context: Context, preview: Preview, request: PageRequest): Promise<Page<PackageRow>> =>
  loadSparsePackagePage(context, sql`${affected(context, preview)} AND ${readableBy(context.principal)}`, request);

export const countHiddenAffected = (context: Context, preview: Preview): Promise<number> =>
  loadCount(context, sql`${affected(context, preview)} AND NOT (${readableBy(context.principal)})`);

/**
 * Lists the dependencies that anonymous users could not fetch. It follows only packages that anonymous users can read,
 * so it reveals no more about other packages than the names in those pubspecs.
 */
export async function loadUnreachable(context: Context, { pkg, visibility }: Preview): Promise<string[]> {
  const seen = new Set([pkg.name]);
  const unreachable: string[] = [];
  let reached = visibility === Visibility.PUBLIC ? [pkg] : [];
  while (reached.length > 0 && seen.size < MAX_DEPENDENCIES) {
    const lists = await Promise.all(
      reached.map(async (each) => loadDependencies(context, await loadLatest(context, each))),
    );
    const needed = lists
      .flat()
      .filter((each) => isHostedHere(context, each) && !seen.has(each.name) && seen.add(each.name));
    const found = await Promise.all(needed.map(({ name }) => loadPackage(context, name)));
    reached = found.filter((each) => each !== null).filter((each) => isOpen(context, each.visibility));
    for (const [index, { name, hostedUrl }] of needed.entries()) {
      // A dependency that has no hosted URL and is not on this server comes from the reader's default server.
      const its = found[index]?.visibility ?? (hostedUrl === null ? Visibility.PUBLIC : Visibility.INTERNAL);
      if (its !== Visibility.PUBLIC && !isOpen(context, its)) unreachable.push(name);
    }
  }
  return unreachable.sort();
}
