/** A version by the rules of pub_semver, which differ from npm's: a build suffix orders versions. */
export interface PubVersion {
  major: bigint;
  minor: bigint;
  patch: bigint;
  prerelease: Identifier[];
  build: Identifier[];
}

type Identifier = bigint | string;

export const MAX_VERSION_LENGTH = 64;

const IDENTIFIERS = '[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*';
export const VERSION_PATTERN = `\\d+\\.\\d+\\.\\d+(?:-${IDENTIFIERS})?(?:\\+${IDENTIFIERS})?`;

const WHOLE_VERSION = new RegExp(`^${VERSION_PATTERN}$`);
const MAX_INT64 = 2n ** 63n - 1n;

function parseIdentifiers(text: string | undefined): Identifier[] {
  // Pub reads digits that overflow its 64-bit integer as text.
  const isNumber = (part: string): boolean => /^\d+$/.test(part) && BigInt(part) <= MAX_INT64;
  return text?.split('.').map((part) => (isNumber(part) ? BigInt(part) : part)) ?? [];
}

export function parseVersion(text: string): PubVersion | null {
  if (!WHOLE_VERSION.test(text)) return null;
  const [, core, prerelease, build] = /^([\d.]+)(?:-([^+]+))?(?:\+(.+))?$/.exec(text) ?? [];
  const [major, minor, patch] = parseIdentifiers(core);
  if (typeof major !== 'bigint' || typeof minor !== 'bigint' || typeof patch !== 'bigint') return null;
  return { major, minor, patch, prerelease: parseIdentifiers(prerelease), build: parseIdentifiers(build) };
}

/** The canonical spelling, without leading zeros. */
export function formatVersion({ major, minor, patch, prerelease, build }: PubVersion): string {
  const suffix = (mark: string, parts: Identifier[]): string => (parts.length > 0 ? mark + parts.join('.') : '');
  return `${major}.${minor}.${patch}${suffix('-', prerelease)}${suffix('+', build)}`;
}

export const isPrerelease = (version: PubVersion): boolean => version.prerelease.length > 0;

/** Like `isPrerelease`, but avoids the cost of parsing. The text must be a valid version. */
export const isPrereleaseText = (version: string): boolean => /^[\d.]+-/.test(version);

/**
 * Returns ASCII text whose byte order is the version order, so that a database index can sort versions. Each number
 * starts with a letter that encodes its length. The markers sort in this order: `!` (end of a list or a word), `#` (a
 * number), `$` (a word), `~` (no prerelease). The key is stored in the database, so changing this format needs a
 * migration.
 */
export function sortKey({ major, minor, patch, prerelease, build }: PubVersion): string {
  const number = (value: bigint): string => String.fromCharCode(64 + String(value).length) + value;
  const list = (parts: Identifier[]): string =>
    `${parts.map((part) => (typeof part === 'bigint' ? `#${number(part)}` : `$${part}!`)).join('')}!`;
  return [major, minor, patch].map(number).join('') + (prerelease.length > 0 ? list(prerelease) : '~') + list(build);
}

export function compareVersions(a: PubVersion, b: PubVersion): number {
  const left = sortKey(a);
  const right = sortKey(b);
  return left < right ? -1 : Number(left > right);
}

/** Returns null if the text is not a valid version, so that a lookup finds nothing. */
export function sortKeyOf(text: string): string | null {
  const version = text.length <= MAX_VERSION_LENGTH && parseVersion(text);
  return version ? sortKey(version) : null;
}
