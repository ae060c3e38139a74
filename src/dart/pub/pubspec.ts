import { isUtf8 } from 'node:buffer';
import { packageRejected, quote } from '../../base/errors';
import { isRecord } from '../../base/text';
import { formatSize, KIB } from '../../base/units';
import { readDependencies, sdkCheckOf, type Dependency } from './dependencies';
import { isReadableName, newNameProblem } from './package-name';
import {
  checkConstraint,
  constraintText,
  optionalMap,
  PUBSPEC_FILE,
  rejectField,
  requiredString,
} from './pubspec-fields';
import { formatVersion, MAX_VERSION_LENGTH, parseVersion, type PubVersion } from './version';
import { parseYaml } from './yaml';

export const MAX_PUBSPEC_BYTES = 128 * KIB;

/** Limits the description that lists show. The stored pubspec keeps the full description. */
const MAX_DESCRIPTION_LENGTH = 1000;

export interface Pubspec {
  name: string;
  version: string;
  parsedVersion: PubVersion;
  description: string | null;
  topics: string[];
  dependencies: Dependency[];
  /** The whole document, as the listing serves it. */
  fields: Record<string, unknown>;
}

/**
 * Validates only the fields that `dart pub` reads from a listing. One version that it cannot read makes every version
 * of the package unusable.
 */
export function parsePubspec(bytes: Buffer): Pubspec {
  if (bytes.length > MAX_PUBSPEC_BYTES) {
    throw packageRejected(`${PUBSPEC_FILE} is larger than ${formatSize(MAX_PUBSPEC_BYTES)}.`);
  }
  // Consumers read this file from the archive, and only as UTF-8.
  if (!isUtf8(bytes) || bytes.includes(0)) throw packageRejected(`${PUBSPEC_FILE} is not UTF-8. Save it as UTF-8.`);
  const fields = parseYaml(PUBSPEC_FILE, new TextDecoder().decode(bytes), MAX_PUBSPEC_BYTES, ['environment']);
  // The environment is checked first, because the SDK constraint decides how the other fields are read.
  for (const [sdk, value] of Object.entries(optionalMap('environment', isRecord(fields) ? fields.environment : null))) {
    checkConstraint(`environment.${sdk}`, constraintText(`environment.${sdk}`, value));
  }
  const pubspec = readPubspec(fields);
  for (const { name, constraint } of pubspec.dependencies) checkConstraint(`dependencies.${name}`, constraint);
  return pubspec;
}

/**
 * This also runs on the main thread, for stored pubspecs. Parsing every constraint is slow, so only `parsePubspec`
 * checks them.
 */
export function readPubspec(fields: unknown): Pubspec {
  if (!isRecord(fields)) throw packageRejected(`${PUBSPEC_FILE} must be a map with a "name" and a "version".`);

  const name = requiredString('name', fields.name);
  if (!isReadableName(name)) rejectField('name', `is ${quote(name)}, but a name ${newNameProblem(name)}`);

  const version = requiredString('version', fields.version);
  if (version.length > MAX_VERSION_LENGTH) rejectField('version', `is longer than ${MAX_VERSION_LENGTH} characters`);
  const parsedVersion =
    parseVersion(version) ?? rejectField('version', `is ${quote(version)}; write it like 1.2.3 or 1.2.3-dev.1+4`);

  const environment = optionalMap('environment', fields.environment);
  if ('dart' in environment) rejectField('environment.dart', 'is not allowed; name it "sdk"');

  return {
    name,
    version,
    parsedVersion,
    description:
      typeof fields.description === 'string' ? fields.description.trim().slice(0, MAX_DESCRIPTION_LENGTH) : null,
    topics: Array.isArray(fields.topics) ? fields.topics.filter((topic) => typeof topic === 'string') : [],
    dependencies: readDependencies(name, fields.dependencies, sdkCheckOf(environment)),
    fields,
  };
}

/** Pub treats `01.2.3` as `1.2.3`. If both spellings were allowed, one version could have two archives. */
export function checkCanonicalVersion({ version, parsedVersion }: Pubspec): void {
  const canonical = formatVersion(parsedVersion);
  if (canonical !== version) rejectField('version', `has a leading zero; write ${canonical}`);
}
