import { toOneLine } from '../../base/text';
import { compute, type Context } from '../../core/schema/context';
import { loader } from '../../core/schema/loader';
import { keyRange, parseConstraint } from '../../dart/pub/constraint';
import type { Dependency } from '../../dart/pub/dependencies';
import { bestIn, type Candidate } from '../impact/candidates';
import { isReservedName } from '../impact/dependents';
import { loadHealthTarget, type Target } from './targets';

export enum DependencyStatus {
  CURRENT = 'current',
  OUTDATED = 'outdated',
  STRANDED = 'stranded',
  UNKNOWN = 'unknown',
}

/** The most urgent kind comes first, and lists are sorted in this order. */
export enum AttentionKind {
  STRANDED = 'stranded',
  ADVISORY = 'advisory',
  BREAKS_SEMVER = 'breaks_semver',
  NOT_HOSTED = 'not_hosted',
  DISCONTINUED = 'discontinued',
}

export interface Problem {
  kind: AttentionKind;
  advice: string;
}

export interface Health {
  status: DependencyStatus;
  latestVersion: string | null;
  problems: Problem[];
}

const loadRange = loader((context, texts: readonly string[]) =>
  compute(context, () => texts.map(parseConstraint).map((constraint) => constraint && keyRange(constraint))),
);

function strandedAdvice({ name, constraint }: Dependency, { absence, latest }: Target): string {
  if (absence) return `The dependency ${name} ${absence}. Remove or replace it, and publish again.`;
  if (!latest)
    return `Every version of the dependency ${name} is retracted or blocked. Remove or replace it, or ask its owners for a new release.`;
  return `No version of the dependency ${name} in ${toOneLine(constraint)} is available. Change the constraint to allow ${latest.version}, and publish again.`;
}

function advisoryAdvice({ name }: Dependency, { candidates, advisoryOf }: Target, best: Candidate): string {
  const clean = candidates[0]?.find(({ sortKey }) => advisoryOf(sortKey) === undefined);
  const remedy = clean
    ? `Change the constraint so that it selects ${clean.version}, which is not affected, and publish again.`
    : 'Every stable version is affected, so ask its owners for a fix.';
  return `dart pub selects ${name} ${best.version}, which has the advisory "${advisoryOf(best.sortKey)}". ${remedy}`;
}

/** Judges a dependency only by what the caller may read. */
export async function loadHealth(context: Context, dependency: Dependency): Promise<Health> {
  const { name, constraint, source, hostedUrl } = dependency;
  const [target, range] = await Promise.all([loadHealthTarget(context, dependency), loadRange(context, constraint)]);
  const problems: Problem[] = [];
  const add = (kind: AttentionKind, advice: string): number => problems.push({ kind, advice });

  const isOurs = target?.isLocal || isReservedName(context, name);
  if (source === 'hosted' && hostedUrl === null && isOurs)
    add(
      AttentionKind.NOT_HOSTED,
      `The dependency ${name} has no "hosted:" line, so dart pub may fetch it from pub.dev. Add "hosted: ${context.baseUrl}" to it, and publish again.`,
    );
  const isAheadOfCache = target?.highestKey !== undefined && !range?.reachesMin(target.highestKey);
  if (!target || !range || isAheadOfCache) return { status: DependencyStatus.UNKNOWN, latestVersion: null, problems };

  const { latest, candidates, isDiscontinued, replacedBy } = target;
  const best = bestIn(candidates, range);

  if (!best) add(AttentionKind.STRANDED, strandedAdvice(dependency, target));
  else if (target.advisoryOf(best.sortKey) !== undefined)
    add(AttentionKind.ADVISORY, advisoryAdvice(dependency, target, best));
  if (isDiscontinued)
    add(
      AttentionKind.DISCONTINUED,
      `The dependency ${name} is discontinued. ${replacedBy ? `Replace it with ${replacedBy}` : 'Remove or replace it'}, and publish again.`,
    );

  // A constraint that starts above the latest version, as one on a prerelease does, is not outdated.
  const isBehind = latest !== null && !range.staysBelowMax(latest.sortKey);
  const status = !best ? DependencyStatus.STRANDED : isBehind ? DependencyStatus.OUTDATED : DependencyStatus.CURRENT;
  return { status, latestVersion: latest?.version ?? null, problems };
}
