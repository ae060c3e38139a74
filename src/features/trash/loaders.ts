import { can } from '../../core/auth/policy';
import { signedIn } from '../../core/auth/principal';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { selectRows, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { isOwnedBy } from '../packages/lists';
import { loadPackageOf, loadStanding } from '../packages/loaders';
import { isRestorable } from './restore';
import type { TrashEntry } from './types';

export async function loadTrash(
  context: Context,
  request: PageRequest & { includeExpired?: boolean | null },
): Promise<Page<TrashEntry>> {
  const { db, principal } = context;
  const isServerAdmin = can(principal, 'INSPECT_SERVER');
  const isDeleted = request.includeExpired ? sql`deletedAt IS NOT NULL` : sql`restorableUntil > ${new Date()}`;
  const owned = isServerAdmin ? sql`` : sql`AND ${isOwnedBy(signedIn(principal).user.id)}`;
  const packages = await selectRows(db.reader, PackageRow, sql`SELECT * FROM packages WHERE ${isDeleted} ${owned}`);
  const versions = isServerAdmin
    ? await selectRows(
        db.reader,
        VersionRow,
        sql`SELECT id, packageId, version, deletedAt, deletedBy, restorableUntil FROM versions WHERE ${isDeleted}`,
      )
    : [];

  const entries = await Promise.all([...packages, ...versions].map((row) => describe(context, row)));
  const newestFirst = ({ deletedAt, id }: TrashEntry): string =>
    `${Number.MAX_SAFE_INTEGER - deletedAt.getTime()}:${id}`;
  return new Pager('TrashEntry', request).slice(entries.flat(), newestFirst);
}

async function describe(context: Context, row: PackageRow | VersionRow): Promise<TrashEntry[]> {
  const { principal } = context;
  const pkg = await loadPackageOf(context, row);
  const standing = await loadStanding(context, pkg);
  if (!row.deletedAt || !can(principal, 'READ_LOG', standing)) return [];

  const version = 'version' in row ? row.version : null;
  const viewerCanPurge = can(principal, 'MODERATE_TRASH', standing);
  const mayRestore = version === null ? can(principal, 'RESTORE_PACKAGE', standing) : viewerCanPurge && !pkg.deletedAt;
  const { id, deletedAt, deletedBy } = row;
  const expiresAt = isRestorable(row) ? row.restorableUntil : null;
  return [
    {
      id,
      packageName: pkg.name,
      version,
      deletedAt,
      deletedBy,
      expiresAt,
      viewerCanRestore: mayRestore && expiresAt !== null,
      viewerCanPurge,
    },
  ];
}
