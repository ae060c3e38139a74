import { hostedUrlsOf } from '../../base/config';
import { type PackageRow } from '../../core/db/entities/packages';
import { type Page, type PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import type { Dependency } from '../../dart/pub/dependencies';
import { isOnThisServer } from '../packages/dependencies';
import { LISTED_PACKAGES, loadSparsePackagePage } from '../packages/lists';
import { loadPackage } from '../packages/loaders';

export const hostedUrls = ({ config, baseUrl }: Context): string[] => [
  baseUrl,
  ...hostedUrlsOf(config, new URL(baseUrl).port || 80),
];

/** The package here that a dependency means, if any. */
export async function loadTarget(
  context: Context,
  { name, source, hostedUrl }: Dependency,
): Promise<PackageRow | null> {
  return source === 'hosted' && (hostedUrl === null || hostedUrls(context).includes(hostedUrl))
    ? loadPackage(context, name)
    : null;
}

export function loadDependents(context: Context, pkg: PackageRow, request: PageRequest): Promise<Page<PackageRow>> {
  const dependingVersions = sql`SELECT d.versionId FROM dependencies d WHERE d.name = ${pkg.name} AND ${isOnThisServer(hostedUrls(context))}`;
  return loadSparsePackagePage(context, sql`${LISTED_PACKAGES} AND latestVersionId IN (${dependingVersions})`, request);
}
