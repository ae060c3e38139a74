import { compareVersions, isPrerelease, parseVersion, sortKey, VERSION_PATTERN, type PubVersion } from './version';

interface Bound {
  version: PubVersion;
  isInclusive: boolean;
}

/** A range of versions. A missing bound is open. */
export interface Constraint {
  min?: Bound;
  max?: Bound;
}

const TERM = new RegExp(`\\s*(\\^|[<>]=?|)\\s*(${VERSION_PATTERN})`, 'gy');

/** Parses a constraint as pub does. Null if pub would refuse it. */
export function parseConstraint(text: string): Constraint | null {
  const trimmed = text.trim().replace(/\s+/g, ' ');
  if (trimmed === 'any') return {};
  const terms = [...trimmed.matchAll(TERM)];
  if (terms.length === 0 || terms.map(([term]) => term).join('') !== trimmed) return null;

  const range: Constraint = {};
  for (const [, operator = '', versionText = ''] of terms) {
    const version = parseVersion(versionText);
    if (!version) return null;
    if (operator === '^') return terms.length === 1 ? compatibleWith(version) : null;
    const bound = { version, isInclusive: operator !== '<' && operator !== '>' };
    if (!operator.startsWith('<')) range.min = tighter(range.min, bound, 1);
    if (!operator.startsWith('>')) range.max = tighter(range.max, bound, -1);
  }
  return withoutPrereleasesOfMax(range);
}

/** A constraint as a lower and an upper bound on a `sortKey`, which is fast when many versions must be checked. */
export interface KeyRange {
  reachesMin: (key: string) => boolean;
  staysBelowMax: (key: string) => boolean;
}

export function keyRange({ min, max }: Constraint): KeyRange {
  const low = min && sortKey(min.version);
  const high = max && sortKey(max.version);
  return {
    reachesMin: (key) => low === undefined || key > low || (key === low && !!min?.isInclusive),
    staysBelowMax: (key) => high === undefined || key < high || (key === high && !!max?.isInclusive),
  };
}

export const isInRange = (range: KeyRange, key: string): boolean => range.reachesMin(key) && range.staysBelowMax(key);

export const allows = (constraint: Constraint, version: PubVersion): boolean =>
  isInRange(keyRange(constraint), sortKey(version));

function tighter(current: Bound | undefined, next: Bound, inward: number): Bound {
  if (!current) return next;
  const order = compareVersions(next.version, current.version);
  return order === inward || (order === 0 && !next.isInclusive) ? next : current;
}

function compatibleWith(version: PubVersion): Constraint {
  const { major, minor } = version;
  const breaking = major === 0n ? { major, minor: minor + 1n } : { major: major + 1n, minor: 0n };
  return {
    min: { version, isInclusive: true },
    max: { version: { ...breaking, patch: 0n, prerelease: [0n], build: [] }, isInclusive: false },
  };
}

/** `<2.0.0` also excludes `2.0.0-dev`, unless the range starts at a prerelease of 2.0.0. */
function withoutPrereleasesOfMax({ min, max }: Constraint): Constraint {
  if (!max || max.isInclusive || isPrerelease(max.version) || max.version.build.length > 0) return { min, max };
  const startsAtItsPrerelease =
    min &&
    isPrerelease(min.version) &&
    compareVersions({ ...min.version, prerelease: [], build: [] }, max.version) === 0;
  if (startsAtItsPrerelease) return { min, max };
  return { min, max: { version: { ...max.version, prerelease: [0n] }, isInclusive: false } };
}
