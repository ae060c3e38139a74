import { sql, type Sql } from '../../core/db/queries';

/**
 * An SQL condition on `dependencies d`: the dependency is hosted on this server. A dependency without a hosted URL
 * comes from the consumer's default server, which is assumed to be this server.
 */
export const isOnThisServer = (hostedUrls: string[]): Sql =>
  sql`(d.hostedUrl IS NULL OR d.hostedUrl IN (${hostedUrls}))`;
