import { setImmediate } from 'node:timers/promises';
import type { Reader } from '../../core/db/database';
import { VersionRow, type PackageRow } from '../../core/db/entities/packages';
import { selectRows, sql } from '../../core/db/queries';
import { archiveUrl } from '../packages/urls';

/** Other requests are served between the batches of a long listing. */
const BATCH_SIZE = 500;

type ListedVersion = Pick<
  VersionRow,
  'id' | 'version' | 'isRetracted' | 'archiveSha256' | 'publishedAt' | 'pubspecJson'
>;

/** Adds a member, whose value is already JSON, to the JSON of an object that is not empty. */
const withMember = (json: string, name: string, value: string): string => `${json.slice(0, -1)},"${name}":${value}}`;

/**
 * Builds the JSON by hand, because a listing has many entries and `JSON.stringify` is slow on them. A version number
 * has no character that needs escaping.
 */
export function formatVersionEntry(baseUrl: string, name: string, row: ListedVersion): string {
  const url = JSON.stringify(archiveUrl(baseUrl, name, row.version));
  return (
    `{"version":"${row.version}","retracted":${row.isRetracted},"archive_url":${url},` +
    `"archive_sha256":"${row.archiveSha256}","published":"${row.publishedAt.toISOString()}","pubspec":${row.pubspecJson}}`
  );
}

/** The listing as JSON text. Pubspecs are most of it, and are copied in without being parsed. */
export async function buildListing(db: Reader, baseUrl: string, pkg: PackageRow): Promise<string | null> {
  const entries: string[] = [];
  let latest: string | undefined;
  for (let after = ''; ; await setImmediate()) {
    const versions = await selectRows(
      db,
      VersionRow,
      sql`
        SELECT id, version, sortKey, isRetracted, archiveSha256, publishedAt, pubspecJson FROM versions
        WHERE packageId = ${pkg.id} AND sortKey > ${after} AND deletedAt IS NULL ORDER BY sortKey LIMIT ${BATCH_SIZE}`,
    );
    for (const version of versions) {
      entries.push(formatVersionEntry(baseUrl, pkg.name, version));
      if (version.id === pkg.latestVersionId) latest = entries.at(-1);
      after = version.sortKey;
    }
    if (versions.length < BATCH_SIZE) break;
  }
  // The latest version may have been deleted since the package row was read.
  latest ??= entries.at(-1);
  if (!latest) return null;

  const { name, isDiscontinued, replacedBy, advisoriesUpdatedAt } = pkg;
  const head = JSON.stringify({
    name,
    isDiscontinued,
    ...(isDiscontinued && replacedBy && { replacedBy }),
    advisoriesUpdated: advisoriesUpdatedAt ?? undefined,
  });
  return withMember(withMember(head, 'latest', latest), 'versions', `[${entries.join(',')}]`);
}
