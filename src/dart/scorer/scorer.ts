import { MIB } from '../../base/units';
import { type PackageSource } from '../package-source';
import { readPackageApi } from '../parser/libraries';
import { isType } from '../parser/model';
import { exampleFileNames } from '../pub/file-kinds';
import { declaredPlatforms, declaredTags, MAX_SCREENSHOTS, PLATFORMS, screenshotsOf } from '../pub/traits';
import { Links } from '../reference/links';
import { ownEntries } from '../reference/scopes';
import { scoreOf, type ScoreResult, type Task } from '../task';
import { allOrNothing, code, notRun, section, type Check } from './check';
import { checkChangelog, checkLicenses, checkPubspec, checkReadme } from './conventions';
import { checkDependencies, checkSdk, isDart3Compatible, isNullSafe } from './dependencies';
import { detectLicenses, licenseTags } from './license';

const NEEDS_SDK = 'This needs the Dart SDK and pana on the worker.';

/** The checks of pana's report that need no SDK, with pana's sections and points. */
export function scoreWithoutSdk(source: PackageSource, task: Task): ScoreResult {
  const licenses = detectLicenses(source.files.get('LICENSE')?.toString('utf8', 0, MIB) ?? '');
  const declared = declaredPlatforms(source.pubspec.fields);
  const sections = [
    section('convention', 'Follow Dart file conventions', [
      checkPubspec(source),
      checkReadme(source),
      checkChangelog(source),
      checkLicenses(licenses),
    ]),
    section('documentation', 'Provide documentation', [checkDocComments(source), checkExample(source)]),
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
    ...(isNullSafe(source) ? ['is:null-safe'] : []),
    ...(isDart3Compatible(source) ? ['is:dart3-compatible'] : []),
    ...licenseTags(licenses),
    ...([...source.files.keys()].some((path) => /^bin\/[^/]+\.dart$/.test(path)) ? ['has:executable'] : []),
    ...(screenshotsOf(source.pubspec.fields).some(({ path }) => isScreenshot(source, path)) ? ['has:screenshot'] : []),
  ]);
}

function checkDocComments(source: PackageSource): Check {
  const title = '20% or more of the public API has doc comments';
  const libraries = readPackageApi(source).libraries.filter(({ isHidden }) => !isHidden);
  const links = new Links(libraries);
  const symbols = [
    ...libraries,
    ...links.homes.keys(),
    ...[...links.homes.keys()].filter(isType).flatMap((type) => ownEntries(links.scopeOf(type))),
  ];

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

const isScreenshot = ({ files }: PackageSource, path: string): boolean =>
  /\.(png|jpe?g|gif|webp)$/i.test(path) && (files.get(path)?.length ?? Infinity) <= 4 * MIB;

function checkExample(source: PackageSource): Check {
  const screenshots = screenshotsOf(source.pubspec.fields);
  return allOrNothing('Provide an example', 10, [
    !exampleFileNames(source.pubspec.name).some((path) => source.files.has(path)) &&
      'None was found. Add `example/main.dart` or `example/README.md`.',
    screenshots.length > MAX_SCREENSHOTS && `Name at most ${MAX_SCREENSHOTS} screenshots.`,
    ...screenshots.map(
      ({ path }) =>
        !isScreenshot(source, path) &&
        `The screenshot ${code(path)} must be a PNG, JPEG, GIF or WebP file of at most 4 MiB in the package.`,
    ),
  ]);
}

function checkPlatforms(declared: string[]): Check {
  const title = 'Support at least one platform';
  if (declared.length === 0)
    return notRun(title, 20, 'Detecting platforms needs the Dart SDK. Declare them under `platforms` in the pubspec.');
  const supported = declared.filter((name) => PLATFORMS.includes(name));
  return supported.length > 0
    ? { title, granted: 20, max: 20, notes: [`Declared, and not verified: ${supported.join(', ')}.`] }
    : allOrNothing(title, 20, [`No declared platform is known. Choose from ${PLATFORMS.join(', ')}.`]);
}
