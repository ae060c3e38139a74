// "Left behind" items are things that a user sets up and that keep working without the user. The user's page,
// deactivation, deletion and revocation all use the single list in this file.
import { InvitationRow, type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { Pager, type Page, type PageRequest } from '../../core/db/pages';
import { joinSql, queryRows, sql, type Sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loadCount } from '../../core/schema/page-loader';
import { type Change } from '../activity/change';
import { orphanWebhook } from '../webhooks/webhooks';
import { removeIdentity } from './identities';

export enum LeftBehindKind {
  PASSWORD_LINK = 'password_link',
  WEBHOOK = 'webhook',
  TRUSTED_PUBLISHER = 'trusted_publisher',
  SINGLE_SIGN_ON_LINK = 'single_sign_on_link',
  SERVICE_ACCOUNT_TOKEN = 'service_account_token',
  SERVICE_ACCOUNT_RULE = 'service_account_rule',
}

export interface LeftBehindItem {
  kind: LeftBehindKind;
  id: string;
  credentialId: string | null;
  /** An email address, a webhook's URL, a repository or a token's name. */
  subject: string | null;
  packageId: string | null;
  packageName: string | null;
  /** The address of the service account that the item belongs to. */
  serviceAccount: string | null;
}

interface Kind {
  /**
   * A query for the user's items of this kind. It selects `id`, `credentialId`, `subject`, `packageId` and `accountId`.
   */
  select: (userId: string) => Sql;
  describe: (item: LeftBehindItem) => string;
  /** Absent if builds rely on the item. It is then only listed, so that an admin can review it. */
  end?: (current: Change, user: UserRow, item: LeftBehindItem) => Promise<void>;
  /** Set if the item can stay when its user loses access, because every use of the item checks the user anyway. */
  endsOnlyByRevocation?: true;
}

const KINDS: Record<LeftBehindKind, Kind> = {
  [LeftBehindKind.PASSWORD_LINK]: {
    select: (userId) => sql`
      SELECT i.userId AS id, i.credentialId, u.email AS subject, NULL AS packageId, NULL AS accountId
      FROM invitations i JOIN users u ON u.id = i.userId WHERE i.makerId = ${userId} AND i.expiresAt > ${new Date()}`,
    describe: ({ subject }) => `A password link for ${subject}`,
    async end({ tx, activities }, user, { id, subject }) {
      await tx.delete(InvitationRow, { userId: id, makerId: user.id });
      activities.push({
        kind: ActivityKind.USER_LINK_REVOKED,
        summary: `Revoked the password link that ${user.email} made for ${subject}`,
      });
    },
  },
  [LeftBehindKind.WEBHOOK]: {
    select: (userId) =>
      sql`SELECT id, credentialId, url AS subject, NULL AS packageId, NULL AS accountId FROM webhooks WHERE ownerId = ${userId}`,
    // The rest of the URL is a secret.
    describe: ({ subject }) => `A webhook to ${new URL(subject ?? '').origin}`,
    end: (current, user, { id }) => orphanWebhook(current, id, user),
  },
  [LeftBehindKind.TRUSTED_PUBLISHER]: {
    select: (userId) => sql`
      SELECT id, credentialId, repository AS subject, packageId, NULL AS accountId FROM trusted_publishers WHERE addedById = ${userId}`,
    describe: ({ subject, packageName }) => `A rule that lets ${subject} publish ${packageName}`,
    async end({ tx, activities }, user, { id, subject, packageId, packageName }) {
      const { affected } = await tx.update(
        TrustedPublisherRow,
        { id, addedById: user.id, isRevoked: false },
        { isRevoked: true },
      );
      if (affected && packageId && packageName)
        activities.push({
          kind: ActivityKind.PACKAGE_TRUSTED_PUBLISHER_UPDATED,
          summary: `The rule for ${subject} was added with a credential of ${user.email} that is now revoked. Remove the rule or adopt it`,
          pkg: { id: packageId, name: packageName },
        });
    },
    endsOnlyByRevocation: true,
  },
  [LeftBehindKind.SINGLE_SIGN_ON_LINK]: {
    select: (userId) => sql`
      SELECT userId AS id, credentialId, email AS subject, NULL AS packageId, NULL AS accountId
      FROM identities WHERE userId = ${userId} AND credentialId IS NOT NULL`,
    describe: ({ subject }) => `A single sign-on link to ${subject ?? 'an account without an email address'}`,
    end: (current, user) => removeIdentity(current, user),
    endsOnlyByRevocation: true,
  },
  [LeftBehindKind.SERVICE_ACCOUNT_TOKEN]: {
    select: (userId) => sql`
      SELECT id, NULL AS credentialId, name AS subject, NULL AS packageId, userId AS accountId
      FROM credentials WHERE makerId = ${userId} AND (expiresAt IS NULL OR expiresAt > ${new Date()})`,
    describe: ({ subject, serviceAccount }) => `The token "${subject}" of ${serviceAccount}`,
  },
  [LeftBehindKind.SERVICE_ACCOUNT_RULE]: {
    select: (userId) => sql`
      SELECT id, NULL AS credentialId, CONCAT(repository, ' (', provider, ', ', refPattern, ')') AS subject,
        NULL AS packageId, userId AS accountId
      FROM service_account_rules WHERE makerId = ${userId}`,
    describe: ({ subject, serviceAccount }) => `A rule that lets ${subject} act as ${serviceAccount}`,
  },
};

function itemsOf(userId: string): Sql {
  const parts = Object.entries(KINDS).map(
    ([kind, { select }]) => sql`
      SELECT ${kind} AS kind, item.*, p.name AS packageName, account.email AS serviceAccount FROM (${select(userId)}) item
      LEFT JOIN packages p ON p.id = item.packageId LEFT JOIN users account ON account.id = item.accountId`,
  );
  return sql`(${joinSql(parts, ' UNION ALL ')}) items`;
}

export const describeItem = (item: LeftBehindItem): string => KINDS[item.kind].describe(item);

export async function loadLeftBehind(
  context: Context,
  userId: string,
  request: PageRequest,
): Promise<Page<LeftBehindItem>> {
  const pager = new Pager('LeftBehind.id', request);
  const query = sql`SELECT * FROM ${itemsOf(userId)} WHERE id > ${pager.after ?? ''} ORDER BY id LIMIT ${pager.limit}`;
  return pager.page(
    await queryRows<LeftBehindItem>(context.db.reader, query),
    ({ id }) => id,
    () => loadCount(context, itemsOf(userId)),
  );
}

async function endItems(current: Change, user: UserRow, shouldEnd: (item: LeftBehindItem) => boolean): Promise<void> {
  const items = await queryRows<LeftBehindItem>(current.tx, sql`SELECT * FROM ${itemsOf(user.id)} ORDER BY kind, id`);
  for (const item of items.filter(shouldEnd)) await KINDS[item.kind].end?.(current, user, item);
}

/** Ends the items of a user who is deactivated, deleted, refused by single sign-on, or no longer a server admin. */
export const endLeftBehind = (current: Change, user: UserRow): Promise<void> =>
  endItems(current, user, ({ kind }) => !KINDS[kind].endsOnlyByRevocation);

/** Ends the items that were set up with the given credentials, or with any of the user's if none are given. */
export const revokeLeftBehind = (current: Change, user: UserRow, credentialIds?: string[]): Promise<void> =>
  endItems(current, user, ({ credentialId }) => credentialIds?.includes(credentialId ?? '') ?? true);
