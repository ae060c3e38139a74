import { unique } from '../../base/collections';
import type { Reader } from '../db/database';
import type { PackageRow } from '../db/entities/packages';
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
  const [uploads, memberships] = userId
    ? [
        await queryRows<{ packageId: string }>(
          db,
          sql`SELECT packageId FROM uploaders WHERE userId = ${userId} AND packageId IN (${ids})`,
        ),
        await queryRows<MemberRow>(db, sql`SELECT * FROM publisher_members WHERE userId = ${userId}`),
      ]
    : [[], []];
  const uploaded = new Set(uploads.map(({ packageId }) => packageId));
  return packages.map((pkg) => ({
    name: pkg.name,
    exists: true,
    pkg,
    isUploader: uploaded.has(pkg.id),
    publisherRole: memberships.find(({ publisherId }) => publisherId === pkg.publisherId)?.role,
  }));
}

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
