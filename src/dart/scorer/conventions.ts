import { isUtf8 } from 'node:buffer';
import { isRecord } from '../../base/text';
import { urlsIn } from '../markdown/render';
import { findProse, type PackageSource } from '../package-source';
import { allOrNothing, code, type Check } from './check';
import type { License } from './license';

export function checkPubspec({ pubspec, files }: PackageSource): Check {
  const { length } = pubspec.description ?? '';
  const executables = isRecord(pubspec.fields.executables) ? Object.entries(pubspec.fields.executables) : [];
  const check = allOrNothing('Provide a valid `pubspec.yaml`', 10, [
    (length < 50 || length > 180) && `The description has ${length} characters. Write one of 50 to 180.`,
    ...pubspec.dependencies.map(
      ({ name, source }) =>
        source === 'git' && `${code(name)} is a git dependency. Publish it, and depend on a version.`,
    ),
    ...executables
      .map(([name, script]) => `bin/${typeof script === 'string' ? script : name}.dart`)
      .map(
        (path) =>
          !files.has(path) && `The executable ${code(path)} is missing. Add it, or remove it from \`executables\`.`,
      ),
  ]);
  return { ...check, notes: [...check.notes, 'Its URLs were not checked.'] };
}

const insecureLinks = (markdown: string): string[] => urlsIn(markdown).filter((url) => /^http:\/\//i.test(url));

function checkProse(source: PackageSource, file: string, more: (text: string) => string | false): Check {
  const title = `Provide a valid \`${file}.md\``;
  const bytes = findProse(source, file.toLowerCase());
  const text = bytes?.toString().trim();
  if (!bytes || !text)
    return allOrNothing(title, 5, [`It is missing or empty. Add \`${file}.md\` at the root of the package.`]);
  if (!isUtf8(bytes) || bytes.includes(0)) return allOrNothing(title, 5, ['It is not valid UTF-8. Save it as UTF-8.']);
  return allOrNothing(title, 5, [
    ...insecureLinks(text).map((url) => `${code(url)} is an insecure link. Use \`https\`.`),
    more(text),
  ]);
}

export const checkReadme = (source: PackageSource): Check => checkProse(source, 'README', () => false);

export function checkChangelog(source: PackageSource): Check {
  const { version } = source.pubspec;
  const mention = new RegExp(`(?<![\\d.])${version.replace(/[.+]/g, '\\$&')}(?![.+-]?\\w)`);
  return checkProse(
    source,
    'CHANGELOG',
    (text) => !mention.test(text) && `It does not mention ${code(version)}. Add a section for this version.`,
  );
}

export function checkLicense(license: License | null): Check {
  const check = { title: 'Use an OSI-approved license', max: 10 };
  if (!license)
    return { ...check, granted: 0, notes: ['No known license was found. Put the full text of one into `LICENSE`.'] };
  return license.isOsiApproved
    ? { ...check, granted: 10, notes: [`Detected license: ${code(license.id)}.`] }
    : {
        ...check,
        granted: 5,
        notes: [`${code(license.id)} is not OSI-approved. Choose a license that is, such as MIT or BSD-3-Clause.`],
      };
}
