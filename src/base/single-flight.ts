/** Lets concurrent callers with the same key share one run of the work. */
export class SingleFlight {
  private readonly running = new Map<string, Promise<unknown>>();

  run<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = this.running.get(key) ?? work().finally(() => this.running.delete(key));
    this.running.set(key, result);
    return result as Promise<T>;
  }

  isRunning(key: string): boolean {
    return this.running.has(key);
  }
}
