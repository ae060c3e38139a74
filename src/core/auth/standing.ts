import { unique } from '../../base/collections';
import type { Reader } from '../db/database';
import { Visibility, type PackageRow } from '../db/entities/packages';
import { MemberRow, PublisherRow } from '../db/entities/publishers';
import { findRow, queryRows, sql } from '../db/queries';
import { userOf, type Principal } from './principal';
import type { Standing } from './rules';

/** How a principal stands to each of these packages, in two statements however many there are. */
export async function packageStandings(
  db: Reader,
  principal: Principal,
  packages: readonly PackageRow[],
): Promise<Standing[]> {
  const userId = userOf(principal)?.id;
  const ids = unique(packages.map(({ id }) => id));
  const [ties, memberships] = userId
    ? [
        await queryRows<{ tie: string; packageId: string }>(
          db,
          sql`
            SELECT 'uploader' AS tie, packageId FROM uploaders WHERE userId = ${userId} AND packageId IN (${ids})
            UNION ALL SELECT 'reader', packageId FROM reader_users WHERE userId = ${userId} AND packageId IN (${ids})
            UNION ALL SELECT 'reader', r.packageId FROM reader_publishers r JOIN publisher_members m ON m.publisherId = r.publisherId
            WHERE m.userId = ${userId} AND r.packageId IN (${ids})`,
        ),
        await queryRows<MemberRow>(db, sql`SELECT * FROM publisher_members WHERE userId = ${userId}`),
      ]
    : [[], []];
  const tied = new Set(ties.map(({ tie, packageId }) => `${tie} ${packageId}`));
  return packages.map((pkg) => ({
    name: pkg.name,
    exists: true,
    pkg,
    isUploader: tied.has(`uploader ${pkg.id}`),
    isReader: tied.has(`reader ${pkg.id}`),
    publisherRole: memberships.find(({ publisherId }) => publisherId === pkg.publisherId)?.role,
  }));
}

/** Enough for `READ_PACKAGE`, and at no cost, unless the package is restricted. */
export const plainStanding = (name: string, pkg: PackageRow | null | undefined): Standing | null =>
  pkg?.visibility === Visibility.RESTRICTED ? null : { name, exists: !!pkg, pkg: pkg ?? undefined };

export async function packageStanding(
  db: Reader,
  principal: Principal,
  name: string,
  pkg: PackageRow | null,
): Promise<Standing> {
  const [standing] = pkg ? await packageStandings(db, principal, [pkg]) : [];
  return standing ?? { name, exists: false };
}

export async function publisherStanding(db: Reader, principal: Principal, publisherId: string): Promise<Standing> {
  const userId = userOf(principal)?.id;
  const publisher = await findRow(db, PublisherRow, { id: publisherId });
  const member = userId ? await findRow(db, MemberRow, { publisherId, userId }) : null;
  return { name: publisherId, exists: publisher !== null, publisherRole: member?.role };
}
