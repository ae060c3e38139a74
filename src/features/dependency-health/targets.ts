import { LRUCache } from 'lru-cache';
import { groupBy } from '../../base/collections';
import { printable } from '../../base/printable';
import { sha256 } from '../../base/text';
import { mayRead, readableBy } from '../../core/auth/visibility';
import { AdvisoryRow } from '../../core/db/entities/advisories';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { compute, type Context } from '../../core/schema/context';
import { loader } from '../../core/schema/loader';
import { isInRange, keyRange } from '../../dart/pub/constraint';
import type { Dependency } from '../../dart/pub/dependencies';
import { isReadableName } from '../../dart/pub/package-name';
import { isPrereleaseText, sortKeyOf } from '../../dart/pub/version';
import { constraintOf } from '../advisories/affected';
import { loadCandidates, type Candidate } from '../impact/candidates';
import { isHostedHere } from '../impact/dependents';
import { currentAdvisories } from '../upstream/advisories';
import { findBlock } from '../upstream/blocklist';
import { isHeldBack, listingUrl } from '../upstream/proxy';
import type { ListingSummary } from '../upstream/remote-listing';
import { upstreamFor } from '../upstream/upstream';

/** What is known about the package that a dependency names. */
export interface Target {
  isLocal: boolean;
  /** Why the package cannot be fetched at all, such as "was deleted". */
  absence?: string;
  /** For a cached package, the highest version that the cache knows. Higher ones may have been published since. */
  highestKey?: string;
  /** Null if every version is retracted or deleted. */
  latest: Candidate | null;
  /** Stable versions and prereleases, as `loadCandidates` returns them. */
  candidates: Candidate[][];
  isDiscontinued: boolean;
  replacedBy: string | null;
  /** The summary of an advisory that affects this version, if there is one. */
  advisoryOf: (sortKey: string) => string | undefined;
}

const absent = (absence: string, isLocal = false): Target => ({
  isLocal,
  absence,
  latest: null,
  candidates: [],
  isDiscontinued: false,
  replacedBy: null,
  advisoryOf: () => undefined,
});

/** Large enough that a whole registry's dependencies need only one batch, and within SQLite's limit on parameters. */
const IN_ONE_BATCH = { maxBatchSize: 10_000 };

type LocalRow = Pick<PackageRow, 'id' | 'name' | 'revision' | 'replacedBy'> &
  Pick<VersionRow, 'version' | 'sortKey'> &
  Record<'isReadable' | 'isDeleted' | 'isDiscontinued' | 'isRetracted', number>;

/** Holds up to 100,000 versions, by package revision. Every change sets a new revision, so an entry is never stale. */
const createCandidateCache = (): LRUCache<string, Candidate[][]> =>
  new LRUCache({ maxSize: 100_000, sizeCalculation: (lists) => 1 + lists.flat().length });

/** Reading the versions of every dependency would otherwise take most of the time of an attention list. */
async function loadCachedCandidates(context: Context, id: string, revision: string): Promise<Candidate[][]> {
  const cache = context.local(createCandidateCache);
  const cached = cache.get(revision);
  if (cached) return cached;
  const lists = (await loadCandidates(context, id)).map((list) =>
    list.map(({ version, sortKey }) => ({ version, sortKey })),
  );
  cache.set(revision, lists);
  return lists;
}

