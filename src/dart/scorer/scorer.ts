import { unique } from '../../base/collections';
import { isRecord } from '../../base/text';
import { findExamplePath, findProse, LICENSE_STEMS, type PackageSource } from '../package-source';
import { readPackageApi } from '../parser/libraries';
import { isVisible } from '../parser/model';
import { allows, parseConstraint } from '../pub/constraint';
import { declaredPlatforms, declaredTags, PLATFORMS } from '../pub/traits';
import { parseVersion } from '../pub/version';
import { scoreOf, type ScoreResult, type Task } from '../task';
import { allOrNothing, code, notRun, section, type Check } from './check';
import { checkChangelog, checkLicense, checkPubspec, checkReadme } from './conventions';
import { detectLicense } from './license';

const NEEDS_SDK = 'This needs the Dart SDK and pana on the worker.';

/** The checks of pana's report that need no SDK, with pana's sections and points. */
export async function scoreWithoutSdk(source: PackageSource, task: Task): Promise<ScoreResult> {
  const licenseText = findProse(source, ...LICENSE_STEMS);
  const license = licenseText ? detectLicense(licenseText.toString()) : null;
  const declared = declaredPlatforms(source.pubspec.fields);
  const sections = [
    section('convention', 'Follow Dart file conventions', [
      checkPubspec(source),
      checkReadme(source),
      checkChangelog(source),
      checkLicense(license),
    ]),
    section('documentation', 'Provide documentation', [await checkDocComments(source), checkExample(source)]),
    section('platform', 'Platform support', [checkPlatforms(declared)]),
    section('analysis', 'Pass static analysis', [
      notRun('No errors, warnings, lints or formatting issues', 50, NEEDS_SDK),
    ]),
    section('dependency', 'Support up-to-date dependencies', [
      checkDependencies(source, task),
      checkSdk(source, task),
      notRun('The lower bounds of dependencies pass analysis', 20, NEEDS_SDK),
    ]),
  ];
  return scoreOf('builtin', sections, [
    ...declaredTags(source.pubspec.fields),
    `license:${license?.id.toLowerCase() ?? 'unknown'}`,
    ...(license?.isOsiApproved ? ['license:osi-approved'] : []),
  ]);
}

async function checkDocComments(source: PackageSource): Promise<Check> {
  const title = '20% or more of the public API has doc comments';
  const { libraries } = await readPackageApi(source);
  const declarations = unique(libraries.flatMap((library) => library.declarations));
  const symbols = declarations.flatMap((each) => [each, ...each.members.filter(isVisible)]);
  if (symbols.length === 0) return notRun(title, 10, 'No public API was found under `lib/`.');

  const missing = symbols.filter(({ doc }) => doc === '');
  const documented = symbols.length - missing.length;
  const check = allOrNothing(title, 10, [
    documented * 5 < symbols.length &&
      `Add \`///\` comments, starting with ${missing
        .slice(0, 5)
        .map(({ name }) => code(name))
        .join(', ')}.`,
  ]);
  return { ...check, notes: [`${documented} of ${symbols.length} public symbols have one.`, ...check.notes] };
}

const checkExample = (source: PackageSource): Check =>
  allOrNothing('Provide an example', 10, [
    !findExamplePath(source) && 'None was found. Add `example/main.dart` or `example/README.md`.',
  ]);

function checkPlatforms(declared: string[]): Check {
  const title = 'Support at least one platform';
  if (declared.length === 0)
    return notRun(title, 20, 'Detecting platforms needs the Dart SDK. Declare them under `platforms` in the pubspec.');
  const supported = declared.filter((name) => PLATFORMS.includes(name));
  return supported.length > 0
    ? { title, granted: 20, max: 20, notes: [`Declared, and not verified: ${supported.join(', ')}.`] }
    : allOrNothing(title, 20, [`No declared platform is known. Choose from ${PLATFORMS.join(', ')}.`]);
}

function isAllowed(constraintText: string, versionText: string): boolean {
  const [constraint, version] = [parseConstraint(constraintText), parseVersion(versionText)];
  return constraint !== null && version !== null && allows(constraint, version);
}

function checkDependencies({ pubspec }: PackageSource, { knownVersions }: Task): Check {
  const title = 'Constraints allow the latest stable version of each dependency';
  const latestOf = new Map(Object.entries(knownVersions));
  const hosted = pubspec.dependencies.filter(({ source }) => source === 'hosted');
  const unknown = hosted.filter(({ name }) => !latestOf.has(name)).map(({ name }) => code(name));
  const skipped =
    unknown.length > 0 ? [`Not checked, having no stable version on this server: ${unknown.join(', ')}.`] : [];
  if (skipped[0] && unknown.length === hosted.length) return notRun(title, 10, skipped[0]);

  const check = allOrNothing(
    title,
    10,
    hosted.map(({ name, constraint }) => {
      const latest = latestOf.get(name);
      return (
        !!latest &&
        !isAllowed(constraint, latest) &&
        `${code(`${name}: ${constraint}`)} does not allow ${code(latest)}. Run ${code(`dart pub upgrade --major-versions ${name}`)}.`
      );
    }),
  );
  return { ...check, notes: [...check.notes, ...skipped] };
}

function checkSdk({ pubspec: { fields } }: PackageSource, { sdkVersion }: Task): Check {
  const title = 'The current Dart SDK is allowed';
  if (!sdkVersion)
    return notRun(title, 10, 'The server was not told the current SDK version (`PUBGATE_DART_SDK_VERSION`).');
  const sdk = isRecord(fields.environment) && fields.environment.sdk;
  if (typeof sdk !== 'string')
    return allOrNothing(title, 10, ['The pubspec has no SDK constraint. Add `environment.sdk`.']);
  // Dart 3 takes a null-safe package's "<3.0.0" for "<4.0.0".
  const isNullSafe = !isAllowed(sdk, '2.11.99') && isAllowed(sdk, '2.99.0');
  const isOk = isAllowed(sdk, sdkVersion) || (isNullSafe && sdkVersion.startsWith('3.'));
  return allOrNothing(title, 10, [
    !isOk && `${code(sdk)} does not allow Dart ${sdkVersion}. Widen \`environment.sdk\`.`,
  ]);
}
