import { invalidInput, quote } from '../../base/errors';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import type { PackageRow } from '../../core/db/entities/packages';
import { newNameProblem } from '../../dart/pub/package-name';
import { changePackage, type PackageChange } from './package-change';

export interface PackageOptions {
  isDiscontinued?: boolean | null;
  replacedBy?: string | null;
  isUnlisted?: boolean | null;
}

export function updateOptions(caller: Caller, name: string, options: PackageOptions): Promise<PackageRow> {
  const { replacedBy } = options;
  if (typeof replacedBy === 'string') {
    const problem = replacedBy === name ? 'is the package itself' : newNameProblem(replacedBy);
    if (problem)
      throw invalidInput(`"replacedBy" is ${quote(replacedBy)}, which ${problem}. Name another package, or give null.`);
  }
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, (change) => applyOptions(change, options));
}

export function applyOptions(
  { pkg, edit, log }: PackageChange,
  { isDiscontinued, replacedBy, isUnlisted }: PackageOptions,
): PackageRow {
  if (isDiscontinued === !pkg.isDiscontinued) {
    edit({ isDiscontinued });
    if (isDiscontinued) log(ActivityKind.PACKAGE_DISCONTINUED, `Discontinued ${pkg.name}`);
    else log(ActivityKind.PACKAGE_UNDISCONTINUED, `Resumed ${pkg.name}`);
  }
  if (replacedBy !== undefined && replacedBy !== pkg.replacedBy) {
    edit({ replacedBy });
    const summary = replacedBy ? `Named ${replacedBy} as the replacement of` : 'Cleared the replacement of';
    log(ActivityKind.PACKAGE_REPLACEMENT_CHANGED, `${summary} ${pkg.name}`);
  }
  if (isUnlisted === !pkg.isUnlisted) {
    edit({ isUnlisted });
    if (isUnlisted) log(ActivityKind.PACKAGE_UNLISTED, `Unlisted ${pkg.name}`);
    else log(ActivityKind.PACKAGE_RELISTED, `Listed ${pkg.name} again`);
  }
  return pkg;
}
