import { DAY, HOUR } from '../../base/units';
import { isMysql, type Reader } from '../../core/db/database';
import { Visibility } from '../../core/db/entities/packages';
import { countRows, joinSql, queryRows, rawSql, sql, type Sql } from '../../core/db/queries';
import { PackageSort, type Filter, type SearchQuery } from './query';
import { inLast30Days } from './recent-downloads';

export interface SearchResult {
  names: string[];
  totalCount: () => Promise<number>;
}

const UNITS: Record<string, number> = { h: HOUR, d: DAY, w: 7 * DAY, m: 31 * DAY, y: 365 * DAY };

const LATEST_TIME = sql`(SELECT v.publishedAt FROM versions v WHERE v.id = packages.latestVersionId)`;

/** A condition on `packages`, which is never NULL, so that it can be negated. */
function conditionOf({ key, value }: Filter): Sql {
  // A pasted import such as `package:http/http.dart` works too, because the part after the name is ignored.
  if (key === 'package') return sql`INSTR(LOWER(packages.name), ${value.replace(/(?<=.)\/.*/, '')}) = 1`;
  if (key === 'publisher') return sql`(packages.publisherId IS NOT NULL AND packages.publisherId = ${value})`;
  if (key === 'is' && value === 'discontinued') return sql`packages.isDiscontinued = 1`;
  if (key === 'is' && Object.values<string>(Visibility).includes(value)) return sql`packages.visibility = ${value}`;
  const [, count, unit = 'd'] = (key === 'updated' && /^(\d{1,4})([hdwmy])?[a-z]*$/.exec(value)) || [];
  if (count) return sql`${LATEST_TIME} >= ${Date.now() - Number(count) * (UNITS[unit] ?? DAY)}`;
  return sql`packages.id IN (SELECT t.packageId FROM package_tags t WHERE t.tag = ${`${key}:${value}`})`;
}

/** An SQL condition: the search document with this alias matches each word as a prefix. */
function hasWords(db: Reader, alias: Sql, words: string[]): Sql {
  if (isMysql(db))
    return sql`MATCH (${alias}.words) AGAINST (${words.map((word) => `+${word}*`).join(' ')} IN BOOLEAN MODE)`;
  return sql`${alias}.id IN (SELECT rowid FROM search_index WHERE search_index MATCH ${words.map((word) => `${word}*`).join(' ')})`;
}

/** Ranks the same way on both databases: the exact name first, then matches in the name, the summary and the README. */
function relevance({ text, words }: SearchQuery): Sql {
  const hasAll = (column: string): Sql =>
    joinSql(
      words.map((word) => sql`INSTR(s.${rawSql(column)}, ${` ${word}`}) > 0`),
      ' AND ',
    );
  return sql`CASE
    WHEN LOWER(s.name) = ${text} THEN 0
    WHEN INSTR(s.name, ${text}) = 1 THEN 1
    WHEN ${hasAll('nameWords')} THEN 2
    WHEN ${hasAll('summaryWords')} THEN 3
    ELSE 4 END`;
}

/** The ORDER BY terms that come before the package name, with a trailing comma. */
function orderOf(query: SearchQuery): Sql {
  if (query.sort === PackageSort.UPDATED) return sql`${LATEST_TIME} DESC,`;
  if (query.sort === PackageSort.CREATED) return sql`packages.createdAt DESC,`;
  if (query.sort === PackageSort.DOWNLOADS)
    return sql`(SELECT COALESCE(SUM(total), 0) FROM downloads WHERE downloads.packageId = packages.id AND ${inLast30Days()}) DESC,`;
  return query.sort === PackageSort.NAME || query.words.length === 0 ? sql`` : sql`${relevance(query)},`;
}

function sourceOf(db: Reader, { text, words, excluded, filters }: SearchQuery, isListed: Sql): Sql {
  const conditions = [
    isListed,
    ...filters.map((filter) => (filter.isNegated ? sql`NOT (${conditionOf(filter)})` : conditionOf(filter))),
    ...excluded.map(
      (each) =>
        sql`packages.id NOT IN (SELECT x.packageId FROM search_documents x WHERE ${hasWords(db, sql`x`, each)})`,
    ),
  ];
  if (words.length === 0) {
    // A query such as `_` contains no word, but can still be a package name.
    if (text !== '') conditions.push(sql`packages.name = ${text}`);
    return sql`packages WHERE ${joinSql(conditions, ' AND ')}`;
  }
  // The word match is the most selective condition, so it must run first. CROSS JOIN makes SQLite keep this table
  // order. Joining by name with that index lets SQLite answer from the indexes, without reading either table's rows.
  return sql`search_documents s ${rawSql(isMysql(db) ? '' : 'INDEXED BY search_documents_rank')} CROSS JOIN packages
    WHERE packages.name = s.name AND ${hasWords(db, sql`s`, words)} AND ${joinSql(conditions, ' AND ')}`;
}

/** Finds, among the packages that `isListed` picks, those that have every word and pass every filter. */
export async function search(
  db: Reader,
  query: SearchQuery,
  isListed: Sql,
  offset: number,
  limit: number,
): Promise<SearchResult> {
  const source = sourceOf(db, query, isListed);
  const rows = await queryRows<{ name: string }>(
    db,
    sql`SELECT packages.name FROM ${source} ORDER BY ${orderOf(query)} packages.name LIMIT ${limit} OFFSET ${offset}`,
  );
  return { names: rows.map(({ name }) => name), totalCount: () => countRows(db, source) };
}
