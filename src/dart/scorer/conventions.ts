import { isUtf8 } from 'node:buffer';
import { isRecord } from '../../base/text';
import { urlsIn } from '../markdown/render';
import type { PackageSource } from '../package-source';
import { shownText } from '../pub/manifest';
import { keysOf, pluginOf } from '../pub/traits';
import { allOrNothing, code, type Check } from './check';
import type { License } from './license';

/** The share of non-ASCII characters, calculated as in pana. */
function nonAsciiShare(text: string): number {
  const printable = [...text].filter((character) => character > ' ');
  return printable.filter((character) => character > '\x7f').length / (printable.length || 1);
}

export function checkPubspec({ pubspec: { description, dependencies, fields }, files }: PackageSource): Check {
  const { length } = description ?? '';
  const executables = isRecord(fields.executables) ? Object.entries(fields.executables) : [];
  const unknownSdks = keysOf(fields, 'environment').filter((name) => name !== 'sdk' && name !== 'flutter');
  const plugin = pluginOf(fields);
  const check = allOrNothing('Provide a valid `pubspec.yaml`', 10, [
    (length < 50 || length > 180) && `The description has ${length} characters. Write one of 50 to 180.`,
    nonAsciiShare(description ?? '') > 0.1 && 'Over a tenth of the description is not ASCII. Write it in English.',
    ...unknownSdks.map((name) => `${code(name)} is not a known SDK. Remove it from \`environment\`.`),
    isRecord(plugin) &&
      ['androidPackage', 'iosPrefix', 'pluginClass'].some((key) => key in plugin) &&
      'The plugin is described in the old way. Use `flutter.plugin.platforms`.',
    ...dependencies.map(
      ({ name, source }) =>
        source === 'git' && `${code(name)} is a git dependency. Publish it, and depend on a version.`,
    ),
    ...executables
      .map(([name, script]) => `bin/${(typeof script === 'string' && script.replace(/\.dart$/, '')) || name}.dart`)
      .map(
        (path) =>
          !files.has(path) && `The executable ${code(path)} is missing. Add it, or remove it from \`executables\`.`,
      ),
  ]);
  return { ...check, notes: [...check.notes, 'Its URLs were not checked.'] };
}

function checkProse({ files }: PackageSource, file: string, more: (text: string) => string | false): Check {
  const title = `Provide a valid \`${file}\``;
  const bytes = files.get(file);
  if (!bytes?.length)
    return allOrNothing(title, 5, [`It is missing or empty. Add \`${file}\`, spelt so, at the root of the package.`]);
  if (!isUtf8(bytes)) return allOrNothing(title, 5, ['It is not valid UTF-8. Save it as UTF-8.']);
  const text = shownText(bytes);
  const insecure = urlsIn(text).filter((url) => /^(?!https:|mailto:)[a-z][a-z\d+.-]*:/i.test(url));
  return allOrNothing(title, 5, [
    ...insecure.map((url) => `${code(url)} is an insecure link. Use \`https\`.`),
    nonAsciiShare(text) > 0.2 && 'Over a fifth of it is not ASCII. Write it in English.',
    more(bytes.toString()),
  ]);
}

export const checkReadme = (source: PackageSource): Check => checkProse(source, 'README.md', () => false);

export function checkChangelog(source: PackageSource): Check {
  const version = source.pubspec.version.replace(/[-+].*/, '');
  return checkProse(
    source,
    'CHANGELOG.md',
    (text) => !text.includes(version) && `It does not mention ${code(version)}. Add a section for this version.`,
  );
}

export function checkLicenses(licenses: License[]): Check {
  const check = { title: 'Use an OSI-approved license', max: 10 };
  const named = (list: License[]): string => list.map(({ id }) => code(id)).join(', ');
  const unapproved = licenses.filter(({ isOsiApproved }) => !isOsiApproved);
  if (licenses.length === 0)
    return {
      ...check,
      granted: 0,
      notes: ['No known license was found. Put the full text of one, and no more, into `LICENSE`.'],
    };
  if (unapproved.length === 0) return { ...check, granted: 10, notes: [`Detected license: ${named(licenses)}.`] };
  return {
    ...check,
    granted: 5,
    notes: [`${named(unapproved)} is not OSI-approved. Choose a license that is, such as MIT or BSD-3-Clause.`],
  };
}
