import { groupBy, unique } from '../../base/collections';
import { readableBy } from '../../core/auth/visibility';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { queryRows, rawSql, sql } from '../../core/db/queries';
import { compute, type Context } from '../../core/schema/context';
import { listLoader, loader } from '../../core/schema/loader';
import { isInRange, keyRange, parseConstraint, type KeyRange } from '../../dart/pub/constraint';
import { isOnThisServer } from '../packages/dependencies';
import { bestIn, highestIn, loadCandidates } from './candidates';
import { hostedUrls } from './dependents';

interface Dependent {
  name: string;
  dependentId: string;
  constraint: string;
  isReadable: number;
}

export interface ImpactEntry extends Dependent {
  fallbackId: string | null;
}

export type ImpactPage = Page<ImpactEntry> & { strandedCount: number; hiddenCount: number };

/** For each name, the packages whose latest version depends on it, sorted by name. Unlisted packages are included. */
const loadAllDependents = loader(async (context, names: readonly string[]) => {
  const rows = await queryRows<Dependent & { target: string }>(
    context.db.slowReader,
    sql`
      SELECT d.name AS target, packages.name, d.versionId AS dependentId, ${readableBy(context.principal)} AS isReadable,
        d.versionConstraint AS ${rawSql('`constraint`')}
      FROM dependencies d JOIN packages ON latestVersionId = d.versionId
      WHERE d.name IN (${names}) AND ${isOnThisServer(hostedUrls(context))} AND deletedAt IS NULL ORDER BY packages.name`,
  );
  const groups = groupBy(rows, ({ target }) => target);
  return names.map((target): Dependent[] => groups.get(target) ?? []);
});

/** Most dependents share a few constraints, so each distinct constraint is parsed only once. */
const loadRanges = loader(async (context, lists: readonly Dependent[][]) => {
  const ranges = new Map<string, KeyRange | null>();
  for (const text of unique(lists.flat().map(({ constraint }) => constraint))) {
    const constraint = await compute(context, () => parseConstraint(text));
    ranges.set(text, constraint && keyRange(constraint));
  }
  return lists.map(() => ranges);
});

/**
 * `fallbackOf` returns undefined for a dependent that is not affected, and null for a stranded dependent, whose
 * constraint allows no other version.
 */
function pageOf(
  dependents: Dependent[],
  request: PageRequest,
  fallbackOf: (dependent: Dependent) => string | null | undefined,
): ImpactPage {
  const pager = new Pager('Impact', request);
  const entries: ImpactEntry[] = [];
  let totalCount = 0;
  let strandedCount = 0;
  let hiddenCount = 0;
  for (const dependent of dependents) {
    const fallbackId = fallbackOf(dependent);
    if (fallbackId === undefined) continue;
    if (fallbackId === null) strandedCount++;
    if (dependent.isReadable) totalCount++;
    else hiddenCount++;
    if (dependent.isReadable && entries.length < pager.limit && dependent.name > (pager.after ?? ''))
      entries.push({ ...dependent, fallbackId });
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
  const [dependents, candidates] = await Promise.all([
    loadAllDependents(context, pkg.name),
    loadCandidates(context, pkg.id),
  ]);
  const ranges = await loadRanges(context, dependents);
  return compute(context, () =>
    pageOf(dependents, request, ({ constraint }) => {
      const range = ranges.get(constraint);
      if (!range || !isInRange(range, version.sortKey)) return undefined;
      return bestIn(candidates, range, ({ id }) => id === version.id)?.id ?? null;
    }),
  );
}

const loadSortKeys = listLoader<Pick<VersionRow, 'id' | 'packageId' | 'sortKey'>>(
  VersionRow,
  'packageId',
  (ids) =>
    sql`SELECT id, packageId, sortKey FROM versions WHERE packageId IN (${ids}) AND deletedAt IS NULL ORDER BY sortKey DESC`,
);

/**
 * The dependents whose constraint allows a version in `avoided`, retracted or not, each with its best version outside
 * that range.
 */
export async function loadRangeImpact(
  context: Context,
  pkg: PackageRow,
  avoided: KeyRange,
  request: PageRequest,
): Promise<ImpactPage> {
  const [dependents, candidates, all] = await Promise.all([
    loadAllDependents(context, pkg.name),
    loadCandidates(context, pkg.id),
    loadSortKeys(context, pkg.id),
  ]);
  const ranges = await loadRanges(context, dependents);
  return compute(context, () => {
    const inside = all.filter(({ sortKey }) => isInRange(avoided, sortKey));
    const outside = candidates.map((list) => list.filter(({ sortKey }) => !isInRange(avoided, sortKey)));
    return pageOf(dependents, request, ({ constraint }) => {
      const range = ranges.get(constraint);
      if (!range || !highestIn(inside, range)) return undefined;
      return bestIn(outside, range)?.id ?? null;
    });
  });
}

export async function loadPackageImpact(context: Context, pkg: PackageRow, request: PageRequest): Promise<ImpactPage> {
  const dependents = await loadAllDependents(context, pkg.name);
  return compute(context, () => pageOf(dependents, request, () => null));
}
