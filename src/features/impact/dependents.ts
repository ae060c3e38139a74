import { hasLocalPrefix, hostedUrlsOf } from '../../base/config';
import { mayRead } from '../../core/auth/visibility';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { type Page, type PageRequest } from '../../core/db/pages';
import { sql, type Sql } from '../../core/db/queries';
import { compute, type Context } from '../../core/schema/context';
import { loader } from '../../core/schema/loader';
import type { Dependency } from '../../dart/pub/dependencies';
import { readPubspec } from '../../dart/pub/pubspec';
import { isOnThisServer } from '../packages/dependencies';
import { listedFor, loadSparsePackagePage } from '../packages/lists';
import { loadPubspecJson, loadReadablePackage } from '../packages/loaders';

/** Every URL that a pubspec can use to refer to this server. */
export const hostedUrls = ({ config, baseUrl }: Context): string[] => [
  baseUrl,
  ...hostedUrlsOf(config, new URL(baseUrl).port || 80),
  ...config.formerUrls,
];

export const isHostedHere = (context: Context, { source, hostedUrl }: Dependency): boolean =>
  source === 'hosted' && (hostedUrl === null || hostedUrls(context).includes(hostedUrl));

/** The local package that a dependency refers to, if it exists and the caller may read it. */
export async function loadTarget(context: Context, dependency: Dependency): Promise<PackageRow | null> {
  return isHostedHere(context, dependency) ? loadReadablePackage(context, dependency.name) : null;
}

/** Whether the caller may know that a name is under `PUBGATE_LOCAL_PREFIXES`. */
export const isReservedName = ({ config, principal }: Context, name: string): boolean =>
  mayRead(principal, null) && hasLocalPrefix(config, name);

/** Whether a dependency has no `hosted:` although its name belongs to this server, as far as the caller may know. */
export async function isUnhosted(context: Context, { name, source, hostedUrl }: Dependency): Promise<boolean> {
  if (source !== 'hosted' || hostedUrl !== null) return false;
  return isReservedName(context, name) || (await loadReadablePackage(context, name)) !== null;
}

/** An SQL condition on `packages`: the row's latest version depends on the given package. */
const dependsOn = (context: Context, { name }: PackageRow): Sql =>
  sql`latestVersionId IN (SELECT d.versionId FROM dependencies d WHERE d.name = ${name} AND ${isOnThisServer(hostedUrls(context))})`;

export function loadDependents(context: Context, pkg: PackageRow, request: PageRequest): Promise<Page<PackageRow>> {
  return loadSparsePackagePage(context, sql`${listedFor(context)} AND ${dependsOn(context, pkg)}`, request);
}

export const loadDependencies = loader((context, versions: readonly VersionRow[]) =>
  Promise.all(
    versions.map(async (version) => {
      const json = await loadPubspecJson(context, version);
      return compute(context, () => readPubspec(JSON.parse(json)).dependencies);
    }),
  ),
);
