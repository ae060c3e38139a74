import { invalidInput } from '../../base/errors';
import { isOwnedBy, readableBy } from '../../core/auth/visibility';
import { PackageRow } from '../../core/db/entities/packages';
import { OffsetPager, type Page, type PageRequest } from '../../core/db/pages';
import { queryRows, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { pageLoader } from '../../core/schema/page-loader';
import { PackageSort, parseQuery } from '../search/query';
import { search } from '../search/search';
import { loadPackage } from './loaders';

/** An SQL condition on `packages`: the caller may find the package by searching or browsing. */
const isListedFor = ({ principal }: Context): Sql =>
  sql`isUnlisted = 0 AND deletedAt IS NULL AND ${readableBy(principal)}`;
export const listedFor = (context: Context): Sql => sql`packages WHERE ${isListedFor(context)}`;

const loadPackagePage = pageLoader(PackageRow, { column: 'name' });
export const loadSparsePackagePage = pageLoader(PackageRow, { column: 'name', isSparse: true });

export interface PackageQuery extends PageRequest {
  search?: string | null;
  sort?: PackageSort | null;
  offset?: number | null;
}

export async function loadPackages(context: Context, query: PackageQuery): Promise<Page<PackageRow>> {
  const isByName = !query.sort || query.sort === PackageSort.NAME || query.sort === PackageSort.RELEVANCE;
  if (!query.search?.trim() && isByName && !query.offset) return loadPackagePage(context, listedFor(context), query);
  if (query.offset && query.offset < 0) throw invalidInput('"offset" must not be negative.');

  const pager = new OffsetPager('Package', query);
  const parsed = parseQuery(query.search ?? '');
  const { names, totalCount } = await search(
    context.db.slowReader,
    { ...parsed, sort: query.sort ?? parsed.sort },
    isListedFor(context),
    pager.offset,
    pager.limit,
  );
  const packages = await Promise.all(names.map((name) => loadPackage(context, name)));
  return pager.pageOf(
    packages.filter((pkg) => pkg !== null),
    totalCount,
  );
}

export const loadPublisherPackages = (
  context: Context,
  publisherId: string,
  request: PageRequest,
): Promise<Page<PackageRow>> =>
  loadPackagePage(context, sql`${listedFor(context)} AND publisherId = ${publisherId}`, request);

export function loadOwnedPackages(context: Context, userId: string, request: PageRequest): Promise<Page<PackageRow>> {
  const { principal } = context;
  const isOwn = isOwnedBy(sql`${userId}`);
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
