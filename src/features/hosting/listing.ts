import type { Reader } from '../../core/db/database';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { selectRows, sql } from '../../core/db/queries';
import { archiveUrl } from '../packages/urls';

type ListedVersion = Pick<
  VersionRow,
  'id' | 'version' | 'isRetracted' | 'archiveSha256' | 'publishedAt' | 'pubspecJson'
>;

/** Adds a member, whose value is already JSON, to the JSON of an object that is not empty. */
const withMember = (json: string, name: string, value: string): string => `${json.slice(0, -1)},"${name}":${value}}`;

export function formatVersionEntry(baseUrl: string, name: string, version: ListedVersion): string {
  const entry = {
    version: version.version,
    retracted: version.isRetracted,
    archive_url: archiveUrl(baseUrl, name, version.version),
    archive_sha256: version.archiveSha256,
    published: version.publishedAt,
  };
  return withMember(JSON.stringify(entry), 'pubspec', version.pubspecJson);
}

/** The listing as JSON text. Pubspecs are most of it, and are copied in without being parsed. */
export async function buildListing(db: Reader, baseUrl: string, pkg: PackageRow): Promise<string | null> {
  const versions: ListedVersion[] = await selectRows(
    db,
    VersionRow,
    sql`
      SELECT id, version, isRetracted, archiveSha256, publishedAt, pubspecJson FROM versions
      WHERE packageId = ${pkg.id} AND deletedAt IS NULL ORDER BY sortKey`,
  );
  const entries = versions.map((version) => formatVersionEntry(baseUrl, pkg.name, version));
  // The latest can have been deleted since the package was read.
  const latest = entries[versions.findIndex(({ id }) => id === pkg.latestVersionId)] ?? entries.at(-1);
  if (!latest) return null;

  const { name, isDiscontinued, replacedBy } = pkg;
  const head = JSON.stringify({ name, isDiscontinued, ...(isDiscontinued && replacedBy && { replacedBy }) });
  return withMember(withMember(head, 'latest', latest), 'versions', `[${entries.join(',')}]`);
}
