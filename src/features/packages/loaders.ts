import { notFound } from '../../base/errors';
import { can } from '../../core/auth/policy';
import type { Standing } from '../../core/auth/rules';
import { packageStandings, plainStanding } from '../../core/auth/standing';
import type { UserRow } from '../../core/db/entities/accounts';
import { PackageRow, UploaderRow, VersionRow, VersionTextRow } from '../../core/db/entities/packages';
import { MAX_PAGE_SIZE, type Page, type PageRequest } from '../../core/db/pages';
import { joinSql, rawSql, selectRows, sql, type Sql } from '../../core/db/queries';
import { compute, type Context } from '../../core/schema/context';
import { listLoader, loader, rowLoader, type Loader } from '../../core/schema/loader';
import { pageLoader } from '../../core/schema/page-loader';
import { sortKeyOf } from '../../dart/pub/version';
import { liveVersionsOf } from './versions';

/** Every column that the API shows, except the pubspec, which is large and rarely requested. */
const VERSION_COLUMNS = rawSql(
  'id, packageId, version, sortKey, isPrerelease, isRetracted, retractionReason, archiveSha256, archiveSize, publishedAt, publishedBy, provenance, description',
);

// These loaders also return deleted rows, because a row that is deleted during a request still needs its relations.
export const loadAnyPackage = rowLoader(
  PackageRow,
  'name',
  (names) => sql`SELECT * FROM packages WHERE name IN (${names})`,
);
const loadPackageById = rowLoader(PackageRow, 'id', (ids) => sql`SELECT * FROM packages WHERE id IN (${ids})`);
export const loadVersionById = rowLoader(
  VersionRow,
  'id',
  (ids) => sql`SELECT ${VERSION_COLUMNS} FROM versions WHERE id IN (${ids})`,
);

const loadPubspecRow = rowLoader(
  VersionRow,
  'id',
  (ids) => sql`SELECT id, pubspecJson FROM versions WHERE id IN (${ids})`,
  MAX_PAGE_SIZE,
);

export const loadPubspecJson = async (context: Context, { id }: VersionRow): Promise<string> =>
  checkNotPurged(await loadPubspecRow(context, id)).pubspecJson;

export const loadPubspecFields = loader(
  async (context, versions: readonly VersionRow[]) => {
    const texts = await Promise.all(versions.map((version) => loadPubspecJson(context, version)));
    return compute(context, () => texts.map((text) => JSON.parse(text) as Record<string, unknown>));
  },
  { maxBatchSize: 20, cacheKeyFn: ({ id }) => id },
);

export async function loadPackage(context: Context, name: string): Promise<PackageRow | null> {
  const pkg = await loadAnyPackage(context, name);
  return pkg?.deletedAt ? null : pkg;
}

const loadVersionByKey = loader(async ({ db }, keys: readonly { packageId: string; sortKey: string }[]) => {
  const matches = keys.map(({ packageId, sortKey }) => sql`(packageId = ${packageId} AND sortKey = ${sortKey})`);
  const rows = await selectRows(
    db.reader,
    VersionRow,
    sql`SELECT ${VERSION_COLUMNS}, archiveKey FROM versions WHERE (${joinSql(matches, ' OR ')}) AND deletedAt IS NULL`,
  );
  return keys.map((key) => rows.find((row) => row.packageId === key.packageId && row.sortKey === key.sortKey) ?? null);
});

export async function loadVersion(context: Context, pkg: PackageRow, version: string): Promise<VersionRow | null> {
  const sortKey = sortKeyOf(version);
  return sortKey === null ? null : loadVersionByKey(context, { packageId: pkg.id, sortKey });
}

export const loadVersionPage = pageLoader(VersionRow, { column: 'sortKey', isDescending: true }, VERSION_COLUMNS);

export const loadVersions = (context: Context, pkg: PackageRow, request: PageRequest): Promise<Page<VersionRow>> =>
  loadVersionPage(context, liveVersionsOf(pkg), request);

export async function loadNewerPrerelease(context: Context, pkg: PackageRow): Promise<VersionRow | null> {
  const { sortKey } = await loadLatest(context, pkg);
  const newer = sql`${liveVersionsOf(pkg)} AND sortKey > ${sortKey} AND isPrerelease AND NOT isRetracted`;
  return (await loadVersionPage(context, newer, { first: 1 })).nodes[0] ?? null;
}

function textLoader(column: 'readme' | 'changelog'): Loader<string, string | null> {
  const query = (ids: readonly string[]): Sql =>
    sql`SELECT versionId, ${rawSql(column)} FROM version_texts WHERE versionId IN (${ids})`;
  const loadRow = rowLoader(VersionTextRow, 'versionId', query, 8);
  return async (context, versionId) => (await loadRow(context, versionId))?.[column] ?? null;
}

export const loadReadme = textLoader('readme');
export const loadChangelog = textLoader('changelog');

export const loadUploaders = listLoader<
  Pick<UserRow, 'id' | 'email' | 'isEmailVerified' | 'displayName' | 'role'> & { isActive: number; packageId: string }
>(
  UploaderRow,
  'packageId',
  (ids) => sql`
    SELECT packageId, u.id, u.email, u.isEmailVerified, u.displayName, u.role, u.isActive FROM uploaders JOIN users u ON u.id = userId
    WHERE packageId IN (${ids}) ORDER BY u.email`,
);

export const loadStanding = loader(({ db, principal }, packages: readonly PackageRow[]) =>
  packageStandings(db.reader, principal, packages),
);

export async function loadStandingByName(context: Context, name: string): Promise<Standing> {
  const pkg = await loadAnyPackage(context, name);
  return pkg ? loadStanding(context, pkg) : { name, exists: false };
}

/**
 * Use only for `READ_PACKAGE`. Every download calls this, so it skips the extra queries for the many packages that do
 * not need them.
 */
export async function loadReadingStanding(context: Context, name: string): Promise<Standing> {
  return (
    plainStanding(context.principal, name, await loadAnyPackage(context, name)) ?? loadStandingByName(context, name)
  );
}

/** Returns null both for a missing package and for a package that the caller may not read. */
export async function loadReadablePackage(context: Context, name: string): Promise<PackageRow | null> {
  const pkg = await loadPackage(context, name);
  return pkg && can(context.principal, 'READ_PACKAGE', await loadStanding(context, pkg)) ? pkg : null;
}

/** Returns the package of a field's parent object. The parent can be the package itself, or a row such as a version. */
export async function loadPackageOf(context: Context, parent: PackageRow | { packageId: string }): Promise<PackageRow> {
  return 'packageId' in parent ? checkNotPurged(await loadPackageById(context, parent.packageId)) : parent;
}

export const loadLatest = async (context: Context, pkg: PackageRow): Promise<VersionRow> =>
  checkNotPurged(await loadVersionById(context, pkg.latestVersionId));

function checkNotPurged<Row>(row: Row | null): Row {
  if (row === null) throw notFound('The package or version was purged while this request was running.');
  return row;
}
