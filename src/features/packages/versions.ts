import { versionNotFound } from '../../base/errors';
import type { Reader } from '../../core/db/database';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { findRow, hasRows, queryRows, sql, type Sql } from '../../core/db/queries';
import { sortKeyOf } from '../../dart/pub/version';
import type { PackageChange } from './package-change';

/** Also finds a deleted version. */
export async function findVersion(db: Reader, pkg: PackageRow, version: string): Promise<VersionRow | null> {
  const key = sortKeyOf(version);
  return key === null ? null : findRow(db, VersionRow, { packageId: pkg.id, sortKey: key });
}

export async function getLiveVersion(db: Reader, pkg: PackageRow, text: string): Promise<VersionRow> {
  const version = await findVersion(db, pkg, text);
  if (!version || version.deletedAt) throw versionNotFound(pkg.name, text);
  return version;
}

export async function isOnlyLiveVersion(db: Reader, { id, packageId, deletedAt }: VersionRow): Promise<boolean> {
  return (
    !deletedAt &&
    !(await hasRows(db, sql`versions WHERE packageId = ${packageId} AND id <> ${id} AND deletedAt IS NULL`))
  );
}

export const liveVersionsOf = ({ id }: PackageRow): Sql => sql`versions WHERE packageId = ${id} AND deletedAt IS NULL`;

/**
 * Sets the latest version: the highest one, preferring first a version that is not retracted, and then a stable one. A
 * deleted version is chosen only for a package in the trash that has no other. After a publish, pass `newVersion`, so
 * that only it and the current latest version are compared.
 */
export async function chooseLatest({ tx, pkg, edit }: PackageChange, newVersion?: VersionRow): Promise<void> {
  const candidates = newVersion ? sql`id IN (${[pkg.latestVersionId, newVersion.id]})` : sql`packageId = ${pkg.id}`;
  const [latest] = await queryRows<{ id: string }>(
    tx,
    sql`SELECT id FROM versions WHERE ${candidates} ORDER BY deletedAt IS NOT NULL, isRetracted, isPrerelease, sortKey DESC LIMIT 1`,
  );
  if (latest) edit({ latestVersionId: latest.id });
}

/**
 * The version that users would upgrade from: the highest lower version, preferring one that is not retracted. For a
 * stable version, it also prefers a stable one.
 */
export const previousVersionOf = ({ packageId, sortKey, isPrerelease }: VersionRow): Sql => sql`
  SELECT id FROM versions WHERE packageId = ${packageId} AND sortKey < ${sortKey} AND deletedAt IS NULL
  ORDER BY isRetracted, ${isPrerelease ? sql`` : sql`isPrerelease,`} sortKey DESC LIMIT 1`;
