import { can } from '../../core/auth/policy';
import { isReadOnlyRole, signedIn } from '../../core/auth/principal';
import { isOwnedBy } from '../../core/auth/visibility';
import { Deletable, VersionRow } from '../../core/db/entities/packages';
import { PublisherRole } from '../../core/db/entities/publishers';
import { badCursor, Pager, type Page, type PageRequest } from '../../core/db/pages';
import { rawSql, selectRows, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loadCount } from '../../core/schema/page-loader';
import { loadPackageOf, loadStanding } from '../packages/loaders';
import { liveVersionsOf } from '../packages/versions';
import { isRestorable, wasDeletedWithLastVersion } from './restore';
import type { TrashEntry } from './types';

type Deleted = Deletable & { id: string; packageId: string; version: string | null; deletedAt: Date };

/** A cursor holds this number minus the deletion time, so that cursors increase along a newest-first list. */
const END_OF_TIME = Number.MAX_SAFE_INTEGER;

/** Server admins see the whole trash. Other users see the deleted packages that they administer. */
function trashOf({ principal }: Context, isDeleted: Sql): Sql {
  const columns = rawSql('deletedAt, deletedBy, restorableUntil');
  const packages = sql`SELECT id, id AS packageId, NULL AS version, ${columns} FROM packages WHERE ${isDeleted}`;
  if (can(principal, 'INSPECT_SERVER'))
    return sql`(${packages} UNION ALL SELECT id, packageId, version, ${columns} FROM versions WHERE ${isDeleted}) trash`;
  const { id, role } = signedIn(principal).user;
  return sql`(${packages} AND ${isReadOnlyRole(role) ? sql`1 = 0` : isOwnedBy(sql`${id}`, [PublisherRole.ADMIN])}) trash`;
}

function beyond(position: string): Sql {
  const [, countdown, id] = /^(\d{16}):(.+)$/.exec(position) ?? [];
  if (!id) throw badCursor();
  const time = END_OF_TIME - Number(countdown);
  return sql`WHERE deletedAt < ${time} OR (deletedAt = ${time} AND id > ${id})`;
}

export async function loadTrash(
  context: Context,
  request: PageRequest & { includeExpired?: boolean | null },
): Promise<Page<TrashEntry>> {
  const pager = new Pager('TrashEntry', request);
  const trash = trashOf(
    context,
    request.includeExpired ? sql`deletedAt IS NOT NULL` : sql`restorableUntil > ${new Date()}`,
  );
  const rest = pager.after === null ? sql`` : beyond(pager.after);
  const query = sql`SELECT * FROM ${trash} ${rest} ORDER BY deletedAt DESC, id LIMIT ${pager.limit}`;
  const rows = (await selectRows(context.db.slowReader, VersionRow, query)) as Deleted[];
  return pager.page(
    await Promise.all(rows.map((row) => describe(context, row))),
    ({ deletedAt, id }) => `${END_OF_TIME - deletedAt.getTime()}:${id}`,
    () => loadCount(context, trash),
  );
}

async function describe(context: Context, row: Deleted): Promise<TrashEntry> {
  const { principal } = context;
  const { id, version, deletedAt, deletedBy } = row;
  const pkg = await loadPackageOf(context, row);
  const standing = await loadStanding(context, pkg);
  const viewerCanPurge = can(principal, 'MODERATE_TRASH', standing);
  const liveVersions = await loadCount(context, liveVersionsOf(pkg));
  const mayRestore =
    version === null
      ? can(principal, 'RESTORE_PACKAGE', standing) && liveVersions > 0
      : viewerCanPurge && (!pkg.deletedAt || (wasDeletedWithLastVersion(pkg, liveVersions) && isRestorable(pkg)));
  const expiresAt = isRestorable(row) ? row.restorableUntil : null;
  const viewerCanRestore = mayRestore && expiresAt !== null;
  return { id, packageName: pkg.name, version, deletedAt, deletedBy, expiresAt, viewerCanRestore, viewerCanPurge };
}
