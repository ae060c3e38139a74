import { unique } from '../../base/collections';
import { toOneLine } from '../../base/text';
import type { Transaction } from '../../core/db/database';
import { ScoreRow } from '../../core/db/entities/analysis';
import { PackageRow, PackageTagRow, VersionRow } from '../../core/db/entities/packages';
import { insertRows, queryRows, selectRows, sql } from '../../core/db/queries';
import { declaredTags, keysOf, screenshotsOf, topicsOf } from '../../dart/pub/traits';

const MAX_TAG_LENGTH = 100;
const MAX_TAGS = 2000;

function tagsOf(fields: Record<string, unknown>, scored: string[]): string[] {
  const topics = topicsOf(fields);
  const has = {
    topic: topics.length > 0,
    executable: keysOf(fields, 'executables').length > 0,
    screenshot: screenshotsOf(fields).length > 0,
  };
  return [
    ...declaredTags(fields),
    ...scored,
    ...Object.entries(has).flatMap(([name, isSo]) => (isSo ? `has:${name}` : [])),
    // As on pub.dev, dev dependencies count too.
    ...[...keysOf(fields, 'dependencies'), ...keysOf(fields, 'dev_dependencies')].map((name) => `dependency:${name}`),
  ];
}

export async function writeTags(
  tx: Transaction,
  { id: packageId }: PackageRow,
  latest: VersionRow | null,
): Promise<void> {
  await queryRows(tx, sql`DELETE FROM package_tags WHERE packageId = ${packageId}`);
  if (!latest) return;
  const [score] = await selectRows(tx, ScoreRow, sql`SELECT tags FROM scores WHERE versionId = ${latest.id}`);
  const tags = tagsOf(JSON.parse(latest.pubspecJson) as Record<string, unknown>, score?.tags ?? [])
    .slice(0, MAX_TAGS)
    .map((tag) => toOneLine(tag).toLowerCase())
    .filter((tag) => tag.length <= MAX_TAG_LENGTH);
  await insertRows(
    tx,
    PackageTagRow,
    unique(tags).map((tag) => ({ packageId, tag })),
  );
}
