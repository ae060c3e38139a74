import { AppError, packageNotFound, quote, unavailable, versionNotFound } from '../../base/errors';
import { UpstreamArchiveRow } from '../../core/db/entities/upstream';
import { findRow, insertRows } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile, storeFile } from '../../core/storage/files';
import { readManifestInThread } from '../../dart/pub/manifest-thread';
import { archiveUrl } from '../packages/urls';
import { cachedDocument } from './documents';
import type { Remote } from './remote';
import type { RemoteListing, RemoteVersion } from './remote-listing';

/** A package that is not here, and the server to ask for it. */
export interface Proxied {
  upstream: Remote;
  name: string;
}

export const listingUrl = ({ upstream, name }: Proxied): string => `${upstream.url}/api/packages/${name}`;

async function listingOf(
  registry: Registry,
  { upstream, name }: Proxied,
): Promise<RemoteListing & { isStale: boolean }> {
  const { document, isStale } = await cachedDocument(registry, listingUrl({ upstream, name }), () =>
    upstream.listing(name),
  );
  if (!document) throw packageNotFound(name);
  return { ...document, isStale };
}

async function entryOf(registry: Registry, proxied: Proxied, version: string): Promise<RemoteVersion> {
  const { versions, isStale } = await listingOf(registry, proxied);
  const entry = versions.find((each) => each.version === version);
  if (entry) return entry;
  if (!isStale) throw versionNotFound(proxied.name, version);
  throw unavailable(
    `${proxied.upstream.url} cannot be asked whether ${proxied.name} has a version ${quote(version)}. Try again later.`,
  );
}

/** Points the entries at this server. A stored archive keeps its hash whatever upstream says later. */
async function rewritten({ db }: Registry, baseUrl: string, name: string, entries: RemoteVersion[]): Promise<object[]> {
  const stored = new Map(
    (await db.reader.findBy(UpstreamArchiveRow, { name })).map((row) => [row.version, row.archiveSha256]),
  );
  return entries.map((entry) => ({
    ...entry,
    retracted: entry.retracted ?? false,
    archive_url: archiveUrl(baseUrl, name, entry.version),
    archive_sha256: stored.get(entry.version) ?? entry.archive_sha256 ?? undefined,
  }));
}

export async function proxiedListing(registry: Registry, baseUrl: string, proxied: Proxied): Promise<string> {
  const { name } = proxied;
  const listing = await listingOf(registry, proxied);
  const versions = await rewritten(registry, baseUrl, name, listing.versions);
  return JSON.stringify({
    name,
    isDiscontinued: listing.isDiscontinued ?? false,
    replacedBy: listing.replacedBy ?? undefined,
    advisoriesUpdated: listing.advisoriesUpdated ?? undefined,
    latest: versions.at(listing.versions.findIndex(({ version }) => version === listing.latest?.version)),
    versions,
  });
}

export async function proxiedVersion(
  registry: Registry,
  baseUrl: string,
  proxied: Proxied,
  version: string,
): Promise<string> {
  const [entry] = await rewritten(registry, baseUrl, proxied.name, [await entryOf(registry, proxied, version)]);
  return JSON.stringify(entry);
}

export async function proxiedAdvisories(registry: Registry, { upstream, name }: Proxied): Promise<object> {
  const { document } = await cachedDocument(registry, `${listingUrl({ upstream, name })}/advisories`, () =>
    upstream.advisories(name),
  );
  if (document) return document;
  // A client that was told of advisories must not get a 404 for them.
  const { advisoriesUpdated } = await listingOf(registry, { upstream, name });
  return { advisories: [], advisoriesUpdated };
}

export async function proxiedArchive(
  registry: Registry,
  proxied: Proxied,
  version: string,
): Promise<UpstreamArchiveRow> {
  const key = { name: proxied.name, version };
  const lookUp = (): Promise<UpstreamArchiveRow | null> => findRow(registry.db.reader, UpstreamArchiveRow, key);
  const obtain = async (): Promise<UpstreamArchiveRow> =>
    (await lookUp()) ?? keep(registry, await download(registry, proxied, version));
  return (await lookUp()) ?? registry.flights.join(JSON.stringify(key), () => ({ result: obtain() })).result;
}

async function download(registry: Registry, proxied: Proxied, version: string): Promise<UpstreamArchiveRow> {
  const { upstream, name } = proxied;
  const entry = await entryOf(registry, proxied, version);
  try {
    return await upstream.withArchive(entry, async ({ path, sha256, size }) => {
      // With no hash to go by, it must at least be a whole archive of this package.
      if (!entry.archive_sha256 && (await readManifestInThread(path, upstream.url)).pubspec.name !== name) {
        throw unavailable(`${upstream.url} sent the archive of another package than ${name}.`);
      }
      return {
        name,
        version,
        archiveKey: await storeFile(registry, 'upstream', path),
        archiveSha256: sha256,
        archiveSize: size,
      };
    });
  } catch (error) {
    // A bad archive is upstream's fault, not the caller's.
    if (!(error instanceof AppError) || error.code === 'Unavailable') throw error;
    throw unavailable(`${name} ${version} from ${upstream.url} cannot be served. ${error.message}`);
  }
}

/** Of two nodes that fetched one archive, the first one's copy stays. */
async function keep(registry: Registry, row: UpstreamArchiveRow): Promise<UpstreamArchiveRow> {
  const earlier = await registry.db.write(async (tx) => {
    const existing = await findRow(tx, UpstreamArchiveRow, { name: row.name, version: row.version });
    if (!existing) await insertRows(tx, UpstreamArchiveRow, [row]);
    return existing;
  });
  if (earlier) await discardFile(registry, row.archiveKey);
  return earlier ?? row;
}
