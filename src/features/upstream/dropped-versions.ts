import { UpstreamArchiveRow } from '../../core/db/entities/upstream';
import { selectRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { openStored } from '../../core/storage/files';
import { withSpooledArchive } from '../../core/storage/scratch';
import { inspectArchive } from '../packages/archives';
import { byVersion, type RemoteListing, type RemoteVersion } from './remote-listing';

/**
 * Adds the versions that the upstream server has removed but that are cached here, because lock files may still pin
 * them. They are listed as retracted.
 */
export async function withDroppedVersions(
  registry: Registry,
  name: string,
  listing: RemoteListing | null,
  previous: RemoteListing | null,
): Promise<RemoteListing | null> {
  const listed = new Set(listing?.versions.map(({ version }) => version));
  const dropped: RemoteVersion[] = [];
  const query = sql`SELECT * FROM upstream_archives WHERE name = ${name}`;
  for (const archive of await selectRows(registry.db.reader, UpstreamArchiveRow, query)) {
    if (listed.has(archive.version)) continue;
    const entry =
      previous?.versions.find(({ version }) => version === archive.version) ?? (await entryFrom(registry, archive));
    if (entry) dropped.push({ ...entry, retracted: true });
  }
  if (dropped.length === 0) return listing;
  return { unreadable: [], ...listing, versions: [...(listing?.versions ?? []), ...dropped].sort(byVersion) };
}

/** Rebuilds a listing entry from a cached archive, when no cached listing has the entry any more. */
async function entryFrom(
  registry: Registry,
  { name, version, archiveKey }: UpstreamArchiveRow,
): Promise<RemoteVersion | null> {
  const { config, log } = registry;
  try {
    const { pubspec } = await withSpooledArchive(config, await openStored(registry, archiveKey), ({ path }) =>
      inspectArchive(registry, 'upstream', path, { isAlreadyPublished: true }),
    );
    return { version, archive_url: '', pubspec };
  } catch (err) {
    log.warn({ err, name, version }, 'cannot list an archive that upstream has dropped');
    return null;
  }
}
