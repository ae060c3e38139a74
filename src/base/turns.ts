import { setImmediate } from 'node:timers/promises';

/** Lets each key do only `width` things at a time. The rest wait in order, and other requests are served in between. */
export class Turns {
  private readonly lines = new Map<string, Promise<unknown>[]>();

  constructor(private readonly width: number) {}

  async take<T>(key: string, work: () => Promise<T>): Promise<T> {
    const line = this.lines.get(key) ?? [];
    const ahead = line.at(-this.width);
    const result = ahead
      ? Promise.allSettled([ahead])
          .then(() => setImmediate())
          .then(work)
      : work();
    this.lines.set(key, line);
    line.push(result);
    try {
      return await result;
    } finally {
      void line.splice(line.indexOf(result), 1);
      if (line.length === 0) this.lines.delete(key);
    }
  }
}
