import { messageOf, unavailable } from '../../base/errors';
import { sha256 } from '../../base/text';
import type { Transaction } from '../../core/db/database';
import { VersionRow } from '../../core/db/entities/packages';
import { UpstreamArchiveRow, UpstreamDocumentRow } from '../../core/db/entities/upstream';
import { scanTable } from '../../core/db/scan';
import type { Registry } from '../../core/registry';
import { isIntact } from '../../core/storage/files';
import { sortKeyOf } from '../../dart/pub/version';
import { listingUrl } from './proxy';
import { upstreamFor } from './upstream';

/**
 * A name that was proxied before it was published here still has cached upstream copies, which would be served again
 * after a purge. Removes them, and returns their storage keys.
 */
export async function removeProxiedCopies(
  tx: Transaction,
  registry: Registry,
  name: string,
  version?: VersionRow,
): Promise<string[]> {
  const all = await tx.findBy(UpstreamArchiveRow, { name });
  const copies = all.filter((copy) => !version || sortKeyOf(copy.version) === version.sortKey);
  for (const copy of copies) await tx.delete(UpstreamArchiveRow, { name, version: copy.version });
  const upstream = upstreamFor(registry, name);
  if (upstream) await tx.delete(UpstreamDocumentRow, { id: sha256(listingUrl({ upstream, name })) });
  return copies.map(({ archiveKey }) => archiveKey);
}

/**
 * Downloads each missing or damaged cached archive again, and yields a line about each result. The download must match
 * the stored hash.
 */
export async function* refetchDamaged(registry: Registry): AsyncGenerator<string> {
  const { db, store } = registry;
  for await (const rows of scanTable(db.reader, 'upstream_archives', ['name', 'version'])) {
    for (const { name, version, archiveKey, archiveSha256 } of rows as unknown as UpstreamArchiveRow[]) {
      const upstream = upstreamFor(registry, name);
      if (!upstream || (await isIntact(store, archiveKey, archiveSha256))) continue;
      try {
        const entry = (await upstream.listing(name))?.versions.find((each) => each.version === version);
        if (!entry) throw unavailable(`${upstream.url} no longer has it.`);
        await upstream.withArchive({ ...entry, archive_sha256: archiveSha256 }, ({ path }) =>
          store.put(archiveKey, path),
        );
        yield `Fetched ${name} ${version} again.`;
      } catch (error) {
        yield `Cannot fetch ${name} ${version} again. ${messageOf(error)}`;
      }
    }
  }
}
