import { userOf } from '../../core/auth/principal';
import type { Standing } from '../../core/auth/rules';
import { mayRead, readableBy } from '../../core/auth/visibility';
import { Role } from '../../core/db/entities/accounts';
import { MemberRow, PublisherRow } from '../../core/db/entities/publishers';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { listLoader, rowLoader } from '../../core/schema/loader';
import { loadCount, pageLoader } from '../../core/schema/page-loader';
import type { PublisherMember } from './types';

export const loadPublisher = rowLoader(PublisherRow, 'id', (ids) => sql`SELECT * FROM publishers WHERE id IN (${ids})`);

export const loadMembers = listLoader<MemberRow & PublisherMember>(
  MemberRow,
  'publisherId',
  (ids) => sql`
    SELECT m.*, u.email, u.isEmailVerified, u.role = ${Role.GUEST} AS isGuest, u.displayName
    FROM publisher_members m JOIN users u ON u.id = m.userId
    WHERE m.publisherId IN (${ids}) ORDER BY u.email`,
);

const loadMemberships = listLoader<MemberRow>(
  MemberRow,
  'userId',
  (ids) => sql`SELECT * FROM publisher_members WHERE userId IN (${ids})`,
);

export const loadPublisherPage = pageLoader(PublisherRow, { column: 'id' });

/** A caller who cannot read every internal package sees only the publishers of the packages that they can read. */
const publishersFor = ({ principal }: Context): Sql =>
  mayRead(principal, null)
    ? sql`publishers WHERE id > ''`
    : sql`publishers WHERE id IN (SELECT publisherId FROM packages WHERE deletedAt IS NULL AND ${readableBy(principal)})`;

export const loadPublishers = (context: Context, request: PageRequest): Promise<Page<PublisherRow>> =>
  loadPublisherPage(context, publishersFor(context), request);

export async function loadKnownPublisher(context: Context, id: string): Promise<PublisherRow | null> {
  return (await loadCount(context, sql`${publishersFor(context)} AND id = ${id}`)) > 0
    ? loadPublisher(context, id)
    : null;
}

export async function loadPublisherStanding(context: Context, id: string): Promise<Standing> {
  const user = userOf(context.principal);
  const [publisher, memberships] = await Promise.all([
    loadPublisher(context, id),
    user ? loadMemberships(context, user.id) : [],
  ]);
  return {
    name: id,
    exists: publisher !== null,
    publisherRole: memberships.find(({ publisherId }) => publisherId === id)?.role,
  };
}
