import { quote } from '../../base/errors';
import { isRecord } from '../../base/text';
import { parseConstraint } from './constraint';
import { isReadableName } from './package-name';
import { constraintText, optionalMap, optionalString, rejectField, requiredString } from './pubspec-fields';

const MAX_DEPENDENCIES = 1000;
const MAX_URL_LENGTH = 512;

export interface Dependency {
  name: string;
  constraint: string;
  source: 'hosted' | 'git' | 'sdk';
  /** The server of a hosted dependency, normalised. Null: the consumer's default server. */
  hostedUrl: string | null;
}

/** Whether the package's minimum SDK is at least this version. The minimum SDK decides which syntax is allowed. */
type SdkCheck = (major: number, minor: number) => boolean;

export function sdkCheckOf(environment: Record<string, unknown>): SdkCheck {
  const minSdk = parseConstraint(constraintText('environment.sdk', environment.sdk))?.min?.version;
  return (major, minor) =>
    minSdk !== undefined && (minSdk.major > major || (minSdk.major === BigInt(major) && minSdk.minor >= minor));
}

/** Reads `dependencies`. Rejects any entry that would make `dart pub` fail on the package's whole listing. */
export function readDependencies(owner: string, field: unknown, needsSdk: SdkCheck): Dependency[] {
  const entries = Object.entries(optionalMap('dependencies', field));
  if (entries.length > MAX_DEPENDENCIES) rejectField('dependencies', `has more than ${MAX_DEPENDENCIES} entries`);

  return entries.map(([name, spec]) => {
    const path = `dependencies.${name}`;
    // YAML does not read these three keys as strings.
    if (!isReadableName(name) || /^(true|false|null)$/.test(name)) rejectField(path, 'is not a valid package name');
    if (name === owner) rejectField(path, 'is the package itself; remove it');

    const { version, ...sources } = isRecord(spec) ? spec : { version: spec };
    const constraint = constraintText(path, version);
    const [[source, description] = ['hosted', null], ...others] = Object.entries<unknown>(sources);
    if (others.length > 0)
      rejectField(path, `has several sources (${quote(Object.keys(sources).join(', '))}); keep one`);

    const sourcePath = `${path}.${source}`;
    switch (source) {
      case 'hosted':
        return { name, constraint, source, hostedUrl: readHostedUrl(sourcePath, description, needsSdk) };
      case 'git':
        checkGit(sourcePath, description, needsSdk);
        return { name, constraint, source, hostedUrl: null };
      case 'sdk':
        requiredString(sourcePath, description);
        return { name, constraint, source, hostedUrl: null };
      default:
        return rejectField(sourcePath, 'is not a source that consumers can use; use hosted, git or sdk');
    }
  });
}

function readHostedUrl(path: string, description: unknown, needsSdk: SdkCheck): string | null {
  if (description === null) return null;
  const isOldSyntax = !needsSdk(2, 15);
  if (isOldSyntax && typeof description === 'string' && isReadableName(description)) return null;

  const fields = typeof description === 'string' ? { url: description } : optionalMap(path, description);
  if (optionalString(`${path}.name`, fields.name) === null && isOldSyntax) {
    rejectField(path, 'needs a "name" and a "url", or an "environment.sdk" of at least 2.15');
  }
  checkKeys(path, fields, ['name', 'url'], needsSdk);
  const text = optionalString(`${path}.url`, fields.url);
  if (text === null) return null;
  return normalizeHostedUrl(text) ?? rejectField(path, 'must be an http(s) URL without a user, a query or a fragment');
}

/** Normalises a hosted URL for comparison. Returns null if `dart pub` would refuse the URL. */
export function normalizeHostedUrl(text: string): string | null {
  if (text.length > MAX_URL_LENGTH || !/^https?:\/\/[^\s/@?#\\][^\s?#\\]*$/i.test(text) || !URL.canParse(text))
    return null;
  const { origin, pathname, username, password } = new URL(text);
  return username || password ? null : origin + pathname.replace(/\/+$/, '');
}

function checkGit(path: string, description: unknown, needsSdk: SdkCheck): void {
  const fields = typeof description === 'string' ? { url: description } : optionalMap(path, description);
  checkKeys(path, fields, ['url', 'ref', 'path', 'tag_pattern'], needsSdk);

  const url = requiredString(`${path}.url`, fields.url);
  // Only the start of the URL is parsed, because parsing a long host name takes quadratic time.
  const isUrl = URL.canParse(url.slice(0, MAX_URL_LENGTH));
  const isAbsolute = url.startsWith('/') || (isUrl && /^[\w+.-]+:(\/\/[^/]*)?\/(?!\/)/.test(url));
  if (!url.includes('@') && !isAbsolute) rejectField(`${path}.url`, 'must be the absolute URL of a repository');

  const folder = optionalString(`${path}.path`, fields.path);
  if (folder !== null && /^\/|^[\w+.-]+:|[?#]|(^|\/)\.\.(\/|$)/.test(folder)) {
    rejectField(`${path}.path`, 'must be a relative path inside the repository');
  }

  const ref = optionalString(`${path}.ref`, fields.ref);
  const pattern = optionalString(`${path}.tag_pattern`, fields.tag_pattern);
  if (pattern !== null && (ref !== null || !needsSdk(3, 9) || pattern.split('{{version}}').length !== 2)) {
    rejectField(`${path}.tag_pattern`, 'needs one {{version}}, no "ref", and an "environment.sdk" of at least 3.9');
  }
}

function checkKeys(path: string, fields: object, known: string[], needsSdk: SdkCheck): void {
  const unknown = Object.keys(fields).find((key) => !known.includes(key));
  if (unknown !== undefined && needsSdk(3, 7)) {
    rejectField(`${path}.${unknown}`, `is unknown; the keys here are ${known.join(', ')}`);
  }
}
