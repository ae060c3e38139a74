import { conflict } from '../../base/errors';
import { checkedLabel, plural } from '../../base/text';
import { DAY } from '../../base/units';
import { can } from '../../core/auth/policy';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { VersionRow } from '../../core/db/entities/packages';
import { updateRow } from '../../core/db/queries';
import { changePackage, type PackageChange } from './package-change';
import { chooseLatest, getLiveVersion } from './versions';

const MAX_REASON_LENGTH = 1000;

export interface Retraction {
  isRetracted: boolean;
  reason?: string | null;
}

export function setRetraction(
  caller: Caller,
  target: { package: string; version: string },
  retraction: Retraction,
): Promise<VersionRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', target.package, async (change) => {
    const version = await getLiveVersion(change.tx, change.pkg, target.version);
    const days = caller.config.retractionWindowDays;
    const isTooLate = days !== undefined && Date.now() - version.publishedAt.getTime() >= days * DAY;
    if (
      isTooLate &&
      retraction.isRetracted &&
      !version.isRetracted &&
      !can(change.principal, 'MODERATE_PACKAGE', change.standing)
    ) {
      throw conflict(
        `A version can be retracted only within ${plural(days, 'day')} of its publication. Ask a server admin.`,
      );
    }
    await applyRetraction(change, version, retraction);
    return version;
  });
}

export async function applyRetraction(
  change: PackageChange,
  version: VersionRow,
  { isRetracted, reason }: Retraction,
): Promise<void> {
  const given = reason?.trim() ? checkedLabel('reason', reason, MAX_REASON_LENGTH) : null;
  if (isRetracted === version.isRetracted) return;

  await updateRow(change.tx, VersionRow, version, { isRetracted, retractionReason: isRetracted ? given : null });
  await chooseLatest(change);
  const label = `${change.pkg.name} ${version.version}`;
  if (isRetracted) {
    change.log(
      ActivityKind.PACKAGE_VERSION_RETRACTED,
      `Retracted ${label}${given ? `: ${given}` : ''}`,
      version.version,
    );
  } else {
    change.log(ActivityKind.PACKAGE_VERSION_UNRETRACTED, `Undid the retraction of ${label}`, version.version);
  }
}
