import { readableBy } from '../../core/auth/visibility';
import { JobStatus } from '../../core/db/entities/analysis';
import { PackageRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { countRows, joinSql, queryRows, rawSql, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loader, sumLoader, type Loader } from '../../core/schema/loader';
import { LIVE_JOBS } from '../jobs/loaders';
import { CAN_BE_PUBLISHED, HAS_ACTIVE_MEMBER } from '../leaving/sole';
import { loadSparsePackagePage } from '../packages/lists';
import { inLast30Days } from '../search/recent-downloads';
import { AllPackagesArgs, Overview } from './types';

const LIVE_PACKAGES = sql`packages WHERE deletedAt IS NULL`;

export async function loadOverview({ db }: Context): Promise<Overview> {
  const count = (source: Sql): Promise<number> => countRows(db.slowReader, source);
  async function sum(column: string, source: Sql): Promise<number> {
    const [row] = await queryRows<{ total: number | string | null }>(
      db.slowReader,
      sql`SELECT SUM(${rawSql(column)}) AS total FROM ${source}`,
    );
    return Number(row?.total ?? 0);
  }

  return {
    packageCount: await count(LIVE_PACKAGES),
    unpublishableCount: await count(sql`${LIVE_PACKAGES} AND NOT ${CAN_BE_PUBLISHED}`),
    versionCount: await count(
      sql`versions WHERE deletedAt IS NULL AND packageId NOT IN (SELECT id FROM packages WHERE deletedAt IS NOT NULL)`,
    ),
    userCount: await count(sql`users WHERE isActive`),
    downloadsLast30Days: await sum('total', sql`downloads WHERE ${inLast30Days()}`),
    pendingJobCount: await count(sql`jobs WHERE dueAt IS NOT NULL`),
    failedJobCount: await count(sql`${LIVE_JOBS} AND status = ${JobStatus.FAILED}`),
    storage: {
      archives: await sum('archiveSize', sql`versions WHERE archiveKey <> ''`),
      docs: await sum('bundleSize', sql`docs`),
      pages: await sum('bundleSize', sql`contents`),
      proxied: await sum('archiveSize', sql`upstream_archives`),
    },
  };
}

export function loadAllPackages(
  context: Context,
  { nameContains, canBePublished, ...request }: AllPackagesArgs,
): Promise<Page<PackageRow>> {
  const conditions = [sql`${LIVE_PACKAGES} AND ${readableBy(context.principal)}`];
  if (nameContains?.trim())
    conditions.push(sql`INSTR(LOWER(name), ${nameContains.trim().slice(0, 100).toWellFormed().toLowerCase()}) > 0`);
  if (typeof canBePublished === 'boolean')
    conditions.push(canBePublished ? CAN_BE_PUBLISHED : sql`NOT ${CAN_BE_PUBLISHED}`);
  return loadSparsePackagePage(context, joinSql(conditions, ' AND '), request);
}

/** Creates a loader that tells whether the SQL condition holds for the row with a given id. */
const conditionLoader = (table: string, condition: Sql): Loader<string, boolean> =>
  loader(async ({ db }, ids: readonly string[]) => {
    const rows = await queryRows<{ id: string }>(
      db.reader,
      sql`SELECT id FROM ${rawSql(table)} WHERE id IN (${ids}) AND ${condition}`,
    );
    const holds = new Set(rows.map(({ id }) => id));
    return ids.map((id) => holds.has(id));
  });

export const loadCanBePublished = conditionLoader('packages', CAN_BE_PUBLISHED);
export const loadHasAbleMember = conditionLoader('publishers', HAS_ACTIVE_MEMBER);

export const loadArchiveBytes = sumLoader(
  (ids) => sql`
    SELECT packageId AS id, SUM(archiveSize) AS total FROM versions WHERE packageId IN (${ids}) AND deletedAt IS NULL GROUP BY packageId`,
);
