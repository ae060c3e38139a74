import { randomUUID } from 'node:crypto';
import { fromNow, HOUR, MINUTE, SECOND } from '../../base/units';
import { OPERATOR, patternCovers } from '../../core/auth/principal';
import { type Database, type Reader, type Transaction } from '../../core/db/database';
import { ActivityKind, type ActivityRow } from '../../core/db/entities/activity';
import { DeliveryRow, DeliveryStatus, WebhookRow } from '../../core/db/entities/webhooks';
import { countRows, insertRows, lockRow, queryRows, selectRows, sql, updateRow } from '../../core/db/queries';
import { appendActivity } from '../activity/chain';
import { hasReached, readLog, readLogEnd, type LogPosition } from '../activity/position';
import { SEND_TIME_LIMIT, type Reply } from './send';

/** For one hook. Beyond this, entries wait in the log until there is room. */
const MAX_PENDING = 10_000;
const KEPT_DELIVERIES = 1000;
const BATCH_SIZE = 10;
/** After this, a delivery whose worker has died is due again. */
const LEASE = SEND_TIME_LIMIT + 5 * SECOND;
/** Between attempts. About a day in all. */
const PAUSES = [
  3 * SECOND,
  10 * SECOND,
  30 * SECOND,
  2 * MINUTE,
  10 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  8 * HOUR,
  8 * HOUR,
];

export const UNSENT = { status: DeliveryStatus.PENDING, attempts: 0, responseStatus: null, error: null };

/** The hook must be locked. A null stands for a test. */
export async function addDeliveries(
  tx: Transaction,
  hook: WebhookRow,
  entryIds: (number | null)[],
  changes?: Partial<WebhookRow>,
): Promise<DeliveryRow[]> {
  const now = new Date();
  const deliveries = entryIds.map((entryId, index) => ({
    ...UNSENT,
    ...{ id: randomUUID(), webhookId: hook.id, position: hook.deliveryCount + index + 1, entryId },
    ...{ dueAt: now, createdAt: now, attemptedAt: null },
  }));
  await insertRows(tx, DeliveryRow, deliveries);
  await updateRow(tx, WebhookRow, hook, { ...changes, deliveryCount: hook.deliveryCount + deliveries.length });
  return deliveries;
}

export const hasRoom = async (db: Reader, { id }: WebhookRow): Promise<boolean> =>
  (await countRows(db, sql`webhook_deliveries WHERE webhookId = ${id} AND dueAt IS NOT NULL`)) < MAX_PENDING;

const wants = ({ packages, kinds }: WebhookRow, { kind, packageName }: ActivityRow): boolean =>
  (kinds?.includes(kind) ?? true) &&
  (packages?.some((pattern) => packageName !== null && patternCovers(pattern, packageName)) ?? true);

/** Turns the next entries of the log into deliveries. The hook's position moves in the same transaction, so each is taken once. */
export async function takeFromLog(db: Database, seen: WebhookRow, end: LogPosition): Promise<boolean> {
  if (hasReached(seen.logPosition, end) || !(await hasRoom(db.reader, seen))) return false;
  const { entries, next } = await readLog(db.slowReader, seen.logPosition, end);
  await db.write(async (tx) => {
    const hook = await lockRow(tx, WebhookRow, { id: seen.id });
    // Another worker may have come first.
    if (!hook?.isEnabled || !hasReached(seen.logPosition, hook.logPosition)) return;
    await addDeliveries(
      tx,
      hook,
      entries.filter((entry) => wants(hook, entry)).map(({ id }) => id),
      { logPosition: next },
    );
  });
  return true;
}

export async function claimDeliveries(db: Database, hook: WebhookRow): Promise<DeliveryRow[]> {
  const due = sql`FROM webhook_deliveries WHERE webhookId = ${hook.id} AND dueAt <= ${new Date()}`;
  if ((await queryRows(db.reader, sql`SELECT 1 ${due} LIMIT 1`)).length === 0) return [];
  return db.write(async (tx) => {
    await lockRow(tx, WebhookRow, { id: hook.id });
    const deliveries = await selectRows(
      tx,
      DeliveryRow,
      sql`SELECT * ${due} ORDER BY dueAt, position LIMIT ${BATCH_SIZE}`,
    );
    for (const each of deliveries)
      await updateRow(tx, DeliveryRow, each, {
        dueAt: fromNow(LEASE),
        attempts: each.attempts + 1,
        attemptedAt: new Date(),
      });
    return deliveries;
  });
}

export function recordReplies(db: Database, { id }: WebhookRow, replies: [DeliveryRow, Reply][]): Promise<void> {
  return db.write(async (tx) => {
    const hook = await lockRow(tx, WebhookRow, { id });
    if (!hook) return;
    const isGone = replies.some(([, { responseStatus }]) => responseStatus === 410);
    for (const [{ id, attempts, dueAt: lease }, reply] of replies) {
      const pause = reply.error === null || isGone || !hook.isEnabled ? undefined : PAUSES[attempts - 1];
      const status =
        reply.error === null ? DeliveryStatus.DELIVERED : pause ? DeliveryStatus.PENDING : DeliveryStatus.FAILED;
      // Not if it was taken over, or asked for again, meanwhile.
      await tx.update(
        DeliveryRow,
        { id, dueAt: lease ?? undefined },
        { ...reply, status, dueAt: pause ? fromNow(pause) : null },
      );
    }
    if (!isGone || !hook.isEnabled) return;
    await switchOff(tx, hook);
    await appendActivity(tx, OPERATOR, [
      { kind: ActivityKind.WEBHOOK_DISABLED, summary: `Switched off ${labelOf(hook)}, which answered 410` },
    ]);
  });
}

/** For the log, which must not hold its URL. */
export const labelOf = ({ format, id }: WebhookRow): string => `the ${format} webhook ${id.slice(0, 8)}`;

export async function switchOff(tx: Transaction, hook: WebhookRow): Promise<void> {
  await updateRow(tx, WebhookRow, hook, { isEnabled: false });
  await queryRows(
    tx,
    sql`
      UPDATE webhook_deliveries SET status = ${DeliveryStatus.FAILED}, dueAt = NULL, error = 'The webhook was switched off.'
      WHERE webhookId = ${hook.id} AND dueAt IS NOT NULL`,
  );
}

export async function forgetOldDeliveries(tx: Transaction): Promise<void> {
  for (const { id, deliveryCount } of await tx.find(WebhookRow))
    await queryRows(
      tx,
      sql`DELETE FROM webhook_deliveries WHERE webhookId = ${id} AND position <= ${deliveryCount - KEPT_DELIVERIES} AND dueAt IS NULL`,
    );
}

/** For a restored registry: what its backup had not sent yet, the original went on to send. */
export async function skipToLogEnd(tx: Transaction): Promise<void> {
  await queryRows(tx, sql`UPDATE webhooks SET logPosition = ${JSON.stringify(await readLogEnd(tx))}`);
}
