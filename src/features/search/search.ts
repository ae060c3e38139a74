import { isMysql, type Reader } from '../../core/db/database';
import { countRows, joinSql, queryRows, rawSql, sql, type Sql } from '../../core/db/queries';
import { indexWords } from './words';

const MAX_WORDS = 16;
const MAX_QUERY_LENGTH = 4096;

export interface SearchResult {
  packageIds: string[];
  totalCount: () => Promise<number>;
}

/** The documents that match, and the cheapest way to count them. */
function matching(db: Reader, words: string[]): { source: Sql; counted?: Sql } {
  if (isMysql(db))
    return {
      source: sql`search_documents WHERE MATCH (words) AGAINST (${words.map((word) => `+${word}*`).join(' ')} IN BOOLEAN MODE)`,
    };
  const counted = sql`search_index WHERE search_index MATCH ${words.map((word) => `${word}*`).join(' ')}`;
  return { source: sql`search_documents WHERE id IN (SELECT rowid FROM ${counted})`, counted };
}

/**
 * Finds the listed packages that have every word of the query, each as a prefix. The order is the
 * same on both databases: the exact name, then matches in the name, the summary and the README.
 */
export async function search(db: Reader, query: string, offset: number, limit: number): Promise<SearchResult> {
  const name = query.trim().toLowerCase();
  const words = indexWords(query.slice(0, MAX_QUERY_LENGTH)).slice(0, MAX_WORDS);
  const { source, counted = source } =
    words.length > 0 ? matching(db, words) : { source: sql`search_documents WHERE name = ${name}` };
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
  return { packageIds: rows.map(({ packageId }) => packageId), totalCount: () => countRows(db, counted) };
}
