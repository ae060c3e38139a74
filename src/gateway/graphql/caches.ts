import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import type { DocumentNode } from 'graphql';
import { MIB } from '../../base/units';

/** Caches the texts of automatic persisted queries. If a text is evicted, the client sends it again. */
export const persistedQueryCache = (): InMemoryLRUCache<string> =>
  new InMemoryLRUCache<string>({ maxSize: 4 * MIB, sizeCalculation: (text) => 2 * text.length + 200 });

/**
 * Caches parsed documents. Apollo's default size estimate ignores tokens and comments, which take most of the memory.
 */
export const documentCache = (): InMemoryLRUCache<DocumentNode> =>
  new InMemoryLRUCache<DocumentNode>({
    maxSize: 8 * MIB,
    sizeCalculation({ loc }) {
      let size = 2 * (loc?.source.body.length ?? 0) + 1000;
      for (let token = loc?.startToken ?? null; token; token = token.next) size += 400;
      return size;
    },
  });
