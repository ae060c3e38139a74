import type { PackageSource } from '../package-source';
import { isInRange, keyRange, parseConstraint, type KeyRange } from '../pub/constraint';
import { sdkConstraintOf } from '../pub/traits';
import { sortKeyOf } from '../pub/version';
import type { Task } from '../task';
import { allOrNothing, code, notRun, type Check } from './check';

function rangeOf(text: string | null): KeyRange | null {
  const constraint = text === null ? null : parseConstraint(text);
  return constraint && keyRange(constraint);
}

const keyOf = (version: string): string => sortKeyOf(version) ?? '';

const sdkRange = ({ pubspec }: PackageSource): KeyRange | null => rangeOf(sdkConstraintOf(pubspec.fields, 'sdk'));

export const isNullSafe = (source: PackageSource): boolean => sdkRange(source)?.reachesMin(keyOf('2.11.99')) === false;

/** Dart 3 runs only null-safe packages, and treats their upper bound "<3.0.0" as "<4.0.0". */
export const isDart3Compatible = (source: PackageSource): boolean =>
  isNullSafe(source) && !!sdkRange(source)?.staysBelowMax(keyOf('2.99.0'));

function allowsSdk(source: PackageSource, version: string): boolean {
  const range = sdkRange(source);
  if (!range || (version.startsWith('3.') && !isDart3Compatible(source))) return false;
  const endsAtDart3 = !range.staysBelowMax(keyOf('3.0.0')) && version.startsWith('3.');
  return endsAtDart3 || isInRange(range, keyOf(version));
}

export function checkSdk(source: PackageSource, { sdkVersion }: Task): Check {
  const title = 'The current Dart SDK is allowed';
  if (!sdkVersion)
    return notRun(title, 10, 'The server was not told the current SDK version (`PUBGATE_DART_SDK_VERSION`).');
  const sdk = sdkConstraintOf(source.pubspec.fields, 'sdk');
  if (sdk === null) return allOrNothing(title, 10, ['The pubspec has no SDK constraint. Add `environment.sdk`.']);
  return allOrNothing(title, 10, [
    !allowsSdk(source, sdkVersion) && `${code(sdk)} does not allow Dart ${sdkVersion}. Widen \`environment.sdk\`.`,
  ]);
}

export function checkDependencies(source: PackageSource, { knownPackages, sdkVersion }: Task): Check {
  const title = 'Constraints allow the latest stable version of each dependency';
  if (sdkVersion && !allowsSdk(source, sdkVersion))
    return allOrNothing(title, 10, ['They cannot be resolved with the current SDK.']);
  const known = new Map(Object.entries(knownPackages));
  const hosted = source.pubspec.dependencies.filter((each) => each.source === 'hosted');
  const unknown = hosted.filter(({ name }) => !known.get(name)?.latest).map(({ name }) => code(name));
  const notes =
    unknown.length > 0 ? [`Not checked, having no stable version on this server: ${unknown.join(', ')}.`] : [];
  if (notes[0] && unknown.length === hosted.length) return notRun(title, 10, notes[0]);

  const findings = hosted.map(({ name, constraint }) => {
    const { latest, settled, isDiscontinued } = known.get(name) ?? {};
    const isBehind = (version?: string | null): boolean =>
      !!version && !rangeOf(constraint)?.staysBelowMax(keyOf(version));
    if (isDiscontinued) return `${code(name)} is discontinued. Move away from it.`;
    if (!latest || !isBehind(latest)) return false;
    const finding = `${code(`${name}: ${constraint}`)} does not allow ${code(latest)}. Run ${code(`dart pub upgrade --major-versions ${name}`)}.`;
    if (isBehind(settled)) return finding;
    notes.push(`${finding} This costs the points once that version is 30 days old.`);
    return false;
  });
  const check = allOrNothing(title, 10, findings);
  return { ...check, notes: [...check.notes, ...notes] };
}
