import { enforce } from '../../core/auth/policy';
import { packageStanding, plainStanding } from '../../core/auth/standing';
import type { Caller } from '../../core/caller';
import { PackageRow } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import { sharedLookup } from '../../core/shared-lookup';
import { freshCacheVersion } from '../upstream/documents';
import { listingUrl } from '../upstream/proxy';
import { upstreamFor } from '../upstream/upstream';

const findPackage = sharedLookup(async (db, names) => {
  // Selects only the columns that read access depends on. The policy only checks whether `deletedAt` is set.
  const rows = await queryRows<PackageRow>(
    db,
    sql`SELECT id, name, revision, visibility, publisherId, deletedAt FROM packages WHERE name IN (${names})`,
  );
  return new Map(rows.map((row) => [row.name, row]));
});

/**
 * Returns a cache stamp that changes whenever anything hosted under this name changes, or null if the response must not
 * be cached. A cache hit skips the GraphQL operation and its authorisation directive, so this function enforces the
 * same policy.
 */
export async function hostedRevision(caller: Caller, name: string): Promise<string | null> {
  const { db, principal } = caller;
  const pkg = await findPackage(caller, name);
  const standing =
    plainStanding(principal, name, pkg) ?? (await packageStanding(db.reader, principal, name, pkg ?? null));
  enforce(principal, 'READ_PACKAGE', standing);
  if (pkg) return pkg.revision;
  const upstream = upstreamFor(caller, name);
  return upstream && freshCacheVersion(caller, listingUrl({ upstream, name }));
}
