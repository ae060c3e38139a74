import { invalidInput } from '../../base/errors';
import { normalizeEmail } from '../../base/text';
import { isReaderOf, readableBy } from '../../core/auth/visibility';
import { Role } from '../../core/db/entities/accounts';
import { PackageRow, VersionRow, Visibility } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loadCount } from '../../core/schema/page-loader';
import { keyRange, parseConstraint } from '../../dart/pub/constraint';
import type { Dependency } from '../../dart/pub/dependencies';
import { bestIn, loadCandidates } from '../impact/candidates';
import { isHostedHere, loadDependencies } from '../impact/dependents';
import { loadLatest, loadPackage, loadReadablePackage, loadVersionById } from '../packages/loaders';
import { isOpen, type Preview } from './preview';
import type { ReaderChoice } from './readers';

// Finds the dependencies that a new audience of a package could not fetch.

const MAX_DEPENDENCIES = 1000;

/** The version that `dart pub` would most likely choose for a constraint. */
async function loadBestVersion(context: Context, pkg: PackageRow, text: string): Promise<VersionRow> {
  const range = keyRange(parseConstraint(text) ?? {});
  const best = bestIn(await loadCandidates(context, pkg.id), range);
  return (best && (await loadVersionById(context, best.id))) ?? loadLatest(context, pkg);
}

/**
 * The direct and indirect dependencies of a package's latest version on this server. The walk continues at what
 * `follow` returns.
 */
async function walkDependencies(
  context: Context,
  pkg: PackageRow,
  follow: (name: string) => Promise<PackageRow | null>,
): Promise<Dependency[]> {
  const seen = new Set([pkg.name]);
  const all: Dependency[] = [];
  let reached = [await loadLatest(context, pkg)];
  while (reached.length > 0 && seen.size < MAX_DEPENDENCIES) {
    const lists = await Promise.all(reached.map((version) => loadDependencies(context, version)));
    const needed = lists
      .flat()
      .filter((each) => isHostedHere(context, each) && !seen.has(each.name) && seen.add(each.name));
    all.push(...needed);
    const next = needed.map(async ({ name, constraint }) => {
      const found = await follow(name);
      return found ? [await loadBestVersion(context, found, constraint)] : [];
    });
    reached = (await Promise.all(next)).flat();
  }
  return all.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/**
 * Lists the dependencies that anonymous users could not fetch. It follows only packages that anonymous users can read,
 * so it reveals no more about other packages than the names in those pubspecs.
 */
export async function loadUnreachable(context: Context, { pkg, visibility }: Preview): Promise<string[]> {
  if (visibility !== Visibility.PUBLIC) return [];
  const needed = await walkDependencies(context, pkg, async (name) => {
    const found = await loadPackage(context, name);
    return found && isOpen(context, found.visibility) ? found : null;
  });
  const unreachable: string[] = [];
  for (const { name, hostedUrl } of needed) {
    // A dependency that has no hosted URL and is not on this server comes from the reader's default server.
    const its =
      (await loadPackage(context, name))?.visibility ?? (hostedUrl === null ? Visibility.PUBLIC : Visibility.INTERNAL);
    if (its !== Visibility.PUBLIC && !isOpen(context, its)) unreachable.push(name);
  }
  return unreachable;
}

/**
 * Lists the dependencies that a guest, or any guest in a publisher, could not fetch. A package that the caller may not
 * read is treated like one that does not exist, so that its readers and dependencies stay secret.
 */
export async function loadUnreadableByGuest(
  context: Context,
  pkg: PackageRow,
  { email, publisherId }: ReaderChoice,
): Promise<Dependency[]> {
  if (!email === !publisherId) throw invalidInput('Give either "email" or "publisherId".');
  const isChosen = email
    ? sql`email = ${normalizeEmail(email)}`
    : sql`users.id IN (SELECT userId FROM publisher_members WHERE publisherId = ${publisherId ?? ''})`;
  const guests = sql`users WHERE role = ${Role.GUEST} AND ${isChosen}`;
  if ((await loadCount(context, guests)) === 0) return [];

  const needed = await walkDependencies(context, pkg, (name) => loadReadablePackage(context, name));
  if (needed.length === 0) return [];
  const isPublic = isOpen(context, Visibility.PUBLIC) ? sql`visibility = ${Visibility.PUBLIC}` : sql`1 = 0`;
  const rows = await queryRows<{ name: string; isShared: number }>(
    context.db.slowReader,
    sql`
      SELECT name, (${isPublic} OR NOT EXISTS (SELECT 1 FROM ${guests} AND NOT ${isReaderOf(sql`users.id`)})) AS isShared
      FROM packages WHERE name IN (${needed.map(({ name }) => name)}) AND deletedAt IS NULL AND ${readableBy(context.principal)}`,
  );
  const isShared = new Map(rows.map((row) => [row.name, !!row.isShared]));
  return needed.filter(({ name, hostedUrl }) => !(isShared.get(name) ?? hostedUrl === null));
}
