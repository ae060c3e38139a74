import { AppError, packageNotFound, quote, unavailable, versionNotFound } from '../../base/errors';
import { printable } from '../../base/printable';
import { DAY } from '../../base/units';
import { UpstreamArchiveRow } from '../../core/db/entities/upstream';
import { findRow, insertRows, selectRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile, storeFile } from '../../core/storage/files';
import { isPrereleaseText, MAX_VERSION_LENGTH } from '../../dart/pub/version';
import { inspectArchive } from '../packages/archives';
import { archiveUrl } from '../packages/urls';
import { advisoriesTimestamp, readAdvisories } from './advisories';
import { findBlock } from './blocklist';
import { cachedDocument } from './documents';
import { withDroppedVersions } from './dropped-versions';
import type { Remote } from './remote';
import { parseRemoteTime, summarize, type RemoteListing, type RemoteVersion } from './remote-listing';

/** A package that is not hosted here, and the upstream server to fetch it from. */
export interface Proxied {
  upstream: Remote;
  name: string;
}

export const listingUrl = ({ upstream, name }: Proxied): string => `${upstream.url}/api/packages/${name}`;

async function listingOf(
  registry: Registry,
  { upstream, name }: Proxied,
): Promise<RemoteListing & { isStale: boolean }> {
  const { document, isStale } = await cachedDocument<RemoteListing>(
    registry,
    listingUrl({ upstream, name }),
    async (previous) => {
      const listing = await upstream.listing(name);
      const versions = listing?.unreadable.slice(0, 20).map((version) => printable(version, MAX_VERSION_LENGTH));
      if (versions?.length)
        registry.log.warn({ name, versions }, 'left out versions that upstream lists in an unreadable way');
      return withDroppedVersions(registry, name, listing, previous);
    },
    summarize,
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

/**
 * Versions that are too new or blocked are listed as retracted. `dart pub` then avoids them in new resolutions, but
 * still finds them if a lock file pins them.
 */
export function isHeldBack(
  registry: Registry,
  name: string,
  { version, published }: Pick<RemoteVersion, 'version' | 'published'>,
): boolean {
  const days = registry.config.upstreamMinAgeDays;
  const isYoung = days > 0 && Date.now() - (parseRemoteTime(published)?.getTime() ?? 0) < days * DAY;
  return isYoung || findBlock(registry, name, version) !== undefined;
}

/**
 * Rewrites the archive URLs to point at this server. A cached archive keeps its hash, even if the upstream server later
 * lists a different one.
 */
async function rewritten(
  registry: Registry,
  baseUrl: string,
  name: string,
  entries: RemoteVersion[],
): Promise<RemoteVersion[]> {
  const query = sql`SELECT version, archiveSha256 FROM upstream_archives WHERE name = ${name}`;
  const rows = await selectRows(registry.db.reader, UpstreamArchiveRow, query);
  const stored = new Map(rows.map((row) => [row.version, row.archiveSha256]));
  return entries.map((entry) => ({
    ...entry,
    retracted: !!entry.retracted || isHeldBack(registry, name, entry),
    archive_url: archiveUrl(baseUrl, name, entry.version),
    archive_sha256: stored.get(entry.version) ?? entry.archive_sha256 ?? undefined,
  }));
}

function latestOf(ascending: RemoteVersion[], named: unknown): RemoteVersion | undefined {
  const offered = ascending.filter(({ retracted }) => !retracted);
  const isStable = ({ version }: RemoteVersion): boolean => !isPrereleaseText(version);
  return (
    offered.find(({ version }) => version === named) ?? offered.findLast(isStable) ?? offered.at(-1) ?? ascending.at(-1)
  );
}

export async function proxiedListing(registry: Registry, baseUrl: string, proxied: Proxied): Promise<string> {
  const { name } = proxied;
  const listing = await listingOf(registry, proxied);
  const versions = await rewritten(registry, baseUrl, name, listing.versions);
  return JSON.stringify({
    name,
    isDiscontinued: listing.isDiscontinued ?? false,
    replacedBy: listing.replacedBy ?? undefined,
    advisoriesUpdated: advisoriesTimestamp(listing.advisoriesUpdated),
    latest: latestOf(versions, listing.latest?.version),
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

export async function proxiedAdvisories(registry: Registry, proxied: Proxied): Promise<object> {
  const listing = await listingOf(registry, proxied);
  const download = (): Promise<Record<string, unknown> | null> => proxied.upstream.advisories(proxied.name);
  return readAdvisories(registry, `${listingUrl(proxied)}/advisories`, download, listing);
}

export async function proxiedArchive(
  registry: Registry,
  proxied: Proxied,
  version: string,
): Promise<UpstreamArchiveRow> {
  const key = { name: proxied.name, version };
  const lookUp = (): Promise<UpstreamArchiveRow | null> => findRow(registry.db.reader, UpstreamArchiveRow, key);
  const obtain = async (): Promise<UpstreamArchiveRow> =>
    (await lookUp()) ?? saveToCache(registry, await download(registry, proxied, version));
  return (await lookUp()) ?? registry.flights.run(JSON.stringify(key), obtain);
}

async function download(registry: Registry, proxied: Proxied, version: string): Promise<UpstreamArchiveRow> {
  const { upstream, name } = proxied;
  const entry = await entryOf(registry, proxied, version);
  try {
    return await upstream.withArchive(entry, async ({ path, sha256, size }) => {
      // Without a hash to verify, at least check that the file is a valid archive of this package.
      if (
        !entry.archive_sha256 &&
        (await inspectArchive(registry, 'upstream', path, { isAlreadyPublished: true })).pubspec.name !== name
      ) {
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

/** If two nodes download the same archive at once, the copy that was saved first is kept. */
async function saveToCache(registry: Registry, row: UpstreamArchiveRow): Promise<UpstreamArchiveRow> {
  const earlier = await registry.db.write(async (tx) => {
    const existing = await findRow(tx, UpstreamArchiveRow, { name: row.name, version: row.version });
    if (!existing) await insertRows(tx, UpstreamArchiveRow, [row]);
    return existing;
  });
  if (earlier) await discardFile(registry, row.archiveKey);
  return earlier ?? row;
}
