interface Line {
  taken: number;
  waiting: (() => void)[];
}

/** Bounds how much work is under way at once for each key. Up to `maxWaiting` more wait in order; the rest is refused. */
export class Slots {
  private readonly lines = new Map<string, Line>();

  constructor(
    private readonly width: number,
    private readonly refusal: () => Error,
    private readonly maxWaiting = 0,
  ) {}

  async hold<T>(key: string, work: () => Promise<T>): Promise<T> {
    const release = await this.take(key);
    try {
      return await work();
    } finally {
      release();
    }
  }

  /** Resolves with the function that gives the slot back. */
  async take(key = ''): Promise<() => void> {
    const line = this.lines.get(key) ?? { taken: 0, waiting: [] };
    this.lines.set(key, line);
    if (line.taken < this.width) line.taken++;
    else if (line.waiting.length < this.maxWaiting) await new Promise<void>((resolve) => line.waiting.push(resolve));
    else throw this.refusal();
    return () => {
      const next = line.waiting.shift();
      // Other requests are served in between.
      if (next) setImmediate(next);
      else if (--line.taken === 0) this.lines.delete(key);
    };
  }
}
