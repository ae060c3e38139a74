import { LessThanOrEqual } from 'typeorm';
import { isPast } from '../../base/units';
import { OPERATOR } from '../../core/auth/principal';
import { ActivityKind } from '../../core/db/entities/activity';
import { VersionRow } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { change } from '../activity/change';
import { editPackage, type PackageChange } from '../packages/package-change';
import { eraseFiles, removeContents, removeVersions } from './erase';

/** Erases the packages and versions whose time in the trash is over. Their names and version numbers stay reserved. */
export async function eraseExpired(registry: Registry): Promise<void> {
  const now = new Date();
  const due = await queryRows<{ name: string }>(
    registry.db.reader,
    sql`
      SELECT name FROM packages WHERE restorableUntil <= ${now}
      UNION SELECT p.name FROM versions v JOIN packages p ON p.id = v.packageId WHERE v.restorableUntil <= ${now}`,
  );
  for (const { name } of due) {
    const files = await change({ ...registry, principal: OPERATOR }, 'MODERATE_TRASH', name, async (current) => {
      const pkg = current.standing?.pkg;
      return pkg ? editPackage(current, pkg, expire) : [];
    });
    await eraseFiles(registry, files);
  }
}

async function expire({ tx, pkg, edit, log }: PackageChange): Promise<string[]> {
  if (isPast(pkg.restorableUntil)) {
    edit({ restorableUntil: null });
    log(ActivityKind.PACKAGE_EXPIRED, `Erased the files of ${pkg.name}; its name stays held`);
    return removeVersions(tx, sql`packageId = ${pkg.id}`);
  }
  const versions = await tx.findBy(VersionRow, { packageId: pkg.id, restorableUntil: LessThanOrEqual(new Date()) });
  for (const { version } of versions) {
    log(
      ActivityKind.PACKAGE_VERSION_EXPIRED,
      `Erased the files of ${pkg.name} ${version}; its number stays held`,
      version,
    );
  }
  return removeContents(tx, sql`id IN (${versions.map(({ id }) => id)})`);
}
