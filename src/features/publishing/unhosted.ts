// A dependency without `hosted:` is looked up on the consumer's default server, even if the package that names it
// came from here. The default is pub.dev, where a stranger may own a package of the same name.

import { hasLocalPrefix, type Config } from '../../base/config';
import { toOneLine } from '../../base/text';
import type { Principal } from '../../core/auth/principal';
import { readableBy } from '../../core/auth/visibility';
import type { Reader } from '../../core/db/database';
import { queryRows, sql } from '../../core/db/queries';
import { sdkCheckOf, type Dependency } from '../../dart/pub/dependencies';
import type { Pubspec } from '../../dart/pub/pubspec';
import { optionalMap } from '../../dart/pub/pubspec-fields';

/** `dart pub` cuts a message at 1,024 characters. */
const MAX_LINES_LENGTH = 500;

/** The dependencies that have no `hosted:` although their names belong to this server. */
export async function findUnhosted(db: Reader, config: Config, { dependencies }: Pubspec): Promise<Dependency[]> {
  const candidates = dependencies.filter(({ source, hostedUrl }) => source === 'hosted' && hostedUrl === null);
  if (candidates.length === 0) return [];
  const rows = await queryRows<{ name: string }>(
    db,
    sql`SELECT name FROM packages WHERE name IN (${candidates.map(({ name }) => name)}) AND deletedAt IS NULL`,
  );
  const local = new Set(rows.map(({ name }) => name));
  return candidates.filter(({ name }) => local.has(name) || hasLocalPrefix(config, name));
}

/** Builds the warning, with the YAML to write. `dart pub` shows only one line, so the YAML is in flow style. */
export function describeUnhosted(pubspec: Pubspec, unhosted: Dependency[], baseUrl: string): string {
  // Before Dart 2.15, `hosted` had to repeat the name.
  const isShortAllowed = sdkCheckOf(optionalMap('environment', pubspec.fields.environment))(2, 15);
  const lines: string[] = [];
  for (const { name, constraint } of unhosted) {
    if (lines.join().length > MAX_LINES_LENGTH) break;
    const hosted = isShortAllowed ? `'${baseUrl}'` : `{name: ${name}, url: '${baseUrl}'}`;
    lines.push(`${name}: {hosted: ${hosted}, version: '${toOneLine(constraint)}'}`);
  }
  const more = unhosted.length > lines.length ? `, and the same for ${unhosted.length - lines.length} more` : '';
  return (
    `${pubspec.name} depends on packages of this server without "hosted:". Unless a consumer sets PUB_HOSTED_URL, dart pub ` +
    `fetches them from pub.dev, where they may be a stranger's. Under "dependencies" in pubspec.yaml, write: ${lines.join(' and ')}${more}`
  );
}

/**
 * Builds a warning for a new package that other packages already depend on without `hosted:`. A workspace can publish
 * the dependents first, and they get no warning then because the name is still unknown.
 */
export async function describeUnhostedDependents(
  db: Reader,
  principal: Principal,
  name: string,
): Promise<string | null> {
  const dependents = await queryRows<{ name: string }>(
    db,
    sql`
      SELECT packages.name FROM dependencies d JOIN packages ON latestVersionId = d.versionId
      WHERE d.name = ${name} AND d.hostedUrl IS NULL AND deletedAt IS NULL AND ${readableBy(principal)} ORDER BY packages.name LIMIT 3`,
  );
  if (dependents.length === 0) return null;
  return `Packages here depend on ${name} without "hosted:", among them ${dependents.map((each) => each.name).join(', ')}. Their consumers may get a stranger's ${name} from pub.dev.`;
}
