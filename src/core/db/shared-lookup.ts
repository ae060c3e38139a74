import DataLoader from 'dataloader';
import { unique } from '../../base/collections';
import type { Database, Reader } from './database';

/**
 * A look-up that all requests of one turn of the event loop share. Nothing is kept, and the
 * statement starts after each of them has arrived, so no answer is staler than its own would be.
 * They also share the values, and must not change them.
 */
export function sharedLookup<Value>(
  find: (db: Reader, keys: string[]) => Promise<Map<string, Value>>,
): (db: Database, key: string) => Promise<Value | undefined> {
  const loaders = new WeakMap<Database, DataLoader<string, Value | undefined>>();

  return (db, key) => {
    let loader = loaders.get(db);
    if (!loader) {
      const batch = async (keys: readonly string[]): Promise<(Value | undefined)[]> => {
        const found = await find(db.reader, unique(keys));
        return keys.map((each) => found.get(each));
      };
      loader = new DataLoader(batch, { cache: false, maxBatchSize: 200, batchScheduleFn: setImmediate });
      loaders.set(db, loader);
    }
    return loader.load(key);
  };
}
