import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { conflict, forbidden, invalidInput, notFound, quote } from '../../base/errors';
import { credentialOf, tokenIdOf, userOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { Scope, UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { ServiceAccountRuleRow } from '../../core/db/entities/service-accounts';
import { findRow, insertRows, sql } from '../../core/db/queries';
import { listLoader } from '../../core/schema/loader';
import { lockServiceAccount } from '../accounts/lookup';
import { removeRule } from '../accounts/remove-rule';
import { change } from '../activity/change';
import { pinFor, UNPINNED } from '../trusted-publishing/pins';
import { checkedCondition, checkedRepository, checkTrustsProvider } from '../trusted-publishing/rules';

const MAX_RULES = 200;

type NewRule = Pick<ServiceAccountRuleRow, 'userId' | 'provider' | 'repository' | 'refPattern' | 'scopes'>;

function checkedScopes(scopes: Scope[]): Scope[] {
  if (scopes.length === 0 || scopes.some((scope) => scope !== Scope.READ && scope !== Scope.PUBLISH))
    throw invalidInput('"scopes" must be read, or read and publish.');
  return scopes.includes(Scope.PUBLISH) ? [Scope.READ, Scope.PUBLISH] : [Scope.READ];
}

/** Adding a rule that already exists unpins it, as it does for trusted publishing. */
export function addServiceAccountRule(caller: Caller, { userId, provider, ...input }: NewRule): Promise<UserRow> {
  const repository = checkedRepository(provider, input.repository);
  const refPattern = checkedCondition(
    'refPattern',
    input.refPattern.trim(),
    /^refs\/[\w./@+*-]+$/,
    'refs/heads/main, refs/tags/v* or refs/*',
  );
  const scopes = checkedScopes(input.scopes);
  checkTrustsProvider(caller.config, provider);

  return change(caller, 'ADMINISTER_SERVER', null, async ({ tx, principal, activities }) => {
    if (tokenIdOf(principal) && credentialOf(principal)?.expiresAt)
      throw forbidden('A rule never expires, so a token that expires cannot add one. Sign in instead.');
    const user = await lockServiceAccount(tx, userId);
    const ofRepository = { userId: user.id, provider, repository };
    const siblings = await tx.findBy(ServiceAccountRuleRow, ofRepository);
    const same = siblings.find((rule) => rule.refPattern === refPattern && isDeepStrictEqual(rule.scopes, scopes));
    if (same?.repositoryId) {
      await tx.update(ServiceAccountRuleRow, ofRepository, UNPINNED);
      const summary = `Unpinned ${repository} from the id ${same.repositoryId} in the rules of ${user.email}`;
      activities.push({ kind: ActivityKind.USER_RULE_UNPINNED, summary });
    }
    if (same) return user;

    if ((await tx.countBy(ServiceAccountRuleRow, { userId: user.id })) >= MAX_RULES)
      throw conflict(`${user.email} has ${MAX_RULES} rules, which is the limit. Remove one first.`);
    const pin = await pinFor(tx, ofRepository, siblings[0]);
    const makerId = userOf(principal)?.id ?? null;
    await insertRows(tx, ServiceAccountRuleRow, [
      { ...ofRepository, ...pin, makerId, id: randomUUID(), refPattern, scopes, createdAt: new Date() },
    ]);
    const summary = `Let ${repository} on ${provider} act as ${user.email} (${refPattern}, ${scopes.join(' and ')})`;
    activities.push({ kind: ActivityKind.USER_RULE_ADDED, summary });
    return user;
  });
}

export function removeServiceAccountRule(caller: Caller, userId: string, id: string): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const user = await lockServiceAccount(current.tx, userId);
    const rule = await findRow(current.tx, ServiceAccountRuleRow, { id, userId: user.id });
    if (!rule) throw notFound(`${user.email} has no rule with the id ${quote(id)}.`);
    await removeRule(current, rule, user.email);
    return user;
  });
}

export const loadRules = listLoader<ServiceAccountRuleRow>(
  ServiceAccountRuleRow,
  'userId',
  (ids) => sql`SELECT * FROM service_account_rules WHERE userId IN (${ids}) ORDER BY repository, createdAt, id`,
);
