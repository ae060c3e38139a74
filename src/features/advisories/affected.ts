import { AdvisoryRow } from '../../core/db/entities/advisories';
import { rawSql, sql, type Sql } from '../../core/db/queries';
import { parseConstraint, type Constraint } from '../../dart/pub/constraint';
import { sortKey } from '../../dart/pub/version';

/** Parsing cannot fail here, because the constraint was validated before it was stored. */
export const constraintOf = ({ affected }: Pick<AdvisoryRow, 'affected'>): Constraint =>
  parseConstraint(affected) ?? {};

/** An SQL condition on `versions`: the advisory affects the version, and the version is not deleted. */
export function isAffectedBy(advisory: Pick<AdvisoryRow, 'affected' | 'packageId'>): Sql {
  const { min, max } = constraintOf(advisory);
  const beyond = (sign: string, bound: Constraint['min']): Sql =>
    bound ? sql`AND sortKey ${rawSql(bound.isInclusive ? `${sign}=` : sign)} ${sortKey(bound.version)}` : sql``;
  return sql`packageId = ${advisory.packageId} AND deletedAt IS NULL ${beyond('>', min)} ${beyond('<', max)}`;
}
