import { setImmediate } from 'node:timers/promises';
import type { Transaction } from '../../core/db/database';
import { SearchDocumentRow, VersionRow, VersionTextRow, type PackageRow } from '../../core/db/entities/packages';
import { findRow, queryRows, sql } from '../../core/db/queries';
import { readPubspec } from '../../dart/pub/pubspec';
import { indexWords } from './words';

const MAX_WORDS = 10_000;
/** Ends at a space, where there is one near. */
const PIECE = /[^]{1,4096}\S{0,200}/gu;

/** The text's first distinct words. A long text is split piece by piece, and requests are served in between. */
async function spaced(text: string): Promise<string> {
  const words = new Set<string>();
  for (const { 0: piece, index } of text.matchAll(PIECE)) {
    if (index > 0) await setImmediate();
    for (const word of indexWords(piece)) words.add(word);
    if (words.size >= MAX_WORDS) break;
  }
  return ` ${[...words].slice(0, MAX_WORDS).join(' ')}`;
}

/** Makes the package's search document match its latest version. Only listed packages have one. */
export async function reindex(tx: Transaction, pkg: PackageRow): Promise<void> {
  await tx.delete(SearchDocumentRow, { packageId: pkg.id });
  const latest = pkg.isUnlisted || pkg.deletedAt ? null : await findRow(tx, VersionRow, { id: pkg.latestVersionId });
  if (!latest) return;

  const { description, topics } = readPubspec(JSON.parse(latest.pubspecJson));
  const texts = await findRow(tx, VersionTextRow, { versionId: latest.id });
  const summary = [pkg.name, description, ...topics].join(' ');
  const values = [
    pkg.id,
    pkg.name,
    await spaced(pkg.name),
    await spaced(summary),
    await spaced(`${summary} ${texts?.readme ?? ''}`),
  ];
  await queryRows(
    tx,
    sql`INSERT INTO search_documents (packageId, name, nameWords, summaryWords, words) VALUES (${values})`,
  );
}
