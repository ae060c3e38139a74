import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { repeat } from '../../base/repeat';
import { SECOND } from '../../base/units';
import { ActivityRow } from '../../core/db/entities/activity';
import { DeliveryRow, WebhookRow } from '../../core/db/entities/webhooks';
import { findRow, queryRows, selectRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { readLogEnd, type LogPosition } from '../activity/position';
import { bodyOf, messageOfEntry } from './messages';
import { claimDeliveries, recordReplies, takeFromLog } from './queue';
import { send, type Reply } from './send';

const POLL_INTERVAL = SECOND / 2;
/** A delivery waits up to this long for the previous one, so that a fast receiver gets deliveries in order. */
const HEAD_START = SECOND / 4;

/** Sends due deliveries until `stop`. Each webhook has its own loop, so an unresponsive one does not delay others. */
export async function runDeliveries(registry: Registry, baseUrl: string, stop: AbortSignal): Promise<void> {
  const { db, log } = registry;
  const loops = new Map<string, Promise<void>>();
  let end: LogPosition = [];
  const logError = (err: unknown): void => log.error({ err }, 'webhooks cannot reach their queue');
  // Every running attempt adds a listener to `stop`, so turn off Node's warning about too many listeners.
  setMaxListeners(0, stop);

  async function sendBatch(hook: WebhookRow, deliveries: DeliveryRow[]): Promise<void> {
    const entries = await selectRows(
      db.reader,
      ActivityRow,
      sql`SELECT * FROM activity_entries WHERE id IN (${deliveries.map(({ entryId }) => entryId)})`,
    );
    const replies = new Map<DeliveryRow, Reply | null>(deliveries.map((delivery) => [delivery, null]));
    const attempts: Promise<unknown>[] = [];
    for (const delivery of deliveries) {
      if (stop.aborted || [...replies.values()].some((reply) => reply?.pause)) break;
      const entry = entries.find(({ id }) => id === delivery.entryId);
      const body = bodyOf(hook.format, messageOfEntry(entry, delivery), baseUrl);
      const attempt = send(registry, hook, `msg_${delivery.id}`, body, stop).then((reply) =>
        replies.set(delivery, reply),
      );
      attempts.push(attempt);
      await Promise.race([attempt, sleep(HEAD_START)]);
    }
    await Promise.all(attempts);
    await recordReplies(db, hook, [...replies]);
  }

  /** Reads only up to `end` from the last poll, so that a busy log is processed in batches and not entry by entry. */
  async function drain(id: string): Promise<void> {
    for (let hook; !stop.aborted && (hook = await findRow(db.reader, WebhookRow, { id }));) {
      const isBehind = hook.isEnabled && (await takeFromLog(db, hook, end));
      const deliveries = await claimDeliveries(db, hook);
      if (deliveries.length > 0) await sendBatch(hook, deliveries);
      else if (!isBehind) return;
    }
  }

  async function startLoops(): Promise<void> {
    const hooks = await queryRows<{ id: string }>(db.reader, sql`SELECT id FROM webhooks`);
    if (hooks.length > 0) end = await readLogEnd(db.reader);
    for (const { id } of hooks)
      if (!loops.has(id))
        loops.set(
          id,
          drain(id)
            .catch(logError)
            .finally(() => loops.delete(id)),
        );
  }
  await repeat(POLL_INTERVAL, stop, startLoops, logError);
  await Promise.all(loops.values());
}
