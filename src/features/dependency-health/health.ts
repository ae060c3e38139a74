import { toOneLine } from '../../base/text';
import { compute, type Context } from '../../core/schema/context';
import { loader } from '../../core/schema/loader';
import { keyRange, parseConstraint } from '../../dart/pub/constraint';
import type { Dependency } from '../../dart/pub/dependencies';
import { highestIn } from '../impact/candidates';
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

function strandedAdvice({ name, constraint }: Dependency, { isDeleted, latest }: Target): string {
  if (isDeleted) return `${name} was deleted. Publish a version without it, or ask its owners to restore it.`;
  if (!latest)
    return `No version of ${name} is available. Publish a version without it, or ask its owners for a new release.`;
  return `${name}: ${toOneLine(constraint)} allows no version that is available. Publish a version that allows ${name} ${latest.version}.`;
}

function advisoryAdvice({ name }: Dependency, { latest, advisoryOf }: Target, summary: string): string {
  const remedy =
    latest && advisoryOf(latest.sortKey) === undefined
      ? `Publish a version that allows ${name} ${latest.version}, which is not affected.`
      : 'Its latest version is affected too, so ask its owners for a fix, or avoid the affected versions.';
  return `The best version of ${name} that you allow has the advisory "${summary}". ${remedy}`;
}

/** Judges a dependency only by what the caller may read. */
export async function loadHealth(context: Context, dependency: Dependency): Promise<Health> {
  const { name, constraint, source, hostedUrl } = dependency;
  const [target, range] = await Promise.all([loadHealthTarget(context, dependency), loadRange(context, constraint)]);
  const problems: Problem[] = [];
  const add = (kind: AttentionKind, advice: string): number => problems.push({ kind, advice });

  const isOurs = (target?.isLocal && !target.isDeleted) || isReservedName(context, name);
  if (source === 'hosted' && hostedUrl === null && isOurs)
    add(
      AttentionKind.NOT_HOSTED,
      `${name} has no "hosted:", so consumers may get a stranger's package from pub.dev. Publish a version with "hosted: ${context.baseUrl}" under ${name}.`,
    );
  if (!target || !range) return { status: DependencyStatus.UNKNOWN, latestVersion: null, problems };

  const { latest, candidates, isDiscontinued, replacedBy } = target;
  const best = candidates.map((list) => highestIn(list, range)).find(Boolean);
  const advisory = best && target.advisoryOf(best.sortKey);
  if (!best) add(AttentionKind.STRANDED, strandedAdvice(dependency, target));
  if (advisory !== undefined) add(AttentionKind.ADVISORY, advisoryAdvice(dependency, target, advisory));
  if (isDiscontinued)
    add(
      AttentionKind.DISCONTINUED,
      `${name} is discontinued. Publish a version ${replacedBy ? `that uses ${replacedBy} instead` : 'without it'}.`,
    );

  // A constraint that starts above the latest version, as one on a prerelease does, is not outdated.
  const isBehind = latest !== null && !range.staysBelowMax(latest.sortKey);
  const status = !best ? DependencyStatus.STRANDED : isBehind ? DependencyStatus.OUTDATED : DependencyStatus.CURRENT;
  return { status, latestVersion: latest?.version ?? null, problems };
}