/** Null if the caller may not read the package, and undefined if this server has no package of that name. */
const loadLocal = loader(async (context, names: readonly string[]): Promise<(Target | null | undefined)[]> => {
  const { db, principal } = context;
  const rows = await queryRows<LocalRow>(
    db.slowReader,
    sql`
      SELECT packages.id, name, revision, isDiscontinued, replacedBy, packages.deletedAt IS NOT NULL AS isDeleted,
        ${readableBy(principal)} AS isReadable, v.version, v.sortKey, v.isRetracted
      FROM packages LEFT JOIN versions v ON v.id = latestVersionId WHERE name IN (${names})`,
  );
  const readable = rows.filter(({ isReadable, isDeleted }) => isReadable && (!isDeleted || mayRead(principal, null)));
  const advisories = await queryRows<Pick<AdvisoryRow, 'packageId' | 'affected' | 'summary'>>(
    db.slowReader,
    sql`SELECT packageId, affected, summary FROM advisories WHERE packageId IN (${readable.map(({ id }) => id)}) AND withdrawnAt IS NULL ORDER BY position DESC`,
  );
  const ranges = groupBy(
    advisories.map((each) => ({ ...each, range: keyRange(constraintOf(each)) })),
    ({ packageId }) => packageId,
  );

  const targets = new Map<string, Target | null>(rows.map(({ name }) => [name, null]));
  await Promise.all(
    readable.map(async ({ id, name, revision, isDeleted, isDiscontinued, replacedBy, version, sortKey, isRetracted }) =>
      targets.set(
        name,
        isDeleted
          ? absent('was deleted', true)
          : {
              isLocal: true,
              latest: isRetracted ? null : { version, sortKey },
              candidates: await loadCachedCandidates(context, id, revision),
              isDiscontinued: !!isDiscontinued,
              replacedBy,
              advisoryOf: (key) => ranges.get(id)?.find(({ range }) => isInRange(range, key))?.summary,
            },
      ),
    ),
  );
  return names.map((name) => targets.get(name));
}, IN_ONE_BATCH);

/** Uses only the proxy's cache, however old, and never asks the upstream server. */
const loadCached = loader(async (context, names: readonly string[]): Promise<(Target | null)[]> => {
  const ids = names.map((name) => {
    const upstream = upstreamFor(context, name);
    const url = upstream && listingUrl({ upstream, name });
    return url ? { listing: sha256(url), advisories: sha256(`${url}/advisories`) } : { listing: '', advisories: '' };
  });
  const rows = await queryRows<{ id: string; text: string | null }>(
    context.db.slowReader,
    sql`
      SELECT id, summary AS text FROM upstream_documents WHERE id IN (${ids.map(({ listing }) => listing)})
      UNION ALL SELECT id, json FROM upstream_documents WHERE id IN (${ids.map(({ advisories }) => advisories)})`,
  );
  const texts = new Map(rows.map(({ id, text }) => [id, text]));
  return Promise.all(
    names.map(async (name, index) => {
      const summary = texts.get(ids[index]?.listing ?? '');
      const advisories = texts.get(ids[index]?.advisories ?? '');
      return summary ? compute(context, () => cachedTarget(context, name, summary, advisories ?? '{}')) : null;
    }),
  );
}, IN_ONE_BATCH);

function cachedTarget(registry: Registry, name: string, summaryJson: string, advisoriesJson: string): Target {
  const { versions, highestKey, isDiscontinued, replacedBy } = JSON.parse(summaryJson) as ListingSummary;
  const offered = versions.filter((each) => !isHeldBack(registry, name, each)).reverse();
  const candidates = [false, true].map((isPrerelease) =>
    offered.filter(({ version }) => isPrereleaseText(version) === isPrerelease),
  );
  const summaries = new Map<string | null, string>();
  for (const { id, summary, affected } of currentAdvisories(
    JSON.parse(advisoriesJson) as Record<string, unknown>,
    name,
    offered,
  ))
    for (const version of affected.flatMap((entry) => (entry.package.name === name ? entry.versions : [])))
      summaries.set(sortKeyOf(version), printable(summary || id, 200));
  return {
    isLocal: false,
    highestKey,
    latest: candidates.flat()[0] ?? null,
    candidates,
    isDiscontinued: !!isDiscontinued,
    replacedBy: replacedBy && isReadableName(replacedBy) ? replacedBy : null,
    advisoryOf: (key) => summaries.get(key),
  };
}

/** Returns null if the package is elsewhere and not cached, or if the caller may not read it. */
export async function loadHealthTarget(context: Context, dependency: Dependency): Promise<Target | null> {
  const { config, principal } = context;
  const { name, hostedUrl } = dependency;
  const isHere = isHostedHere(context, dependency);
  const local = isHere ? await loadLocal(context, name) : undefined;
  if (local !== undefined) return local;
  if (!mayRead(principal, null) || !(isHere || (config.upstreamUrl && hostedUrl === config.upstreamUrl))) return null;
  if (!upstreamFor(context, name)) return isHere && hostedUrl !== null ? absent('does not exist on this server') : null;
  return isHere && findBlock(context, name) ? absent('is blocked on this server') : loadCached(context, name);
}
