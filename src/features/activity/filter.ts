import { z } from 'zod';
import { unique } from '../../base/collections';
import { invalidInput, packageNotFound, quote } from '../../base/errors';
import { normalizeEmail } from '../../base/text';
import type { Reader } from '../../core/db/database';
import { type ActivityKind } from '../../core/db/entities/activity';
import { PackageRow } from '../../core/db/entities/packages';
import { findRow, hasRows, joinSql, sql, type Sql } from '../../core/db/queries';
import { isReadableName } from '../../dart/pub/package-name';

export interface ActivityFilter {
  package?: string | null;
  packageName?: string | null;
  actor?: string | null;
  token?: string | null;
  kinds?: ActivityKind[] | null;
  since?: Date | null;
  until?: Date | null;
  before?: string | null;
}

const isoTime = z.union([z.iso.datetime({ offset: true, local: true }), z.iso.date()]);

/** A time without a zone is UTC, whatever the server's zone. */
export function parseTime(field: string, text: string): Date {
  // An unencoded + in a query string arrives as a space.
  const time = text.trim().replace(/ (?=\d\d:\d\d$)/, '+');
  if (!isoTime.safeParse(time).success) {
    throw invalidInput(`"${field}" is ${quote(text)}. Give an ISO 8601 time such as 2026-01-31T09:30:00Z.`);
  }
  return new Date(/T[\d:.]+$/.test(time) ? `${time}Z` : time);
}

export const activityOfPackage = (pkg: PackageRow): Sql => sql`activity_entries WHERE packageId = ${pkg.id}`;

/** Returns SQL for the matching entries: a table name followed by a WHERE clause. */
export async function activityMatching(db: Reader, filter: ActivityFilter): Promise<Sql> {
  const parts = [await activityOfName(db, filter.package)];
  const { packageName, actor, token, kinds, since, until, before } = filter;
  if (packageName) parts.push(sql`packageName = ${packageName.trim()}`);
  if (actor) parts.push(sql`actorEmail = ${normalizeEmail(actor)}`);
  if (token) parts.push(sql`tokenId = ${token.trim()}`);
  if (kinds) parts.push(sql`kind IN (${unique(kinds)})`);
  if (since) parts.push(sql`createdAt >= ${since}`);
  if (until) parts.push(sql`createdAt < ${until}`);
  if (before) {
    parts.push(
      /^\d{1,15}$/.test(before) ? sql`id < ${Number(before)}` : sql`createdAt < ${parseTime('before', before)}`,
    );
  }
  return joinSql(parts, ' AND ');
}

/**
 * Filters by package id while the package exists, so that a package which reuses the name of a purged package does not
 * show the purged package's entries.
 */
async function activityOfName(db: Reader, name: string | null | undefined): Promise<Sql> {
  if (name === null || name === undefined) return sql`activity_entries WHERE id > 0`;
  const pkg = await findRow(db, PackageRow, { name });
  if (pkg) return activityOfPackage(pkg);
  if (isReadableName(name) && (await hasRows(db, sql`activity_entries WHERE packageName = ${name}`))) {
    return sql`activity_entries WHERE packageName = ${name}`;
  }
  throw packageNotFound(name);
}
