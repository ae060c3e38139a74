import DataLoader from 'dataloader';
import { unique } from '../base/collections';
import type { Reader } from './db/database';
import type { Registry } from './registry';

/**
 * Batches the lookups of all requests that arrive in one turn of the event loop. Nothing is cached, and the statement
 * starts after all of these requests have arrived, so each result is as fresh as that of a separate query. Callers must
 * not modify the results, because they are shared.
 */
export function sharedLookup<Value>(
  find: (db: Reader, keys: string[]) => Promise<Map<string, Value>>,
): (registry: Registry, key: string) => Promise<Value | undefined> {
  const createLoader = ({ db }: Registry): DataLoader<string, Value | undefined> =>
    new DataLoader(
      async (keys) => {
        const found = await find(db.reader, unique(keys));
        return keys.map((key) => found.get(key));
      },
      { cache: false, maxBatchSize: 200, batchScheduleFn: setImmediate },
    );
  return (registry, key) => registry.local(createLoader).load(key);
}
