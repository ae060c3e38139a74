export interface SemaphoreOptions {
  /** How many permits may be held at once, in total and per owner. */
  permits?: number;
  permitsPerOwner?: number;
  /** How many callers may hold a permit or wait for one, in total and per owner. */
  limit?: number;
  limitPerOwner?: number;
  /** Creates the error for a caller that exceeds a limit. */
  refusal?: (limit: number, isOwnLimit: boolean) => Error;
}

/** Limits how much work runs at once. Waiting owners take turns, so that one owner's backlog cannot starve others. */
export class Semaphore {
  private readonly options: Required<SemaphoreOptions>;
  /** Ordered by turn: the first owner is served next. */
  private readonly owners = new Map<string, { held: number; waiting: (() => void)[] }>();
  private held = 0;
  private callers = 0;

  constructor(options: SemaphoreOptions) {
    const unlimited = { permits: Infinity, permitsPerOwner: Infinity, limit: Infinity, limitPerOwner: Infinity };
    this.options = { ...unlimited, refusal: (limit) => new Error(`The limit of ${limit} is reached.`), ...options };
  }

  async run<T>(owner: string, work: () => T | Promise<T>): Promise<T> {
    const release = await this.acquire(owner);
    try {
      return await work();
    } finally {
      release();
    }
  }

  /** Resolves with a function that releases the permit. */
  async acquire(owner: string): Promise<() => void> {
    const { limit, limitPerOwner, refusal } = this.options;
    const own = this.owners.get(owner) ?? { held: 0, waiting: [] };
    if (own.held + own.waiting.length >= limitPerOwner) throw refusal(limitPerOwner, true);
    if (this.callers >= limit) throw refusal(limit, false);
    this.owners.set(owner, own);
    this.callers++;
    await new Promise<void>((resolve) => {
      own.waiting.push(resolve);
      this.grant();
    });
    return () => {
      own.held--;
      this.held--;
      this.callers--;
      this.owners.delete(owner);
      if (own.held + own.waiting.length > 0) this.owners.set(owner, own);
      this.grant();
    };
  }

  private grant(): void {
    if (this.held >= this.options.permits) return;
    for (const own of this.owners.values()) {
      if (own.waiting.length === 0 || own.held >= this.options.permitsPerOwner) continue;
      own.held++;
      this.held++;
      return own.waiting.shift()?.();
    }
  }
}
