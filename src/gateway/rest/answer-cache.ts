import { hash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../../base/single-flight';
import { acceptsGzip, isNotModified, varyBy } from '../http/negotiation';
import type { Exchange, Prepared } from './route';

export function prepareText(text: string): Prepared {
  // Avoid Node's buffer pool, where a small cached body would keep a whole slab in memory.
  const body = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  body.write(text);
  // The ETag is weak because the gzipped form has the same ETag.
  return { body, etag: `W/"${hash('sha1', body, 'base64url')}"`, isCompressible: true };
}

/** Enough for the listings and archives of one `pub get` of 300 packages. */
const MAX_MISSES = 600;

interface Entry {
  revision: string;
  answer: Prepared;
}

/** Caches the last response for each key, as long as its revision is current and there is room. */
export class AnswerCache {
  private readonly entries?: LRUCache<string, Entry>;
  private readonly misses = new LRUCache<string, true>({ max: MAX_MISSES });
  private readonly flights = new SingleFlight();

  constructor(maxBytes: number) {
    // The size allows for the gzipped copy, and for the entry itself.
    const sizeCalculation = ({ answer }: Entry, key: string): number =>
      Math.ceil(answer.body.length * (answer.isCompressible ? 1.25 : 1)) + key.length + 1000;
    if (maxBytes > 0) this.entries = new LRUCache({ maxSize: maxBytes, sizeCalculation });
  }

  /** Read `revision` before `make` runs, so that a cached response is never older than its revision. */
  get(
    key: string,
    revision: string | null,
    make: (willCache: boolean) => Promise<Prepared | null>,
  ): Prepared | Promise<Prepared | null> {
    const entry = this.entries?.get(key);
    if (entry?.revision === revision) return entry.answer;
    if (!this.entries || revision === null || !(entry ?? this.wasMissedLately(key))) return make(false);
    const fill = async (): Promise<Prepared | null> => {
      const answer = await make(true);
      if (answer) this.entries?.set(key, { revision, answer });
      return answer;
    };
    return this.flights.run(`${revision} ${key}`, fill);
  }

  /**
   * Says whether this key also missed recently. Only then is its response cached, so that a crawl evicts nothing.
   */
  private wasMissedLately(key: string): boolean {
    if (this.misses.delete(key)) return true;
    this.misses.set(key, true);
    return false;
  }
}

/** Sets the headers and returns the body, gzipped if the client accepts that. Returns nothing for a 304. */
export function negotiate(answer: Prepared, exchange: Exchange): Buffer | Promise<Buffer> | undefined {
  const { request, reply } = exchange;
  varyBy(reply, 'accept-encoding');
  if (isNotModified(answer.etag, exchange)) return undefined;
  if (!answer.isCompressible || !acceptsGzip(request)) return answer.body;
  void reply.header('content-encoding', 'gzip');
  return (answer.gzipped ??= promisify(gzip)(answer.body));
}
