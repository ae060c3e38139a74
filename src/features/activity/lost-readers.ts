import { ActivityKind } from '../../core/db/entities/activity';
import { queryRows, sql } from '../../core/db/queries';
import type { Change } from './change';

/** When a user or a publisher is deleted, logs its removal as a reader in the log of each affected package. */
export async function logLostReader(
  { tx, activities }: Change,
  reader: { userId: string } | { publisherId: string },
  summary: string,
): Promise<void> {
  const rows =
    'userId' in reader
      ? sql`reader_users WHERE userId = ${reader.userId}`
      : sql`reader_publishers WHERE publisherId = ${reader.publisherId}`;
  const packages = await queryRows<{ id: string; name: string }>(
    tx,
    sql`SELECT id, name FROM packages WHERE id IN (SELECT packageId FROM ${rows}) ORDER BY name`,
  );
  for (const pkg of packages) activities.push({ kind: ActivityKind.PACKAGE_READER_REMOVED, summary, pkg });
}
