import { PackageRow } from '../../core/db/entities/packages';
import { queryRows, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { formatVersion, parseVersion } from '../../dart/pub/version';
import { isAffectedBy } from './affected';
import { advisoryUrl, loadActiveAdvisories } from './loaders';

function canonical(text: string): string | null {
  const version = parseVersion(text);
  return version && formatVersion(version);
}

/**
 * `dart pub` ignores the OSV fields `ranges` and `withdrawn`. So this lists every affected version, and leaves out
 * withdrawn advisories.
 */
export async function advisoriesInOsv(context: Context, pkg: PackageRow): Promise<object> {
  const advisories: object[] = [];
  for (const advisory of await loadActiveAdvisories(context, pkg.id)) {
    const { id, summary, details, aliases, createdAt, modifiedAt } = advisory;
    const rows = await queryRows<{ version: string }>(
      context.db.slowReader,
      sql`SELECT version FROM versions WHERE ${isAffectedBy(advisory)} ORDER BY sortKey`,
    );
    // `dart pub` normalises an imported version such as `1.00.0` to `1.0.0`, so the list must too.
    const versions = rows.map(({ version }) => (/\b0\d/.test(version) && canonical(version)) || version);
    const url = advisoryUrl(context.baseUrl, pkg.name, id);
    advisories.push({
      id,
      published: createdAt.toISOString(),
      modified: modifiedAt.toISOString(),
      summary,
      ...(details && { details }),
      aliases,
      affected: [{ package: { ecosystem: 'Pub', name: pkg.name }, versions }],
      references: [{ type: 'ADVISORY', url }],
      database_specific: { pub_display_url: url },
    });
  }
  return { advisories, advisoriesUpdated: (pkg.advisoriesUpdatedAt ?? pkg.createdAt).toISOString() };
}
