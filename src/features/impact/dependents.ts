import { groupBy } from '../../base/collections';
import { hostedUrlsOf } from '../../base/config';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { queryRows, selectRows, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loader } from '../../core/schema/loader';
import { allows, parseConstraint } from '../../dart/pub/constraint';
import type { Dependency } from '../../dart/pub/dependencies';
import { parseVersion, type PubVersion } from '../../dart/pub/version';
import { isOnThisServer } from '../packages/dependencies';
import { LISTED_PACKAGES, loadPackagePage } from '../packages/lists';
import { loadPackage } from '../packages/loaders';

export interface ImpactEntry {
  name: string;
  dependentId: string;
  constraint: string;
  fallbackId: string | null;
}

export type ImpactPage = Page<ImpactEntry> & { strandedCount: number };

const hostedUrls = ({ config, baseUrl }: Context): string[] => [
  baseUrl,
  ...hostedUrlsOf(config, new URL(baseUrl).port || 80),
];

/** The package here that a dependency means, if any. */
export async function loadTarget(
  context: Context,
  { name, source, hostedUrl }: Dependency,
): Promise<PackageRow | null> {
  return source === 'hosted' && (hostedUrl === null || hostedUrls(context).includes(hostedUrl))
    ? loadPackage(context, name)
    : null;
}

export function loadDependents(context: Context, pkg: PackageRow, request: PageRequest): Promise<Page<PackageRow>> {
  const dependingVersions = sql`SELECT d.versionId FROM dependencies d WHERE d.name = ${pkg.name} AND ${isOnThisServer(hostedUrls(context))}`;
  return loadPackagePage(context, sql`${LISTED_PACKAGES} AND latestVersionId IN (${dependingVersions})`, request);
}

/** Every package whose latest version depends on each name, unlisted ones included. */
const loadDemands = loader(async (context, names: readonly string[]) => {
  const rows = await queryRows<{ target: string; name: string; dependentId: string; versionConstraint: string }>(
    context.db.reader,
    sql`
      SELECT d.name AS target, p.name, d.versionId AS dependentId, d.versionConstraint
      FROM dependencies d JOIN packages p ON p.latestVersionId = d.versionId
      WHERE d.name IN (${names}) AND ${isOnThisServer(hostedUrls(context))} AND p.deletedAt IS NULL`,
  );
  const groups = groupBy(rows, ({ target }) => target);
  return names.map(
    (target) =>
      groups
        .get(target)
        ?.map(({ name, dependentId, versionConstraint }) => ({ name, dependentId, constraint: versionConstraint })) ??
      [],
  );
});

/** The versions that a new resolution may pick, in pub's order of preference. */
const loadCandidates = loader(async ({ db }, packageIds: readonly string[]) => {
  const rows = await selectRows(
    db.reader,
    VersionRow,
    sql`
      SELECT id, packageId, version FROM versions WHERE packageId IN (${packageIds}) AND deletedAt IS NULL AND NOT isRetracted
      ORDER BY isPrerelease, sortKey DESC`,
  );
  const groups = groupBy(rows, ({ packageId }) => packageId);
  return packageIds.map(
    (id) => groups.get(id)?.map((row) => ({ id: row.id, version: parseVersion(row.version) })) ?? [],
  );
});

function pageOf(entries: ImpactEntry[], request: PageRequest): ImpactPage {
  const page = new Pager('Impact', request).slice(entries, ({ name }) => name);
  return { ...page, strandedCount: entries.filter(({ fallbackId }) => fallbackId === null).length };
}

export async function loadVersionImpact(
  context: Context,
  pkg: PackageRow,
  { id, version }: VersionRow,
  request: PageRequest,
): Promise<ImpactPage> {
  const [demands, candidates] = await Promise.all([loadDemands(context, pkg.name), loadCandidates(context, pkg.id)]);

  // Most dependents share a few constraints, so each is judged once.
  const fallbacks = new Map<string, string | null>();
  for (const text of new Set(demands.map(({ constraint }) => constraint))) {
    const constraint = parseConstraint(text);
    const isAllowed = (each: PubVersion | null): boolean =>
      constraint !== null && each !== null && allows(constraint, each);
    if (!isAllowed(parseVersion(version))) continue;
    fallbacks.set(text, candidates.find((each) => each.id !== id && isAllowed(each.version))?.id ?? null);
  }
  const affected = demands.filter(({ constraint }) => fallbacks.has(constraint));
  return pageOf(
    affected.map((demand) => ({ ...demand, fallbackId: fallbacks.get(demand.constraint) ?? null })),
    request,
  );
}

export async function loadPackageImpact(context: Context, pkg: PackageRow, request: PageRequest): Promise<ImpactPage> {
  return pageOf(
    (await loadDemands(context, pkg.name)).map((demand) => ({ ...demand, fallbackId: null })),
    request,
  );
}
