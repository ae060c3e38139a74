import { groupBy } from '../../base/collections';
import { VersionRow } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import { loader } from '../../core/schema/loader';
import type { KeyRange } from '../../dart/pub/constraint';

export type Candidate = Pick<VersionRow, 'version' | 'sortKey'>;

/**
 * The versions that a new resolution may pick, as two lists: stable versions, which pub prefers, and prereleases. Each
 * list has the highest version first.
 */
export const loadCandidates = loader(
  async ({ db }, packageIds: readonly string[]) => {
    const rows = await queryRows<Candidate & { id: string; packageId: string; isPrerelease: number }>(
      db.slowReader,
      sql`
        SELECT id, packageId, version, sortKey, isPrerelease FROM versions
        WHERE packageId IN (${packageIds}) AND deletedAt IS NULL AND NOT isRetracted ORDER BY packageId DESC, sortKey DESC`,
    );
    const groups = groupBy(rows, ({ packageId }) => packageId);
    return packageIds.map((id) =>
      [0, 1].map((flag) => groups.get(id)?.filter(({ isPrerelease }) => isPrerelease === flag) ?? []),
    );
  },
  { maxBatchSize: 10_000 },
);

/** The highest version in the range. `isExcluded` may exclude at most one version. */
export function highestIn<Each extends { sortKey: string }>(
  descending: Each[],
  range: KeyRange,
  isExcluded?: (each: Each) => boolean,
): Each | undefined {
  let low = 0;
  let high = descending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (range.staysBelowMax(descending[middle]?.sortKey ?? '')) high = middle;
    else low = middle + 1;
  }
  return descending.slice(low, low + 2).find((each) => !isExcluded?.(each) && range.reachesMin(each.sortKey));
}

/** The version that pub would pick: the highest stable version in the range, or else the highest prerelease. */
export function bestIn<Each extends { sortKey: string }>(
  candidates: Each[][],
  range: KeyRange,
  isExcluded?: (each: Each) => boolean,
): Each | undefined {
  return candidates.map((list) => highestIn(list, range, isExcluded)).find(Boolean);
}
