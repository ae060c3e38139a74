import { enforce } from '../../core/auth/policy';
import { packageStanding, plainStanding } from '../../core/auth/standing';
import type { Caller } from '../../core/caller';
import { PackageRow } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import { sharedLookup } from '../../core/shared-lookup';
import { freshCopyStamp } from '../upstream/documents';
import { listingUrl } from '../upstream/proxy';
import { upstreamFor } from '../upstream/upstream';

const findPackage = sharedLookup(async (db, names) => {
  // All that reading depends on. The policy only asks whether `deletedAt` is set.
  const rows = await queryRows<PackageRow>(
    db,
    sql`SELECT id, name, revision, visibility, publisherId, deletedAt FROM packages WHERE name IN (${names})`,
  );
  return new Map(rows.map((row) => [row.name, row]));
});

/**
 * Text that changes whenever anything hosted under this name does; null if nothing may be kept.
 * A cache hit skips the operation and its directive, so the same policy is asked here.
 */
export async function hostedRevision(caller: Caller, name: string): Promise<string | null> {
  const { db, principal } = caller;
  const pkg = await findPackage(caller, name);
  const standing = plainStanding(name, pkg) ?? (await packageStanding(db.reader, principal, name, pkg ?? null));
  enforce(principal, 'READ_PACKAGE', standing);
  if (pkg) return pkg.revision;
  const upstream = upstreamFor(caller, name);
  return upstream && freshCopyStamp(caller, listingUrl({ upstream, name }));
}
