import { posix } from 'node:path';
import { sdkCheckOf } from './dependencies';
import { optionalMap, optionalString, rejectField } from './pubspec-fields';

/**
 * Validates the fields that `dart pub` reads only from the unpacked archive, when it loads, runs or activates the
 * package. These fields cannot break a listing, so imported and already stored versions are not checked.
 */
export function checkConsumedFields(fields: Record<string, unknown>): void {
  for (const [name, script] of Object.entries(optionalMap('executables', fields.executables))) {
    const path = `executables.${name}`;
    if (!/^[\w-]+$/.test(name)) rejectField(path, 'may have only letters, digits, "-" and "_" in its name');
    if (/[/\\]/.test(optionalString(path, script) ?? ''))
      rejectField(path, 'must name a file directly in bin, without a folder');
  }
  const isListOf = (value: unknown, isValid: (text: string) => boolean): boolean =>
    Array.isArray(value) && value.every((item) => typeof item === 'string' && isValid(item));
  if ('ignored_advisories' in fields && !isListOf(fields.ignored_advisories, () => true))
    rejectField('ignored_advisories', 'must be a list of advisory ids');
  if (!isListOf(fields.workspace ?? [], (path) => !/^(\/|\.\.?(\/|$))/.test(posix.normalize(path))))
    rejectField('workspace', 'must be a list of folders within the package');
  if ('workspace' in fields && !sdkCheckOf(optionalMap('environment', fields.environment))(3, 5))
    rejectField('workspace', 'needs an "environment.sdk" of at least 3.5');
}
