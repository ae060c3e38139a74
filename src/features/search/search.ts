import { isMysql, type Reader } from '../../core/db/database';
import { countRows, joinSql, queryRows, rawSql, sql, type Sql } from '../../core/db/queries';
import { indexWords } from './words';

const MAX_WORDS = 16;
const MAX_QUERY_LENGTH = 2000;

export interface SearchResult {
  packageIds: string[];
  totalCount: () => Promise<number>;
}

function matching(db: Reader, name: string, words: string[]): Sql {
  if (words.length === 0) return sql`s.name = ${name}`;
  if (isMysql(db)) return sql`MATCH (s.words) AGAINST (${words.map((word) => `+${word}*`).join(' ')} IN BOOLEAN MODE)`;
  return sql`s.id IN (SELECT rowid FROM search_index WHERE search_index MATCH ${words.map((word) => `${word}*`).join(' ')})`;
}

/**
 * Finds the listed, readable packages that have every word of the query, each as a prefix. The order is the
 * same on both databases: the exact name, then matches in the name, the summary and the README.
 */
export async function search(
  db: Reader,
  text: string,
  isReadable: Sql,
  offset: number,
  limit: number,
): Promise<SearchResult> {
  const query = text.slice(0, MAX_QUERY_LENGTH);
  const name = query.trim().toLowerCase();
  const words = indexWords(query).slice(0, MAX_WORDS);
  const source = sql`search_documents s WHERE ${matching(db, name, words)}
    AND EXISTS (SELECT 1 FROM packages WHERE packages.id = s.packageId AND ${isReadable})`;
  const hasAll = (column: string): Sql =>
    joinSql([sql`1 = 1`, ...words.map((word) => sql`INSTR(${rawSql(column)}, ${` ${word}`}) > 0`)], ' AND ');

  const rows = await queryRows<{ packageId: string }>(
    db,
    sql`
      SELECT packageId FROM ${source}
      ORDER BY CASE
        WHEN LOWER(name) = ${name} THEN 0
        WHEN INSTR(name, ${name}) = 1 THEN 1
        WHEN ${hasAll('nameWords')} THEN 2
        WHEN ${hasAll('summaryWords')} THEN 3
        ELSE 4 END, name
      LIMIT ${limit} OFFSET ${offset}`,
  );
  return { packageIds: rows.map(({ packageId }) => packageId), totalCount: () => countRows(db, source) };
}
