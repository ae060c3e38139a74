import { conflict } from '../../base/errors';
import { enforce } from '../../core/auth/policy';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow, Visibility } from '../../core/db/entities/packages';
import { discardDependentResults } from '../analysis/restricted';
import { changePackage } from '../packages/package-change';

export function setVisibility(caller: Caller, name: string, visibility: Visibility): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async ({ tx, principal, standing, pkg, edit, log }) => {
    if (visibility === pkg.visibility) return pkg;
    if (visibility === Visibility.PUBLIC) {
      enforce(principal, 'MODERATE_PACKAGE', standing);
      if (!caller.config.publicPackages)
        throw conflict('This server has no public packages. Its operator can set PUBGATE_PUBLIC_PACKAGES=true.');
    }
    log(ActivityKind.PACKAGE_VISIBILITY_CHANGED, `Changed ${name} from ${pkg.visibility} to ${visibility}`);
    edit({ visibility });
    if (visibility === Visibility.RESTRICTED) await discardDependentResults(caller.db, tx, name);
    return pkg;
  });
}
