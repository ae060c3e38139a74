import { groupBy, unique } from '../../base/collections';
import { readableBy } from '../../core/auth/visibility';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { queryRows, rawSql, sql } from '../../core/db/queries';
import { compute, type Context } from '../../core/schema/context';
import { listLoader, loader } from '../../core/schema/loader';
import { isInRange, keyRange, parseConstraint, type KeyRange } from '../../dart/pub/constraint';
import { isOnThisServer } from '../packages/dependencies';
import { hostedUrls } from './dependents';

interface Demand {
  name: string;
  dependentId: string;
  constraint: string;
  isReadable: number;
}

export interface ImpactEntry extends Demand {
  fallbackId: string | null;
}

export type ImpactPage = Page<ImpactEntry> & { strandedCount: number; hiddenCount: number };

type Candidate = Pick<VersionRow, 'id' | 'sortKey'>;

/** Every package whose latest version depends on each name, unlisted ones included, by name. */
const loadDemands = loader(async (context, names: readonly string[]) => {
  const rows = await queryRows<Demand & { target: string }>(
    context.db.slowReader,
    sql`
      SELECT d.name AS target, packages.name, d.versionId AS dependentId, ${readableBy(context.principal)} AS isReadable,
        d.versionConstraint AS ${rawSql('`constraint`')}
      FROM dependencies d JOIN packages ON latestVersionId = d.versionId
      WHERE d.name IN (${names}) AND ${isOnThisServer(hostedUrls(context))} AND deletedAt IS NULL ORDER BY packages.name`,
  );
  const groups = groupBy(rows, ({ target }) => target);
  return names.map((target): Demand[] => groups.get(target) ?? []);
});

/** Most dependents share a few constraints, so each is read once. */
const loadRanges = loader(async (context, lists: readonly Demand[][]) => {
  const ranges = new Map<string, KeyRange | null>();
  for (const text of unique(lists.flat().map(({ constraint }) => constraint))) {
    const constraint = await compute(context, () => parseConstraint(text));
    ranges.set(text, constraint && keyRange(constraint));
  }
  return lists.map(() => ranges);
});

/** The versions that a new resolution may pick, highest first: the stable ones, which pub prefers, and the rest. */
const loadCandidates = loader(async ({ db }, packageIds: readonly string[]) => {
  const rows = await queryRows<Candidate & { packageId: string; isPrerelease: number }>(
    db.slowReader,
    sql`
      SELECT id, packageId, sortKey, isPrerelease FROM versions
      WHERE packageId IN (${packageIds}) AND deletedAt IS NULL AND NOT isRetracted ORDER BY sortKey DESC`,
  );
  const groups = groupBy(rows, ({ packageId, isPrerelease }) => `${packageId} ${isPrerelease}`);
  return packageIds.map((id) => [0, 1].map((isPrerelease): Candidate[] => groups.get(`${id} ${isPrerelease}`) ?? []));
});

function highestOther(descending: Candidate[], range: KeyRange, withoutId?: string): Candidate | undefined {
  let [low, high] = [0, descending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (range.staysBelowMax(descending[middle]?.sortKey ?? '')) high = middle;
    else low = middle + 1;
  }
  return descending.slice(low, low + 2).find(({ id, sortKey }) => id !== withoutId && range.reachesMin(sortKey));
}

/** `fallbackOf` gives undefined for a dependent that is not affected, and null for one that is stranded. */
function pageOf(
  demands: Demand[],
  request: PageRequest,
  fallbackOf: (demand: Demand) => string | null | undefined,
): ImpactPage {
  const pager = new Pager('Impact', request);
  const entries: ImpactEntry[] = [];
  let [totalCount, strandedCount, hiddenCount] = [0, 0, 0];
  for (const demand of demands) {
    const fallbackId = fallbackOf(demand);
    if (fallbackId === undefined) continue;
    if (fallbackId === null) strandedCount++;
    if (demand.isReadable) totalCount++;
    else hiddenCount++;
    if (demand.isReadable && entries.length < pager.limit && demand.name > (pager.after ?? ''))
      entries.push({ ...demand, fallbackId });
  }
  return {
    ...pager.page(
      entries,
      ({ name }) => name,
      () => totalCount,
    ),
    strandedCount,
    hiddenCount,
  };
}

export async function loadVersionImpact(
  context: Context,
  pkg: PackageRow,
  version: VersionRow,
  request: PageRequest,
): Promise<ImpactPage> {
  const [demands, candidates] = await Promise.all([loadDemands(context, pkg.name), loadCandidates(context, pkg.id)]);
  const ranges = await loadRanges(context, demands);
  return compute(context, () =>
    pageOf(demands, request, ({ constraint }) => {
      const range = ranges.get(constraint);
      if (!range || !isInRange(range, version.sortKey)) return undefined;
      return candidates.map((list) => highestOther(list, range, version.id)).find(Boolean)?.id ?? null;
    }),
  );
}

const loadSortKeys = listLoader<Candidate & { packageId: string }>(
  VersionRow,
  'packageId',
  (ids) =>
    sql`SELECT id, packageId, sortKey FROM versions WHERE packageId IN (${ids}) AND deletedAt IS NULL ORDER BY sortKey DESC`,
);

/** Who may have one of the versions in a range, retracted or not, and whether they can move out of it. */
export async function loadRangeImpact(
  context: Context,
  pkg: PackageRow,
  avoided: KeyRange,
  request: PageRequest,
): Promise<ImpactPage> {
  const [demands, candidates, all] = await Promise.all([
    loadDemands(context, pkg.name),
    loadCandidates(context, pkg.id),
    loadSortKeys(context, pkg.id),
  ]);
  const ranges = await loadRanges(context, demands);
  return compute(context, () => {
    const inside = all.filter(({ sortKey }) => isInRange(avoided, sortKey));
    const outside = candidates.map((list) => list.filter(({ sortKey }) => !isInRange(avoided, sortKey)));
    return pageOf(demands, request, ({ constraint }) => {
      const range = ranges.get(constraint);
      if (!range || !highestOther(inside, range)) return undefined;
      return outside.map((list) => highestOther(list, range)).find(Boolean)?.id ?? null;
    });
  });
}

export async function loadPackageImpact(context: Context, pkg: PackageRow, request: PageRequest): Promise<ImpactPage> {
  const demands = await loadDemands(context, pkg.name);
  return compute(context, () => pageOf(demands, request, () => null));
}
