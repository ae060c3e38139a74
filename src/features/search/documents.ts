import { setImmediate } from 'node:timers/promises';
import type { Transaction } from '../../core/db/database';
import { VersionRow, VersionTextRow, type PackageRow } from '../../core/db/entities/packages';
import { findRow, queryRows, sql } from '../../core/db/queries';
import { readPubspec } from '../../dart/pub/pubspec';
import { writeTags } from './tags';
import { indexWords, joinedForms } from './words';

const MAX_WORDS = 10_000;
/** Matches up to 4,096 characters, plus up to 200 more to finish the last word. */
const PIECE = /[^]{1,4096}\S{0,200}/gu;

/**
 * Text that readers do not see as words: HTML comments and tags, URLs, and the targets of links and link definitions.
 */
const UNSEEN =
  /<!--[^<>]*-->|<\?[^<>]*>|<\/?(?:img|a|p|div|br|picture|source|video|h\d|t[dhr]|table|span|center|details|summary)\b[^<>]*>|\b(?:[a-z]{2,5}:\/\/|www\.)[^\s<>"')\]]*|(?<=\]\()[^\s)]*|^ {0,3}\[[^\]\n]{1,200}\]: *\S+/gim;

/**
 * Returns the text's first `MAX_WORDS` distinct index words, each after a space. A long text is processed in pieces, so
 * that requests are served in between.
 */
async function indexText(text: string): Promise<string> {
  const words = new Set<string>();
  for (const { 0: piece, index } of text.replace(UNSEEN, ' ').matchAll(PIECE)) {
    if (index > 0) await setImmediate();
    for (const word of indexWords(piece)) words.add(word);
    if (words.size >= MAX_WORDS) break;
  }
  return ` ${[...words].slice(0, MAX_WORDS).join(' ')}`;
}

const findListedLatest = async (tx: Transaction, pkg: PackageRow): Promise<VersionRow | null> =>
  pkg.isUnlisted || pkg.deletedAt ? null : findRow(tx, VersionRow, { id: pkg.latestVersionId });

/** Updates the package's search tags. Call it when the latest version has a new score. */
export async function retag(tx: Transaction, pkg: PackageRow): Promise<void> {
  await writeTags(tx, pkg, await findListedLatest(tx, pkg));
}

/** Makes the package's search document and tags match its latest version. Only listed packages have them. */
export async function reindex(tx: Transaction, pkg: PackageRow): Promise<void> {
  await queryRows(tx, sql`DELETE FROM search_documents WHERE packageId = ${pkg.id}`);
  const latest = await findListedLatest(tx, pkg);
  await writeTags(tx, pkg, latest);
  if (!latest) return;

  const { description, topics } = readPubspec(JSON.parse(latest.pubspecJson));
  const texts = await findRow(tx, VersionTextRow, { versionId: latest.id });
  const name = [pkg.name, ...joinedForms(pkg.name)].join(' ');
  const summary = [name, description, ...topics].join(' ');
  const values = [
    pkg.id,
    pkg.name,
    // The column holds 255 characters.
    (await indexText(name)).slice(0, 255),
    await indexText(summary),
    await indexText(`${summary} ${texts?.readme ?? ''}`),
  ];
  await queryRows(
    tx,
    sql`INSERT INTO search_documents (packageId, name, nameWords, summaryWords, words) VALUES (${values})`,
  );
}
