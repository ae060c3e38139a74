/** Bounds how much work is under way at once for each key, and refuses the rest. */
export class Slots {
  private readonly taken = new Map<string, number>();

  constructor(
    private readonly limit: number,
    private readonly refusal: () => Error,
  ) {}

  async hold<T>(key: string, work: () => Promise<T>): Promise<T> {
    if ((this.taken.get(key) ?? 0) >= this.limit) throw this.refusal();
    this.count(key, 1);
    try {
      return await work();
    } finally {
      this.count(key, -1);
    }
  }

  private count(key: string, change: number): void {
    const count = (this.taken.get(key) ?? 0) + change;
    if (count > 0) this.taken.set(key, count);
    else this.taken.delete(key);
  }
}
