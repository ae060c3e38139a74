import { invalidInput } from '../../base/errors';
import { signedIn } from '../../core/auth/principal';
import { isOwnedBy, readableBy } from '../../core/auth/visibility';
import { PackageRow } from '../../core/db/entities/packages';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { countRows, queryRows, selectRows, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { pageLoader } from '../../core/schema/page-loader';
import { search } from '../search/search';
import { loadPackageById } from './loaders';

/** What the caller may come across without knowing its name. */
export const listedFor = ({ principal }: Context): Sql =>
  sql`packages WHERE isUnlisted = 0 AND deletedAt IS NULL AND ${readableBy(principal)}`;

const loadPackagePage = pageLoader(PackageRow, { column: 'name' });
export const loadSparsePackagePage = pageLoader(PackageRow, { column: 'name', isSparse: true });

export interface PackageQuery extends PageRequest {
  search?: string | null;
  offset?: number | null;
}

export async function loadPackages(context: Context, query: PackageQuery): Promise<Page<PackageRow>> {
  const reader = context.db.slowReader;
  if (!query.search?.trim() && !query.offset) return loadPackagePage(context, listedFor(context), query);
  if (query.offset && query.offset < 0) throw invalidInput('"offset" must not be negative.');

  // A ranked or numbered page has no column to go on from, so its cursor is a count.
  const pager = new Pager('Package.offset', query);
  const offset = pager.afterNumber ?? query.offset ?? 0;
  const position = (_: PackageRow, index: number): number => offset + index + 1;
  if (!query.search?.trim()) {
    const rows = sql`SELECT * FROM ${listedFor(context)} ORDER BY name LIMIT ${pager.limit} OFFSET ${offset}`;
    return pager.page(await selectRows(reader, PackageRow, rows), position, () =>
      countRows(reader, listedFor(context)),
    );
  }
  const { packageIds, totalCount } = await search(
    reader,
    query.search,
    readableBy(context.principal),
    offset,
    pager.limit,
  );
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
  loadPackagePage(context, sql`${listedFor(context)} AND publisherId = ${publisherId}`, request);

export function loadOwnPackages(context: Context, request: PageRequest): Promise<Page<PackageRow>> {
  const { principal } = context;
  const isOwn = isOwnedBy(sql`${signedIn(principal).user.id}`);
  return loadSparsePackagePage(
    context,
    sql`packages WHERE deletedAt IS NULL AND ${isOwn} AND ${readableBy(principal)}`,
    request,
  );
}

export async function loadListedNames(context: Context): Promise<string[]> {
  const rows = await queryRows<{ name: string }>(
    context.db.slowReader,
    sql`SELECT name FROM ${listedFor(context)} ORDER BY name`,
  );
  return rows.map(({ name }) => name);
}
