import { groupBy } from '../../base/collections';
import { DAY, dayOf } from '../../base/units';
import { DownloaderRow } from '../../core/db/entities/downloads';
import { type PackageRow, type VersionRow } from '../../core/db/entities/packages';
import { OffsetPager, type Page, type PageRequest } from '../../core/db/pages';
import { queryRows, selectRows, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { sumLoader } from '../../core/schema/loader';
import { loadCount } from '../../core/schema/page-loader';
import { inLast30Days } from '../search/recent-downloads';
import { oldestDownloaderTime } from './records';
import { type Downloader, type DownloadWeek } from './types';

export const WEEKS = 26;
const MAX_LISTED_VERSIONS = 5;

export const loadRecentDownloads = sumLoader(
  (ids) => sql`
    SELECT packageId AS id, SUM(total) AS total FROM downloads WHERE packageId IN (${ids}) AND ${inLast30Days()} GROUP BY packageId`,
);

/** The last week ends with today, so that it is as long as the others. */
export async function loadWeeks({ db }: Context, packageId: string): Promise<DownloadWeek[]> {
  const firstDay = dayOf(Date.now()) - 7 * WEEKS + 1;
  const inWeeks = sql`d.packageId = ${packageId} AND d.day >= ${firstDay}`;
  const top = await queryRows<{ id: string; version: string; sortKey: string }>(
    db.slowReader,
    sql`
      SELECT v.id, v.version, v.sortKey FROM downloads d JOIN versions v ON v.id = d.versionId WHERE ${inWeeks} AND v.deletedAt IS NULL
      GROUP BY v.id, v.version, v.sortKey ORDER BY SUM(d.total) DESC, v.sortKey DESC LIMIT ${MAX_LISTED_VERSIONS}`,
  );
  const days = await queryRows<{ day: number; id: string | null; total: number | string }>(
    db.slowReader,
    sql`
      SELECT d.day, CASE WHEN d.versionId IN (${top.map(({ id }) => id)}) THEN d.versionId END AS id, SUM(d.total) AS total
      FROM downloads d WHERE ${inWeeks} GROUP BY 1, 2`,
  );
  top.sort((a, b) => (a.sortKey < b.sortKey ? 1 : -1));

  const weeks = groupBy(days, ({ day }) => Math.floor((day - firstDay) / 7));
  const sum = (rows: typeof days): number => rows.reduce((count, { total }) => count + Number(total), 0);
  return Array.from({ length: WEEKS }, (_, week) => {
    const rows = weeks.get(week) ?? [];
    return {
      start: new Date((firstDay + 7 * week) * DAY),
      count: sum(rows),
      versions: top.map(({ id, version }) => ({ version, count: sum(rows.filter((row) => row.id === id)) })),
    };
  });
}

/** Lists who downloaded the versions that match an SQL condition on `versions`, most recent download first. */
export async function loadDownloaders(
  context: Context,
  versions: Sql,
  request: PageRequest,
): Promise<Page<Downloader>> {
  const pager = new OffsetPager('Downloader', request);
  const grouped = sql`
    SELECT u.email, d.tokenId, MAX(d.tokenName) AS tokenName, MAX(d.lastDownloadedAt) AS lastDownloadedAt, u.isEmailVerified
    FROM downloaders d JOIN users u ON u.id = d.userId
    WHERE d.versionId IN (SELECT id FROM versions WHERE ${versions}) AND d.lastDownloadedAt >= ${oldestDownloaderTime()}
    GROUP BY u.email, u.isEmailVerified, d.tokenId`;
  const rows = await selectRows(
    context.db.slowReader,
    DownloaderRow,
    sql`${grouped} ORDER BY 4 DESC, 1, 2 LIMIT ${pager.limit} OFFSET ${pager.offset}`,
  );
  return pager.pageOf(rows as (DownloaderRow & Downloader)[], () => loadCount(context, sql`(${grouped}) downloader`));
}

export const loadVersionDownloaders = (
  context: Context,
  { id }: VersionRow,
  request: PageRequest,
): Promise<Page<Downloader>> => loadDownloaders(context, sql`id = ${id}`, request);

export const loadPackageDownloaders = (
  context: Context,
  { id }: PackageRow,
  request: PageRequest,
): Promise<Page<Downloader>> => loadDownloaders(context, sql`packageId = ${id}`, request);
