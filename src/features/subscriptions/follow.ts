import { unique } from '../../base/collections';
import { packageNotFound, unauthenticated } from '../../base/errors';
import { currentPrincipal } from '../../core/auth/authenticate';
import { enforce } from '../../core/auth/policy';
import { signedIn, type UserPrincipal } from '../../core/auth/principal';
import { standingsOf } from '../../core/auth/standing';
import { ActivityKind, ActivityRow } from '../../core/db/entities/activity';
import { PackageRow } from '../../core/db/entities/packages';
import { selectRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import type { Context } from '../../core/schema/context';
import { sharedLookup } from '../../core/shared-lookup';
import { advance, fromCursor, toCursor } from '../activity/position';
import { loadAnyPackage } from '../packages/loaders';
import { currentLogEnd, Feed } from './feed';

export interface SubscriptionFilter {
  package?: string | null;
  kinds?: ActivityKind[] | null;
  after?: string | null;
}

export interface ActivityEvent {
  entry: ActivityRow;
  cursor: string;
}

const createFeed = (registry: Registry): Feed => new Feed(registry);

/**
 * Looks up how a subscriber is related to a package (uploader, member or reader), for the permission check of each
 * event. All subscribers share one batch. A key is "<user id> <package id>".
 */
const findStanding = sharedLookup(async (db, keys) => {
  const pairs = keys.map((key) => key.split(' '));
  const packages = await selectRows(
    db,
    PackageRow,
    sql`SELECT * FROM packages WHERE id IN (${unique(pairs.map(([, id]) => id))})`,
  );
  const askers = pairs.flatMap(([userId, id]) =>
    packages.filter((pkg) => pkg.id === id).map((pkg) => ({ userId, pkg })),
  );
  const standings = await standingsOf(db, askers);
  return new Map(askers.map(({ userId, pkg }, index) => [`${userId} ${pkg.id}`, standings[index]]));
});

/** Reloads the subscriber's credential and permissions, and throws if they may no longer read the log. */
async function checkPermission(registry: Registry, subscriber: UserPrincipal, pkg: PackageRow | null): Promise<void> {
  const [principal, standing] = await Promise.all([
    currentPrincipal(registry, subscriber.credential.secretHash),
    pkg && findStanding(registry, `${subscriber.user.id} ${pkg.id}`),
  ]);
  if (!principal)
    throw unauthenticated(
      'The credential of this subscription has ended. Subscribe again with a valid token or session.',
    );
  enforce(principal, 'READ_LOG', pkg && (standing ?? { name: pkg.name, exists: false }));
}

/** Yields each log entry once, as it commits. Entries are read only when the subscriber asks for more. */
export async function followActivity(
  context: Context,
  filter: SubscriptionFilter,
): Promise<AsyncIterableIterator<ActivityEvent>> {
  const { shared: registry } = context;
  const subscriber = signedIn(context.principal);
  const pkg = typeof filter.package === 'string' ? await loadAnyPackage(context, filter.package) : null;
  if (typeof filter.package === 'string' && !pkg) throw packageNotFound(filter.package);
  const kinds = filter.kinds && unique(filter.kinds);
  const condition = sql`${pkg ? sql`packageId = ${pkg.id}` : sql`1 = 1`} ${kinds ? sql`AND kind IN (${kinds})` : sql``}`;
  const isWanted = ({ packageId, kind }: ActivityRow): boolean =>
    (!pkg || packageId === pkg.id) && (kinds?.includes(kind) ?? true);

  const end = await currentLogEnd(registry);
  // After a restore from a backup, a cursor can point past the end of the log.
  let position = filter.after ? fromCursor(filter.after).map((id, chain) => Math.min(id, end[chain] ?? 0)) : end;
  const feed = registry.local(createFeed);
  const unsubscribe = new AbortController();

  async function* events(): AsyncGenerator<ActivityEvent> {
    for (let batch; (batch = await feed.next(position, condition, unsubscribe.signal)); position = batch.next) {
      for (const entry of batch.entries.filter(isWanted)) {
        await checkPermission(registry, subscriber, pkg);
        yield { entry, cursor: toCursor(advance(position, batch.end, entry.id)) };
      }
    }
  }
  const generator = events();
  const iterator: AsyncIterableIterator<ActivityEvent> = {
    next: () => generator.next(),
    // Abort first, because a waiting generator would not return until its next event.
    return: () => (unsubscribe.abort(), generator.return(undefined)),
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}
