import { dayOf } from '../../base/units';
import { sql, type Sql } from '../../core/db/queries';

/** A condition on `downloads`. Today is one of the 30 days. */
export const inLast30Days = (): Sql => sql`day > ${dayOf(Date.now()) - 30}`;
