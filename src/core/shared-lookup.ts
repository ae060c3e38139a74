import DataLoader from 'dataloader';
import { unique } from '../base/collections';
import type { Reader } from './db/database';
import type { Registry } from './registry';

/**
 * A lookup that all requests of one turn of the event loop share. Nothing is cached, and the statement starts after
 * each of them has arrived, so no answer is staler than its own would be. Callers must not change the shared values.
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
