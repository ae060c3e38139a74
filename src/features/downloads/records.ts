import { LessThan } from 'typeorm';
import { unique } from '../../base/collections';
import { DAY, fromNow } from '../../base/units';
import type { Transaction } from '../../core/db/database';
import { DownloaderRow, DownloadsRow } from '../../core/db/entities/downloads';
import { queryRows, sql, upsertRows } from '../../core/db/queries';
import { sortKeyOf } from '../../dart/pub/version';

const DOWNLOADERS_KEPT_FOR = 90 * DAY;

/** How often one credential has downloaded one version on one day, since the last save. */
export interface Count {
  name: string;
  /** The version as written in the download URL, which may not be its canonical spelling. */
  version: string;
  day: number;
  by: Pick<DownloaderRow, 'userId' | 'tokenId' | 'tokenName'> | null;
  total: number;
  lastAt: number;
}

export const oldestDownloaderTime = (): Date => fromNow(-DOWNLOADERS_KEPT_FOR);

/**
 * Adds the counts to the stored totals, which other nodes also update. Proxied packages have no version rows, so their
 * downloads are not counted.
 */
export async function addCounts(tx: Transaction, counts: Count[]): Promise<void> {
  const versions = await queryRows<{ id: string; packageId: string; name: string; sortKey: string }>(
    tx,
    sql`
      SELECT v.id, v.packageId, p.name, v.sortKey FROM packages p JOIN versions v ON v.packageId = p.id
      WHERE p.name IN (${unique(counts.map(({ name }) => name))}) AND v.sortKey IN (${unique(counts.map(({ version }) => sortKeyOf(version)))})`,
  );
  const byNumber = new Map(versions.map((each) => [`${each.name} ${each.sortKey}`, each]));
  const userIds = unique(counts.flatMap(({ by }) => by?.userId ?? []));
  const users = await queryRows<{ id: string }>(tx, sql`SELECT id FROM users WHERE id IN (${userIds})`);

  // Every node writes the rows in the same order, so that two nodes cannot deadlock.
  const found = counts
    .flatMap((count) => {
      const version = byNumber.get(`${count.name} ${sortKeyOf(count.version)}`);
      return version ? { ...count, versionId: version.id, packageId: version.packageId } : [];
    })
    .sort((a, b) => a.versionId.localeCompare(b.versionId) || a.day - b.day);
  await upsertRows(tx, DownloadsRow, found, 'total', (stored, given) => `${stored} + ${given}`);
  await upsertRows(
    tx,
    DownloaderRow,
    found.flatMap(({ versionId, by, lastAt }) =>
      by && users.some(({ id }) => id === by.userId) ? { ...by, versionId, lastDownloadedAt: new Date(lastAt) } : [],
    ),
    'lastDownloadedAt',
    (stored, given) => `CASE WHEN ${given} > ${stored} THEN ${given} ELSE ${stored} END`,
  );
}

export async function forgetOldDownloaders(tx: Transaction): Promise<void> {
  await tx.delete(DownloaderRow, { lastDownloadedAt: LessThan(oldestDownloaderTime()) });
}
