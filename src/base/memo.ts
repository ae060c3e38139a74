import { LRUCache } from 'lru-cache';
import { SingleFlight } from './single-flight';

interface MemoOptions<T> {
  /** The total size of the values that are kept, as `sizeOf` measures it. By default each value counts as 1. */
  maxSize: number;
  sizeOf?: (value: T) => number;
  /** In milliseconds. By default a value stays until it is pushed out. */
  ttl?: number;
  /** By default a failure is not kept. Keeping it briefly stops callers from flooding a source that is down. */
  failureTtl?: number;
}

/** Keeps the results of asynchronous work by key. Callers who ask at the same time share one run. */
export class Memo<T> {
  private readonly flights = new SingleFlight();
  private readonly results: LRUCache<string, Promise<T>>;

  constructor(private readonly options: MemoOptions<T>) {
    this.results = new LRUCache({ maxSize: options.maxSize });
  }

  get(key: string, work: () => Promise<T>): Promise<T> {
    const { sizeOf = () => 1, ttl, failureTtl } = this.options;
    const runAndKeep = (): Promise<T> => {
      const result = work();
      result.then(
        (value) => this.results.set(key, result, { size: sizeOf(value), ttl }),
        () => failureTtl && this.results.set(key, result, { size: 1, ttl: failureTtl }),
      );
      return result;
    };
    return this.results.get(key) ?? this.flights.run(key, runAndKeep);
  }
}
