import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../base/units';
import type { Sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { sharedLookup } from '../../core/shared-lookup';
import {
  advance,
  hasReached,
  isAfter,
  readLog,
  readLogEnd,
  type LogBatch,
  type LogPosition,
} from '../activity/position';

const POLL_PAUSE = SECOND / 4;
/** A subscriber who is further behind reads from the database, at its own pace. */
const KEPT_BATCHES = 20;

const findLogEnd = sharedLookup(async (db) => new Map([['', await readLogEnd(db)]]));

export const currentLogEnd = async (registry: Registry): Promise<LogPosition> => (await findLogEnd(registry, '')) ?? [];

/** Reads what is new in the log once for all of a node's subscribers, and only while one of them waits. */
export class Feed {
  private batches: (LogBatch & { from: LogPosition })[] = [];
  private position: LogPosition | null = null;
  private readonly waiting = new Set<() => void>();
  private isPolling = false;

  constructor(private readonly registry: Registry) {}

  /** What follows this position, once there is something. `condition` spares reading what is of no interest; some may come anyway. */
  async next(position: LogPosition, condition: Sql, signal: AbortSignal): Promise<LogBatch | null> {
    while (!signal.aborted) {
      if (this.position && !hasReached(position, this.position)) {
        const kept = this.batches.find(({ next }) => !hasReached(position, next));
        if (!kept || !hasReached(position, kept.from))
          return readLog(this.registry.db.slowReader, position, this.position, condition);
        return {
          entries: kept.entries.filter(({ id }) => isAfter(id, position)),
          end: kept.next,
          next: advance(position, kept.next),
        };
      }
      await this.change(signal);
    }
    return null;
  }

  private change(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      this.waiting.add(wake);
      signal.addEventListener('abort', wake);
      if (!this.isPolling) void this.poll();
    });
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    while (this.waiting.size > 0) {
      await this.read().catch((err: unknown) => this.registry.log.warn({ err }, 'subscribers wait for the database'));
      await sleep(POLL_PAUSE, undefined, { ref: false });
    }
    // After a pause, what was missed is of no interest to the next subscriber.
    [this.isPolling, this.position, this.batches] = [false, null, []];
  }

  private async read(): Promise<void> {
    const { db } = this.registry;
    const end = await readLogEnd(db.reader);
    if (this.position && hasReached(this.position, end)) return;
    for (this.position ??= end; !hasReached(this.position, end);) {
      const batch: LogBatch = await readLog(db.slowReader, this.position, end);
      this.batches = [...this.batches.slice(1 - KEPT_BATCHES), { ...batch, from: this.position }];
      this.position = batch.next;
    }
    for (const wake of [...this.waiting]) wake();
  }
}
