import { versionNotFound } from '../../base/errors';
import type { Reader } from '../../core/db/database';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { findRow, hasRows, queryRows, sql, type Sql } from '../../core/db/queries';
import { sortKeyOf } from '../../dart/pub/version';
import type { PackageChange } from './package-change';

/** Deleted or not. */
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
 * Latest is the highest version, preferring one that is not retracted and then one that is stable.
 * A deleted one is chosen only for a package in the trash that has no other.
 * After a publish only two can be it, so `challenger` spares a look at all the others.
 */
export async function chooseLatest({ tx, pkg, edit }: PackageChange, challenger?: VersionRow): Promise<void> {
  const candidates = challenger ? sql`id IN (${[pkg.latestVersionId, challenger.id]})` : sql`packageId = ${pkg.id}`;
  const [latest] = await queryRows<{ id: string }>(
    tx,
    sql`SELECT id FROM versions WHERE ${candidates} ORDER BY deletedAt IS NOT NULL, isRetracted, isPrerelease, sortKey DESC LIMIT 1`,
  );
  if (latest) edit({ latestVersionId: latest.id });
}

/** What its users would come from: for a stable version a stable one, and one that is not retracted, where there is such. */
export const previousVersionOf = ({ packageId, sortKey, isPrerelease }: VersionRow): Sql => sql`
  SELECT id FROM versions WHERE packageId = ${packageId} AND sortKey < ${sortKey} AND deletedAt IS NULL
  ORDER BY isRetracted, ${isPrerelease ? sql`` : sql`isPrerelease,`} sortKey DESC LIMIT 1`;
