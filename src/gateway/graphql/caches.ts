import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import type { DocumentNode } from 'graphql';
import { MIB } from '../../base/units';

/** The texts of automatic persisted queries. A client whose text was dropped sends it again. */
export const persistedQueryCache = (): InMemoryLRUCache<string> =>
  new InMemoryLRUCache<string>({ maxSize: 4 * MIB, sizeCalculation: (text) => 2 * text.length + 200 });

/** Parsed documents. Apollo's own measure leaves out their tokens and comments, which are most of the memory. */
export const documentCache = (): InMemoryLRUCache<DocumentNode> =>
  new InMemoryLRUCache<DocumentNode>({
    maxSize: 8 * MIB,
    sizeCalculation({ loc }) {
      let size = 2 * (loc?.source.body.length ?? 0) + 1000;
      for (let token = loc?.startToken ?? null; token; token = token.next) size += 400;
      return size;
    },
  });
