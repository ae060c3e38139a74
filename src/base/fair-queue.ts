interface Line {
  /** Milliseconds of work since the line formed. */
  spent: number;
  jobs: (() => Promise<void>)[];
}

/** Runs work one piece at a time. Whoever has had the least time goes next, so nobody's backlog starves the others. */
export class FairQueue {
  private readonly lines = new Map<string, Line>();
  private length = 0;

  constructor(
    private readonly maxLength: number,
    private readonly refusal: () => Error,
  ) {}

  run<T>(owner: string, work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.length >= this.maxLength) throw this.refusal();
      const line = this.lines.get(owner) ?? { spent: 0, jobs: [] };
      this.lines.set(owner, line);
      line.jobs.push(() => Promise.resolve().then(work).then(resolve, reject));
      if (++this.length === 1) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    while (this.length > 0) {
      const [owner, line] = [...this.lines].reduce((next, each) => (each[1].spent < next[1].spent ? each : next));
      const started = performance.now();
      await line.jobs.shift()?.();
      line.spent += performance.now() - started;
      if (line.jobs.length === 0) this.lines.delete(owner);
      this.length--;
    }
  }
}
