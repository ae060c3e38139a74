import { enforce } from '../../core/auth/policy';
import type { Caller } from '../../core/caller';
import { queryRows, sql } from '../../core/db/queries';
import { sharedLookup } from '../../core/db/shared-lookup';
import { freshCopyStamp } from '../upstream/documents';
import { listingUrl } from '../upstream/proxy';
import { upstreamFor } from '../upstream/upstream';

const findRevision = sharedLookup(async (db, names) => {
  const rows = await queryRows<{ name: string; revision: string }>(
    db,
    sql`SELECT name, revision FROM packages WHERE name IN (${names})`,
  );
  return new Map(rows.map(({ name, revision }) => [name, revision]));
});

/**
 * Text that changes whenever anything hosted under this name does; null if nothing may be kept.
 * A cache hit skips the operation and its directive, so the same policy is asked here.
 */
export async function hostedRevision(caller: Caller, name: string): Promise<string | null> {
  enforce(caller.principal, 'READ');
  const revision = await findRevision(caller.db, name);
  if (revision !== undefined) return revision;
  const upstream = upstreamFor(caller.config, name);
  return upstream && freshCopyStamp(caller, listingUrl({ upstream, name }));
}
