import { IsNull } from 'typeorm';
import type { Transaction } from '../../core/db/database';
import { ServiceAccountRuleRow } from '../../core/db/entities/service-accounts';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { queryRows, sql } from '../../core/db/queries';

// A pin ties a rule to the ids of a repository and its owner, so that someone who later takes over the repository's
// name cannot use the rule. The rules of packages and of service accounts share their pins.

export type Pin = Pick<TrustedPublisherRow, 'repositoryId' | 'ownerId'>;
type Repository = Pick<TrustedPublisherRow, 'provider' | 'repository'>;

export const UNPINNED: Pin = { repositoryId: null, ownerId: null };

export const fitsPin = (rule: Pin, run: Pin): boolean =>
  rule.repositoryId === null || (rule.repositoryId === run.repositoryId && rule.ownerId === run.ownerId);

/** The pin for a new rule: that of `sibling` if there is one, or else that of the repository's oldest pinned rule. */
export async function pinFor(tx: Transaction, { provider, repository }: Repository, sibling?: Pin): Promise<Pin> {
  const isPinned = sql`provider = ${provider} AND repository = ${repository} AND repositoryId IS NOT NULL`;
  const [oldest] = await queryRows<Pin>(
    tx,
    sql`
      SELECT repositoryId, ownerId, createdAt FROM trusted_publishers WHERE ${isPinned}
      UNION ALL SELECT repositoryId, ownerId, createdAt FROM service_account_rules WHERE ${isPinned}
      ORDER BY createdAt LIMIT 1`,
  );
  const { repositoryId, ownerId } = sibling ?? oldest ?? UNPINNED;
  return { repositoryId, ownerId };
}

/** Pins every rule for this repository that is not pinned yet. */
export async function pinRules(
  tx: Transaction,
  { provider, repository }: Repository,
  { repositoryId, ownerId }: Pin,
): Promise<void> {
  const unpinned = { provider, repository, repositoryId: IsNull() };
  await tx.update(TrustedPublisherRow, unpinned, { repositoryId, ownerId });
  await tx.update(ServiceAccountRuleRow, unpinned, { repositoryId, ownerId });
}
