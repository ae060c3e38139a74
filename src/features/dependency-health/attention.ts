import { isReadOnlyRole, signedIn } from '../../core/auth/principal';
import { isOwnedBy, readableBy } from '../../core/auth/visibility';
import { ActivityKind } from '../../core/db/entities/activity';
import { DependencyRow } from '../../core/db/entities/packages';
import { OffsetPager, type Page, type PageRequest } from '../../core/db/pages';
import { queryRows, Sql, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loadCount, unionOf } from '../../core/schema/page-loader';
// Many packages share the same few dependencies. So each distinct dependency is judged once, as a "cause", and only
// the packages on the requested page are loaded.

import type { Dependency } from '../../dart/pub/dependencies';
import { AttentionKind, loadHealth, type Problem } from './health';
import { dependencyOf } from './usages';

interface Item extends Problem {
  packageId: string;
  dependency: Dependency | null;
}

/** One problem, and the packages that have it. */
interface Cause extends Problem {
  dependency: Dependency | null;
  total: number;
  /** A table and WHERE clause that has one row of `packages` for each affected package. */
  source: () => Sql;
}

const KINDS = Object.values(AttentionKind);

const SEMVER_ADVICE =
  'The latest version breaks the API, but its version number says that it is compatible. Retract it, and publish it again as a new major version.';

/**
 * Nobody maintains a discontinued package, so its problems would stay on the list forever. The `= 1` makes SQLite read
 * the packages in table order, which for a large scope takes half as long as looking each one up by its owner.
 */
const maintained = (context: Context, scope: Sql): Sql =>
  sql`packages.deletedAt IS NULL AND NOT packages.isDiscontinued AND (${scope}) = 1 AND ${readableBy(context.principal)}`;

async function loadDependencyCauses(context: Context, scope: Sql): Promise<Cause[]> {
  // CROSS JOIN fixes the order in which SQLite reads the tables. Each query starts from the table that has fewer
  // matches.
  const isUse = sql`d.versionId = latestVersionId AND ${maintained(context, scope)}`;
  const rows = await queryRows<Omit<DependencyRow, 'versionId'> & { total: number }>(
    context.db.slowReader,
    sql`
      SELECT d.name, versionConstraint, hostedUrl, COUNT(*) AS total FROM packages CROSS JOIN dependencies d WHERE ${isUse}
      GROUP BY d.name, versionConstraint, hostedUrl ORDER BY d.name, versionConstraint, hostedUrl`,
  );
  const causes = rows.map(async ({ total, ...row }) => {
    const dependency = dependencyOf(row);
    const source = (): Sql =>
      sql`dependencies d CROSS JOIN packages WHERE ${isUse} AND d.name = ${row.name}
 AND versionConstraint = ${row.versionConstraint} AND COALESCE(hostedUrl, '') = ${row.hostedUrl ?? ''}`;
    return (await loadHealth(context, dependency)).problems.map((problem) => ({
      ...problem,
      dependency,
      total,
      source,
    }));
  });
  return (await Promise.all(causes)).flat();
}

/** The log records a break when the version is published. Comparing all APIs again would take far too long. */
async function loadSemverCause(context: Context, scope: Sql): Promise<Cause> {
  const source = sql`(
      SELECT DISTINCT v.id FROM activity_entries e JOIN packages p ON p.id = e.packageId JOIN versions v ON v.id = p.latestVersionId
      WHERE e.kind = ${ActivityKind.PACKAGE_SEMVER_BROKEN} AND e.version = v.version AND e.createdAt >= v.publishedAt) broken
    CROSS JOIN packages WHERE latestVersionId = broken.id AND ${maintained(context, scope)}`;
  const total = await loadCount(context, source);
  return { kind: AttentionKind.BREAKS_SEMVER, advice: SEMVER_ADVICE, dependency: null, total, source: () => source };
}

/** `scope` is an SQL condition on `packages`. */
async function loadAttention(context: Context, scope: Sql, request: PageRequest): Promise<Page<Item>> {
  const pager = new OffsetPager('AttentionItem', request);
  const causes = [...(await loadDependencyCauses(context, scope)), await loadSemverCause(context, scope)];
  causes.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));

  const onPage: Cause[] = [];
  const queries: Sql[] = [];
  let totalCount = 0;
  for (const cause of causes) {
    const first = Math.max(0, pager.offset - totalCount);
    const size = Math.min(cause.total, pager.offset + pager.limit - totalCount) - first;
    totalCount += cause.total;
    if (size <= 0) continue;
    onPage.push(cause);
    queries.push(
      sql`SELECT packages.id, packages.name FROM ${cause.source()} ORDER BY packages.name LIMIT ${size} OFFSET ${first}`,
    );
  }
  const rows =
    queries.length > 0
      ? await queryRows<{ slot: number; id: string }>(
          context.db.slowReader,
          sql`${unionOf(queries)} ORDER BY slot, name`,
        )
      : [];
  const items = rows.map(({ slot, id }) => ({ ...(onPage[slot] as Cause), packageId: id }));
  return pager.pageOf(items, () => totalCount);
}

export const loadViewerAttention = (context: Context, request: PageRequest): Promise<Page<Item>> => {
  const { id, role } = signedIn(context.principal).user;
  return loadAttention(context, isReadOnlyRole(role) ? sql`1 = 0` : isOwnedBy(sql`${id}`), request);
};

export const loadAllAttention = (context: Context, request: PageRequest): Promise<Page<Item>> =>
  loadAttention(context, sql`1 = 1`, request);
