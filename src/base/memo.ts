import { LRUCache } from 'lru-cache';
import { SingleFlight } from './single-flight';

interface MemoOptions<T> {
  /** The maximum total size of the cached values, as measured by `sizeOf`. By default each value counts as 1. */
  maxSize: number;
  sizeOf?: (value: T) => number;
  /** In milliseconds. By default a value stays cached until it is evicted. */
  ttl?: number;
  /** By default failures are not cached. Caching them briefly stops callers from flooding a source that is down. */
  failureTtl?: number;
}

/** Caches the results of asynchronous work by key. Concurrent callers with the same key share one run. */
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
