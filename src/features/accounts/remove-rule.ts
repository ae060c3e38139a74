import { ActivityKind } from '../../core/db/entities/activity';
import { ServiceAccountRuleRow } from '../../core/db/entities/service-accounts';
import type { Change } from '../activity/change';

/** Removes a CI rule from the service account with this address. */
export async function removeRule(
  { tx, activities }: Change,
  { id, repository }: Pick<ServiceAccountRuleRow, 'id' | 'repository'>,
  email: string,
): Promise<void> {
  await tx.delete(ServiceAccountRuleRow, { id });
  activities.push({
    kind: ActivityKind.USER_RULE_REMOVED,
    summary: `Removed a rule that let ${repository} act as ${email}`,
  });
}
