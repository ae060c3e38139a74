import type { DocumentNode } from 'graphql';
import { LRUCache } from 'lru-cache';
import { MIB } from '../../base/units';

interface Cache<Value> {
  get(key: string): Promise<Value | undefined>;
  set(key: string, value: Value): Promise<void>;
  delete(key: string): Promise<boolean>;
}

function boundedCache<Value extends object | string>(
  maxSize: number,
  sizeCalculation: (value: Value) => number,
): Cache<Value> {
  const entries = new LRUCache<string, Value>({ maxSize, sizeCalculation });
  return {
    get: (key) => Promise.resolve(entries.get(key)),
    set: (key, value) => Promise.resolve(void entries.set(key, value)),
    delete: (key) => Promise.resolve(entries.delete(key)),
  };
}

/** The texts of automatic persisted queries. A client whose text was dropped sends it again. */
export const persistedQueryCache = (): Cache<string> => boundedCache(4 * MIB, (text) => 2 * text.length + 200);

/** Parsed documents. Apollo's own measure leaves out their tokens and comments, which are most of the memory. */
export const documentCache = (): Cache<DocumentNode> =>
  boundedCache(8 * MIB, ({ loc }) => {
    let size = 2 * (loc?.source.body.length ?? 0) + 1000;
    for (let token = loc?.startToken ?? null; token; token = token.next) size += 400;
    return size;
  });
