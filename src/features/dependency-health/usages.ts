import { invalidInput, quote } from '../../base/errors';
import { can } from '../../core/auth/policy';
import { isGuest, userOf } from '../../core/auth/principal';
import { isOwnedBy, readableBy } from '../../core/auth/visibility';
import { DependencyRow, PackageRow } from '../../core/db/entities/packages';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import type { Dependency } from '../../dart/pub/dependencies';
import { isReadableName } from '../../dart/pub/package-name';
import { loadSparsePackagePage } from '../packages/lists';

export type UsageRow = PackageRow & Pick<DependencyRow, 'versionConstraint' | 'hostedUrl'> & { dependencyName: string };

export const dependencyOf = ({ name, versionConstraint, hostedUrl }: Omit<DependencyRow, 'versionId'>): Dependency => ({
  name,
  constraint: versionConstraint,
  source: 'hosted',
  hostedUrl,
});

/** An unlisted package is included only for its owners and for server admins. */
export function loadUsages(context: Context, name: string, request: PageRequest): Promise<Page<PackageRow>> {
  if (!isReadableName(name)) throw invalidInput(`"dependency" is ${quote(name)}, which is not a package name.`);
  const { principal } = context;
  const ownerId = isGuest(principal) ? '' : (userOf(principal)?.id ?? '');
  const isShown = can(principal, 'INSPECT_SERVER')
    ? sql`1 = 1`
    : sql`(NOT isUnlisted OR ${isOwnedBy(sql`${ownerId}`)})`;
  const usages = sql`(
    SELECT packages.*, d.name AS dependencyName, versionConstraint, hostedUrl
    FROM dependencies d JOIN packages ON latestVersionId = d.versionId
    WHERE d.name = ${name} AND deletedAt IS NULL AND ${isShown} AND ${readableBy(principal)}) usages WHERE 1 = 1`;
  return loadSparsePackagePage(context, usages, request);
}
