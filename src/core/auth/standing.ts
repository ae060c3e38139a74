import { unique } from '../../base/collections';
import type { Reader } from '../db/database';
import { Visibility, type PackageRow } from '../db/entities/packages';
import { MemberRow, PublisherRow } from '../db/entities/publishers';
import { findRow, queryRows, sql } from '../db/queries';
import { isGuest, userOf, type Principal } from './principal';
import type { Standing } from './rules';

/** Loads the relationship of each user to a package. It takes two statements for any number of pairs. */
export async function standingsOf(db: Reader, pairs: { userId?: string; pkg: PackageRow }[]): Promise<Standing[]> {
  const userIds = unique(pairs.flatMap(({ userId }) => userId ?? []));
  const among = sql`userId IN (${userIds}) AND packageId IN (${unique(pairs.map(({ pkg }) => pkg.id))})`;
  const hasUsers = userIds.length > 0;
  const ties = hasUsers
    ? await queryRows<{ tie: string; userId: string; packageId: string }>(
        db,
        sql`
              SELECT 'uploader' AS tie, userId, packageId FROM uploaders WHERE ${among}
              UNION ALL SELECT 'reader', userId, packageId FROM reader_users WHERE ${among}
              UNION ALL SELECT 'reader', userId, packageId FROM reader_publishers r
              JOIN publisher_members m ON m.publisherId = r.publisherId WHERE ${among}`,
      )
    : [];
  const memberships = hasUsers
    ? await queryRows<MemberRow>(db, sql`SELECT * FROM publisher_members WHERE userId IN (${userIds})`)
    : [];
  const tied = new Set(ties.map(({ tie, userId, packageId }) => `${tie} ${userId} ${packageId}`));
  const roles = new Map(memberships.map(({ userId, publisherId, role }) => [`${userId} ${publisherId}`, role]));
  return pairs.map(({ userId, pkg }) => ({
    name: pkg.name,
    exists: true,
    pkg,
    isUploader: tied.has(`uploader ${userId} ${pkg.id}`),
    isReader: tied.has(`reader ${userId} ${pkg.id}`),
    publisherRole: pkg.publisherId === null ? undefined : roles.get(`${userId} ${pkg.publisherId}`),
  }));
}

export const packageStandings = (
  db: Reader,
  principal: Principal,
  packages: readonly PackageRow[],
): Promise<Standing[]> =>
  standingsOf(
    db,
    packages.map((pkg) => ({ userId: userOf(principal)?.id, pkg })),
  );

/** A standing that is enough for `READ_PACKAGE` and needs no query. Null if the package's readers must be loaded. */
export const plainStanding = (
  principal: Principal,
  name: string,
  pkg: PackageRow | null | undefined,
): Standing | null =>
  pkg?.visibility === Visibility.RESTRICTED || isGuest(principal)
    ? null
    : { name, exists: !!pkg, pkg: pkg ?? undefined };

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
