import { randomUUID } from 'node:crypto';
import { fromNow, HOUR, isPast, MINUTE, SECOND } from '../../base/units';
import { OPERATOR, patternCovers } from '../../core/auth/principal';
import { type Database, type Reader, type Transaction } from '../../core/db/database';
import { ActivityKind, type ActivityRow } from '../../core/db/entities/activity';
import { DeliveryRow, DeliveryStatus, WebhookRow } from '../../core/db/entities/webhooks';
import { countRows, insertRows, lockRow, queryRows, selectRows, sql, updateRow } from '../../core/db/queries';
import { appendActivity } from '../activity/chain';
import { hasReached, readLog, readLogEnd, type LogPosition } from '../activity/position';
import { SEND_TIMEOUT, type Reply } from './send';

/** The limit per webhook. Above it, new entries stay in the log until the queue has room. */
const MAX_PENDING = 10_000;
const KEPT_DELIVERIES = 1000;
const BATCH_SIZE = 10;
/** If a worker dies during a delivery, the delivery becomes due again after this time. */
const LEASE = SEND_TIMEOUT + 5 * SECOND;
/** The delays between attempts. They add up to about a day. */
const RETRY_DELAYS = [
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

/** The caller must have locked the webhook's row. A null entry id creates a test delivery. */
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

/**
 * Turns the next log entries into deliveries. The webhook's log position moves in the same transaction, so each entry
 * is queued only once.
 */
export async function takeFromLog(db: Database, seen: WebhookRow, end: LogPosition): Promise<boolean> {
  if (hasReached(seen.logPosition, end) || !(await hasRoom(db.reader, seen))) return false;
  const { entries, next } = await readLog(db.slowReader, seen.logPosition, end);
  await db.write(async (tx) => {
    const hook = await lockRow(tx, WebhookRow, { id: seen.id });
    // Another worker may have queued these entries already.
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

export const isPaused = ({ pausedUntil }: WebhookRow): boolean => pausedUntil !== null && !isPast(pausedUntil);

export async function claimDeliveries(db: Database, hook: WebhookRow): Promise<DeliveryRow[]> {
  if (isPaused(hook)) return [];
  const due = sql`FROM webhook_deliveries WHERE webhookId = ${hook.id} AND dueAt <= ${new Date()}`;
  if ((await queryRows(db.reader, sql`SELECT 1 ${due} LIMIT 1`)).length === 0) return [];
  return db.write(async (tx) => {
    const locked = await lockRow(tx, WebhookRow, { id: hook.id });
    if (!locked || isPaused(locked)) return [];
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

/** The state of a delivery after an attempt. A null reply means that the delivery was claimed but not sent. */
function outcomeOf({ attempts, createdAt }: DeliveryRow, reply: Reply | null, mayRetry: boolean): Partial<DeliveryRow> {
  const result = reply && { responseStatus: reply.responseStatus, error: reply.error };
  if (reply?.error === null) return { ...result, status: DeliveryStatus.DELIVERED, dueAt: null };
  // A pause costs no attempt, and the delivery keeps its place in the queue.
  if (mayRetry && (!reply || reply.pause)) return { ...result, attempts: attempts - 1, dueAt: createdAt };
  const delay = mayRetry ? RETRY_DELAYS[attempts - 1] : undefined;
  return delay ? { ...result, dueAt: fromNow(delay) } : { ...result, status: DeliveryStatus.FAILED, dueAt: null };
}

export function recordReplies(db: Database, { id }: WebhookRow, replies: [DeliveryRow, Reply | null][]): Promise<void> {
  return db.write(async (tx) => {
    const hook = await lockRow(tx, WebhookRow, { id });
    if (!hook) return;
    const isGone = replies.some(([, reply]) => reply?.responseStatus === 410);
    // Matching `dueAt` skips a delivery that another worker has claimed, or an admin has queued again, meanwhile.
    for (const [delivery, reply] of replies)
      await tx.update(
        DeliveryRow,
        { id: delivery.id, dueAt: delivery.dueAt ?? undefined },
        outcomeOf(delivery, reply, hook.isEnabled && !isGone),
      );
    const pause = Math.max(...replies.map(([, reply]) => reply?.pause ?? 0));
    if (pause > 0) await updateRow(tx, WebhookRow, hook, { pausedUntil: fromNow(pause) });

    if (!isGone || !hook.isEnabled) return;
    await switchOff(tx, hook);
    await appendActivity(tx, OPERATOR, [
      { kind: ActivityKind.WEBHOOK_DISABLED, summary: `Switched off ${labelOf(hook)}, which answered 410` },
    ]);
  });
}

/** Names a webhook in the activity log. The log must not contain the URL, which is a secret. */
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

export async function deleteOldDeliveries(tx: Transaction): Promise<void> {
  for (const { id, deliveryCount } of await tx.find(WebhookRow))
    await queryRows(
      tx,
      sql`DELETE FROM webhook_deliveries WHERE webhookId = ${id} AND position <= ${deliveryCount - KEPT_DELIVERIES} AND dueAt IS NULL`,
    );
}

/**
 * Used after a restore from a backup. Skips the log entries that were not queued yet, because the original registry has
 * sent them since.
 */
export async function skipToLogEnd(tx: Transaction): Promise<void> {
  await queryRows(tx, sql`UPDATE webhooks SET logPosition = ${JSON.stringify(await readLogEnd(tx))}`);
}
