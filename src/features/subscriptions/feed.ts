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

const POLL_INTERVAL = SECOND / 4;
/** How many recent batches stay in memory. A subscriber who is further behind reads from the database instead. */
const KEPT_BATCHES = 20;

const findLogEnd = sharedLookup(async (db) => new Map([['', await readLogEnd(db)]]));

export const currentLogEnd = async (registry: Registry): Promise<LogPosition> => (await findLogEnd(registry, '')) ?? [];

/** Polls the log once for all subscribers of a node, and only while at least one subscriber is waiting. */
export class Feed {
  private batches: (LogBatch & { from: LogPosition })[] = [];
  private position: LogPosition | null = null;
  private readonly waiting = new Set<() => void>();
  private isPolling = false;

  constructor(private readonly registry: Registry) {}

  /**
   * Waits for the next batch of entries after `position`. `condition` only reduces database reads, so the batch can
   * still contain entries that do not match it.
   */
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
      await this.waitForEntries(signal);
    }
    return null;
  }

  private waitForEntries(signal: AbortSignal): Promise<void> {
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
      await this.read().catch((err: unknown) =>
        this.registry.log.warn({ err }, 'cannot read the activity log for subscribers'),
      );
      await sleep(POLL_INTERVAL, undefined, { ref: false });
    }
    // Nobody is waiting. Reset, so that the next poll starts at the end of the log and does not read the gap.
    this.isPolling = false;
    this.position = null;
    this.batches = [];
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
