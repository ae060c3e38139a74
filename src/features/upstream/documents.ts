import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '../../base/config';
import { sha256 } from '../../base/text';
import { SECOND } from '../../base/units';
import { UpstreamDocumentRow } from '../../core/db/entities/upstream';
import { findRow, insertRows, queryRows, sql } from '../../core/db/queries';
import { sharedLookup } from '../../core/db/shared-lookup';
import type { Registry } from '../../core/registry';

/** How long a refresh may keep callers from the copy that is here. */
export const PATIENCE = 2 * SECOND;

/** The registries whose upstream has used up that patience. They wait again once it has answered. */
const weary = new WeakSet<Config>();

export interface Cached<Document> {
  /** Null if upstream says that there is none. */
  document: Document | null;
  /** Upstream could not confirm it. */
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

/** Tells one copy of a document from the next. Null unless there is one that needs no refresh. */
export async function freshCopyStamp(registry: Registry, url: string): Promise<string | null> {
  const fetchedAt = await findFetchTime(registry.db, sha256(url));
  return fetchedAt !== undefined && isFresh(registry, fetchedAt) ? String(fetchedAt) : null;
}

/** A document from upstream: fresh if it can be had, and else the last good copy. */
export async function cachedDocument<Document>(
  registry: Registry,
  url: string,
  download: (previous: Document | null) => Promise<Document | null>,
): Promise<Cached<Document>> {
  const id = sha256(url);
  const lookUp = (): Promise<UpstreamDocumentRow | null> => findRow(registry.db.reader, UpstreamDocumentRow, { id });
  const from = (row: UpstreamDocumentRow, isStale: boolean): Cached<Document> => ({
    document: JSON.parse(row.json) as Document,
    isStale,
  });

  async function refresh(): Promise<Cached<Document>> {
    // Another flight can have landed since the caller looked.
    const row = await lookUp();
    if (row && isFresh(registry, row.fetchedAt.getTime())) return from(row, false);
    try {
      const document = await download(row && from(row, true).document);
      weary.delete(registry.config);
      if (document || row) await keep(registry, id, document);
      return { document, isStale: false };
    } catch (err) {
      if (!row) throw err;
      registry.log.warn({ err }, 'serving a stale copy from upstream');
      return from(row, true);
    }
  }

  const row = await lookUp();
  if (row && isFresh(registry, row.fetchedAt.getTime())) return from(row, false);
  const { result, patience } = registry.flights.join(url, () => ({
    result: refresh(),
    patience: sleep(PATIENCE, null, { ref: false }),
  }));
  if (!row) return result;
  const refreshed = weary.has(registry.config) ? null : await Promise.race([result, patience]);
  if (!refreshed) weary.add(registry.config);
  return refreshed ?? from(row, true);
}

function keep({ db }: Registry, id: string, document: unknown): Promise<void> {
  return db.write(async (tx) => {
    await tx.delete(UpstreamDocumentRow, { id });
    if (document)
      await insertRows(tx, UpstreamDocumentRow, [{ id, fetchedAt: new Date(), json: JSON.stringify(document) }]);
  });
}
