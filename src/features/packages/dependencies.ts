import { sql, type Sql } from '../../core/db/queries';

/**
 * A condition on `dependencies d`. A dependency without a server of its own means the consumer's
 * default, which is taken to be this one.
 */
export const isOnThisServer = (hostedUrls: string[]): Sql =>
  sql`(d.hostedUrl IS NULL OR d.hostedUrl IN (${hostedUrls}))`;
