import { sha256, toOneLine } from '../../base/text';
import { credentialOf, userOf, type Principal } from '../../core/auth/principal';
import type { Transaction } from '../../core/db/database';
import { ActivityRow, ChainRow, type ActivityKind } from '../../core/db/entities/activity';
import { insertRows, lockRow, queryRows, sql, updateRow } from '../../core/db/queries';

/**
 * The log is split into this many hash chains. With more chains, writers to different packages wait for each other less
 * often. With fewer, a checkpoint is smaller. An entry's chain is its id modulo this number.
 */
export const CHAIN_COUNT = 16;

export interface Activity {
  kind: ActivityKind;
  summary: string;
  pkg?: { id: string; name: string };
  version?: string;
}

/**
 * The hashes of existing entries must never change. So include a new field in the hash only when it has a value,
 * because older entries have none.
 */
export function hashEntry(previousHash: string, entry: Omit<ActivityRow, 'hash'>): string {
  const { id, previousId, createdAt, kind, summary, actorEmail, actorName, packageId, packageName, version } = entry;
  const fields = [
    id,
    previousId,
    createdAt.getTime(),
    kind,
    summary,
    actorEmail,
    actorName,
    packageId,
    packageName,
    version,
  ];
  const token = entry.tokenId === null && entry.tokenName === null ? [] : [entry.tokenId, entry.tokenName];
  return sha256(JSON.stringify([previousHash, ...fields, ...token]));
}

/** This is the only code that writes to the log. Each call locks just one chain, so two calls cannot deadlock. */
export async function appendActivity(tx: Transaction, principal: Principal, activities: Activity[]): Promise<void> {
  if (activities.length === 0) return;
  const chainId = parseInt(sha256(activities[0]?.pkg?.name ?? '').slice(0, 4), 16) % CHAIN_COUNT;
  const chain = await lockRow(tx, ChainRow, { id: chainId });
  if (!chain) throw new Error(`Chain ${chainId} of the activity log is missing.`);

  // New ids start above the committed ids of all chains, so an entry always sorts after the entries that caused it.
  const [newest] = await queryRows<{ id: number }>(tx, sql`SELECT MAX(lastId) AS id FROM activity_chains`);
  const start = (newest?.id ?? 0) + 1;
  const firstId = start + ((chainId - (start % CHAIN_COUNT) + CHAIN_COUNT) % CHAIN_COUNT);

  const actor = userOf(principal);
  const credential = credentialOf(principal);
  const token = credential?.kind === 'token' ? credential : null;
  let { lastId, lastHash } = chain;
  const rows = activities.map(({ kind, summary, pkg, version }, index) => {
    const entry = {
      id: firstId + index * CHAIN_COUNT,
      previousId: lastId,
      createdAt: new Date(),
      kind,
      summary: toOneLine(summary),
      actorEmail: actor?.email ?? null,
      actorName: actor?.displayName ?? null,
      packageId: pkg?.id ?? null,
      packageName: pkg?.name ?? null,
      version: version ?? null,
      tokenId: token?.id ?? null,
      tokenName: token?.name ?? null,
    };
    lastId = entry.id;
    lastHash = hashEntry(lastHash, entry);
    return { ...entry, hash: lastHash };
  });
  await insertRows(tx, ActivityRow, rows);
  await updateRow(tx, ChainRow, chain, { lastId, lastHash, length: chain.length + rows.length });
}
