import { LRUCache } from 'lru-cache';
import { RateLimitError } from '../../base/errors';
import { plural } from '../../base/text';
import { MINUTE, SECOND } from '../../base/units';

const MAX_CALLERS = 100_000;

/**
 * Counts each caller's requests on this node in one-minute windows. A window starts with the caller's first request.
 */
export class RateLimit {
  private readonly minutes = new LRUCache<string, { endsAt: number; count: number }>({
    maxSize: MAX_CALLERS,
    sizeCalculation: () => 1,
  });

  constructor(private readonly perMinute: number) {}

  count(caller: string): void {
    const now = Date.now();
    const minute = this.minutes.get(caller);
    if (!minute || minute.endsAt <= now) this.minutes.set(caller, { endsAt: now + MINUTE, count: 1 });
    else if (++minute.count > this.perMinute) {
      const wait = minute.endsAt - now;
      throw new RateLimitError(
        `This server allows ${plural(this.perMinute, 'request')} a minute (PUBGATE_RATE_LIMIT). Try again in ${plural(Math.ceil(wait / SECOND), 'second')}.`,
        wait,
      );
    }
  }
}
