import { CircuitBreaker } from '../../base/circuit-breaker';
import { sha256 } from '../../base/text';
import { SECOND } from '../../base/units';
import { UpstreamDocumentRow } from '../../core/db/entities/upstream';
import { findRow, insertRows, queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { sharedLookup } from '../../core/shared-lookup';

/** How long a caller waits for a refresh before it gets the cached copy. */
export const REFRESH_TIMEOUT = 2 * SECOND;

const createBreaker = (): CircuitBreaker => new CircuitBreaker(REFRESH_TIMEOUT, 0);

export interface Cached<Document> {
  /** Null if the upstream server says that the document does not exist. */
  document: Document | null;
  /** True if the cached copy has expired and could not be refreshed. */
  isStale: boolean;
}

const isFresh = ({ config }: Registry, fetchedAt: number): boolean =>
  Date.now() - fetchedAt < config.upstreamTtlSeconds * SECOND;

const findFetchTime = sharedLookup(async (db, ids) => {
  const rows = await queryRows<{ id: string; fetchedAt: number }>(
    db,
    sql`SELECT id, fetchedAt FROM upstream_documents WHERE id IN (${ids})`,
  );
  return new Map(rows.map(({ id, fetchedAt }) => [id, fetchedAt]));
});

/** Returns a value that changes with each refresh of the cached document. Null if there is no fresh copy. */
export async function freshCacheVersion(registry: Registry, url: string): Promise<string | null> {
  const fetchedAt = await findFetchTime(registry, sha256(url));
  return fetchedAt !== undefined && isFresh(registry, fetchedAt) ? String(fetchedAt) : null;
}

/**
 * Returns a document from the upstream server, through the cache. If a refresh fails or is slow, returns the cached
 * copy.
 */
export async function cachedDocument<Document>(
  registry: Registry,
  url: string,
  download: (previous: Document | null) => Promise<Document | null>,
  summarize?: (document: Document) => object,
): Promise<Cached<Document>> {
  const id = sha256(url);
  const lookUp = (): Promise<UpstreamDocumentRow | null> => findRow(registry.db.reader, UpstreamDocumentRow, { id });
  const from = (row: UpstreamDocumentRow, isStale: boolean): Cached<Document> => ({
    document: JSON.parse(row.json) as Document,
    isStale,
  });

  async function refresh(): Promise<Cached<Document>> {
    // Another refresh may have finished since the caller read the cache.
    const row = await lookUp();
    if (row && isFresh(registry, row.fetchedAt.getTime())) return from(row, false);
    try {
      const document = await download(row && from(row, true).document);
      registry.local(createBreaker).close();
      if (document || row) await saveToCache(registry, id, document, document && summarize?.(document));
      return { document, isStale: false };
    } catch (err) {
      if (!row) throw err;
      registry.log.warn({ err }, 'serving a stale copy from upstream');
      return from(row, true);
    }
  }

  const row = await lookUp();
  if (row && isFresh(registry, row.fetchedAt.getTime())) return from(row, false);
  const refreshed = registry.flights.run(url, refresh);
  if (!row) return refreshed;
  return (await registry.local(createBreaker).waitFor(refreshed)) ?? from(row, true);
}

function saveToCache({ db }: Registry, id: string, document: unknown, summary: unknown): Promise<void> {
  const rows = document
    ? [{ id, fetchedAt: new Date(), json: JSON.stringify(document), summary: summary ? JSON.stringify(summary) : null }]
    : [];
  return db.write(
    (tx) => tx.delete(UpstreamDocumentRow, { id }).then(() => insertRows(tx, UpstreamDocumentRow, rows)),
    { mayBeLost: true },
  );
}
