import { unique } from '../../base/collections';
import { toOneLine } from '../../base/text';
import type { Transaction } from '../../core/db/database';
import { ContentsRow, ScoreRow } from '../../core/db/entities/analysis';
import { PackageRow, PackageTagRow, VersionRow } from '../../core/db/entities/packages';
import { insertRows, queryRows, selectRows, sql } from '../../core/db/queries';
import { declaredPlatforms, declaredTags, keysOf, PLATFORMS, screenshotsOf, topicsOf } from '../../dart/pub/traits';
import type { Outline } from '../../dart/task';

const MAX_TAG_LENGTH = 100;
const MAX_TAGS = 2000;

/** Empty if the pubspec declares platforms. pana's result is preferred, because it also follows dependencies. */
export function inferredPlatformsOf(
  fields: Record<string, unknown>,
  score?: Pick<ScoreRow, 'engine' | 'tags'> | null,
  outline?: Outline | null,
): string[] {
  if (declaredPlatforms(fields).length > 0) return [];
  return score?.engine === 'pana'
    ? PLATFORMS.filter((name) => score.tags.includes(`platform:${name}`))
    : (outline?.inferredPlatforms ?? []);
}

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
  const [score] = await selectRows(tx, ScoreRow, sql`SELECT engine, tags FROM scores WHERE versionId = ${latest.id}`);
  const [contents] = await selectRows(
    tx,
    ContentsRow,
    sql`SELECT outline FROM contents WHERE versionId = ${latest.id}`,
  );
  const fields = JSON.parse(latest.pubspecJson) as Record<string, unknown>;
  const platforms = inferredPlatformsOf(fields, score, contents?.outline).map((name) => `platform:${name}`);
  const tags = tagsOf(fields, [...(score?.tags ?? []), ...platforms])
    .slice(0, MAX_TAGS)
    .map((tag) => toOneLine(tag).toLowerCase())
    .filter((tag) => tag.length <= MAX_TAG_LENGTH);
  await insertRows(
    tx,
    PackageTagRow,
    unique(tags).map((tag) => ({ packageId, tag })),
  );
}
