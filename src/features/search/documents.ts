import type { Transaction } from '../../core/db/database';
import { SearchDocumentRow, VersionRow, VersionTextRow, type PackageRow } from '../../core/db/entities/packages';
import { findRow, queryRows, sql } from '../../core/db/queries';
import { readPubspec } from '../../dart/pub/pubspec';
import { indexWords } from './words';

const spaced = (text: string): string => ` ${indexWords(text).join(' ')}`;

/** Makes the package's search document match its latest version. Only listed packages have one. */
export async function reindex(tx: Transaction, pkg: PackageRow): Promise<void> {
  await tx.delete(SearchDocumentRow, { packageId: pkg.id });
  const latest = pkg.isUnlisted || pkg.deletedAt ? null : await findRow(tx, VersionRow, { id: pkg.latestVersionId });
  if (!latest) return;

  const { description, topics } = readPubspec(JSON.parse(latest.pubspecJson));
  const texts = await findRow(tx, VersionTextRow, { versionId: latest.id });
  const summary = [pkg.name, description, ...topics].join(' ');
  const values = [pkg.id, pkg.name, spaced(pkg.name), spaced(summary), spaced(`${summary} ${texts?.readme ?? ''}`)];
  await queryRows(
    tx,
    sql`INSERT INTO search_documents (packageId, name, nameWords, summaryWords, words) VALUES (${values})`,
  );
}
