import { invalidInput } from '../../base/errors';
import { signedIn } from '../../core/auth/principal';
import { PackageRow } from '../../core/db/entities/packages';
import { PublisherRole } from '../../core/db/entities/publishers';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { countRows, queryRows, selectRows, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { pageLoader } from '../../core/schema/page-loader';
import { search } from '../search/search';
import { loadPackageById } from './loaders';

export const LISTED_PACKAGES = sql`packages WHERE isUnlisted = 0 AND deletedAt IS NULL`;

const loadPackagePage = pageLoader(PackageRow, { column: 'name' });
export const loadSparsePackagePage = pageLoader(PackageRow, { column: 'name', isSparse: true });

export interface PackageQuery extends PageRequest {
  search?: string | null;
  offset?: number | null;
}

export async function loadPackages(context: Context, query: PackageQuery): Promise<Page<PackageRow>> {
  const reader = context.db.slowReader;
  if (!query.search?.trim() && !query.offset) return loadPackagePage(context, LISTED_PACKAGES, query);
  if (query.offset && query.offset < 0) throw invalidInput('"offset" must not be negative.');

  // A ranked or numbered page has no column to go on from, so its cursor is a count.
  const pager = new Pager('Package.offset', query);
  const offset = pager.afterNumber ?? query.offset ?? 0;
  const position = (_: PackageRow, index: number): number => offset + index + 1;
  if (!query.search?.trim()) {
    const rows = sql`SELECT * FROM ${LISTED_PACKAGES} ORDER BY name LIMIT ${pager.limit} OFFSET ${offset}`;
    return pager.page(await selectRows(reader, PackageRow, rows), position, () => countRows(reader, LISTED_PACKAGES));
  }
  const { packageIds, totalCount } = await search(reader, query.search, offset, pager.limit);
  const packages = await Promise.all(packageIds.map((id) => loadPackageById(context, id)));
  return pager.page(
    packages.filter((pkg) => pkg !== null),
    position,
    totalCount,
  );
}

export const loadPublisherPackages = (
  context: Context,
  publisherId: string,
  request: PageRequest,
): Promise<Page<PackageRow>> =>
  loadPackagePage(context, sql`${LISTED_PACKAGES} AND publisherId = ${publisherId}`, request);

/** A condition on `packages`: this user is one of its uploaders in force, or has one of these roles in its publisher. */
export const isOwnedBy = (userId: string, roles = Object.values(PublisherRole)): Sql => sql`(
  publisherId IN (SELECT m.publisherId FROM publisher_members m WHERE m.userId = ${userId} AND m.role IN (${roles}))
  OR (publisherId IS NULL AND id IN (SELECT packageId FROM uploaders WHERE userId = ${userId})))`;

export const loadOwnPackages = (context: Context, request: PageRequest): Promise<Page<PackageRow>> =>
  loadSparsePackagePage(
    context,
    sql`packages WHERE deletedAt IS NULL AND ${isOwnedBy(signedIn(context.principal).user.id)}`,
    request,
  );

export async function loadListedNames({ db }: Context): Promise<string[]> {
  const rows = await queryRows<{ name: string }>(db.slowReader, sql`SELECT name FROM ${LISTED_PACKAGES} ORDER BY name`);
  return rows.map(({ name }) => name);
}
