import { hash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../../base/single-flight';
import { acceptsGzip, isNotModified, varyBy } from '../http/negotiation';
import type { Exchange, Prepared } from './route';

export function prepareText(text: string): Prepared {
  // Not from Node's pool, where a small body would keep a whole slab alive.
  const body = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  body.write(text);
  // Weak, since it stands for the gzipped form too.
  return { body, etag: `W/"${hash('sha1', body, 'base64url')}"`, isCompressible: true };
}

/** Enough for the listings and archives of one `pub get` of 300 packages. */
const MAX_MISSES = 600;

interface Entry {
  revision: string;
  answer: Prepared;
}

/** Keeps the last answer for each key, as long as its revision is current and there is room. */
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

  /** `revision` must have been read before `make` runs, so that an answer is never older than it says. */
  get(
    key: string,
    revision: string | null,
    make: (willKeep: boolean) => Promise<Prepared | null>,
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

  /** Only what is asked for twice is kept. A crawl would otherwise evict everything, and pile up garbage. */
  private wasMissedLately(key: string): boolean {
    if (this.misses.delete(key)) return true;
    this.misses.set(key, true);
    return false;
  }
}

/** Sets the headers, and returns the body: none if the client has it, and gzipped if it takes that. */
export function negotiate(answer: Prepared, exchange: Exchange): Buffer | Promise<Buffer> | undefined {
  const { request, reply } = exchange;
  varyBy(reply, 'accept-encoding');
  if (isNotModified(answer.etag, exchange)) return undefined;
  if (!answer.isCompressible || !acceptsGzip(request)) return answer.body;
  void reply.header('content-encoding', 'gzip');
  return (answer.gzipped ??= promisify(gzip)(answer.body));
}
