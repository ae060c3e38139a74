import { DAY, HOUR } from '../../base/units';
import { isMysql, type Reader } from '../../core/db/database';
import { Visibility } from '../../core/db/entities/packages';
import { countRows, joinSql, queryRows, rawSql, sql, type Sql } from '../../core/db/queries';
import { PackageSort, type Filter, type SearchQuery } from './query';
import { inLast30Days } from './recent-downloads';
import { indexWords, otherForms, otherIndexForms, plainWords } from './words';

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

/** An SQL condition: the search document with this alias matches a full-text query in the database's own syntax. */
function matches(db: Reader, alias: Sql, query: string): Sql {
  if (isMysql(db)) return sql`MATCH (${alias}.words) AGAINST (${query} IN BOOLEAN MODE)`;
  return sql`${alias}.id IN (SELECT rowid FROM search_index WHERE search_index MATCH ${query})`;
}

const allOf = (db: Reader, terms: string[]): string =>
  isMysql(db) ? terms.map((term) => `+${term}`).join(' ') : terms.join(' AND ');
const anyOf = (db: Reader, terms: string[]): string =>
  terms.length === 1 ? (terms[0] ?? '') : `(${terms.join(isMysql(db) ? ' ' : ' OR ')})`;

/** Each word matches as a prefix or in its other form. Several words also match when they are written as one. */
function fullTextQuery(db: Reader, { text, words }: SearchQuery): string {
  const each = allOf(
    db,
    words.map((word) => anyOf(db, [`${word}*`, ...otherIndexForms(word)])),
  );
  const joined = joinedText(text);
  return words.length > 1 && /^\w{1,64}$/.test(joined)
    ? anyOf(db, [`(${each})`, `${indexWords(joined).join()}*`])
    : each;
}

/** The text as one word, the way that a package name is compared with it. */
export const joinedText = (text: string): string => plainWords(text).join('');

/**
 * Ranks the same way on both databases. First come the exact name and names that start with the query or have all of
 * its words. Then comes a package that is named by one of the words, and then matches in the summary and the README.
 */
function relevance({ text, words }: SearchQuery): Sql {
  const has = (column: string, word: string): Sql =>
    sql`(${joinSql(
      [word, ...otherIndexForms(word)].map((form) => sql`INSTR(s.${rawSql(column)}, ${` ${form}`}) > 0`),
      ' OR ',
    )})`;
  const each = (column: string, operator: string): Sql =>
    joinSql(
      words.map((word) => has(column, word)),
      operator,
    );
  const name = sql`REPLACE(LOWER(s.name), '_', '')`;
  const joined = joinedText(text);
  return sql`CASE
    WHEN LOWER(s.name) = ${text} THEN 0
    WHEN ${name} IN (${[joined, ...otherForms(joined)]}) THEN 1
    WHEN INSTR(${name}, ${joined}) = 1 THEN 2
    WHEN ${each('nameWords', ' AND ')} THEN 3
    ${words.length > 1 ? sql`WHEN ${name} IN (${plainWords(text).slice(0, words.length)}) THEN 4` : sql``}
    WHEN ${each('summaryWords', ' AND ')} THEN 5
    ELSE 6 END${words.length > 1 ? sql`, ${each('nameWords', ' + ')} + ${each('summaryWords', ' + ')} DESC` : sql``}`;
}

/** The ORDER BY terms that come before the package name, with a trailing comma. */
function orderOf(query: SearchQuery): Sql {
  if (query.sort === PackageSort.UPDATED) return sql`${LATEST_TIME} DESC,`;
  if (query.sort === PackageSort.CREATED) return sql`packages.createdAt DESC,`;
  if (query.sort === PackageSort.DOWNLOADS)
    return sql`(SELECT COALESCE(SUM(total), 0) FROM downloads WHERE downloads.packageId = packages.id AND ${inLast30Days()}) DESC,`;
  return query.sort === PackageSort.NAME || query.words.length === 0 ? sql`` : sql`${relevance(query)},`;
}

function sourceOf(db: Reader, query: SearchQuery, isListed: Sql): Sql {
  const { text, words, excluded, filters } = query;
  const conditions = [
    isListed,
    ...filters.map((filter) => (filter.isNegated ? sql`NOT (${conditionOf(filter)})` : conditionOf(filter))),
    ...excluded.map(
      (each) =>
        sql`packages.id NOT IN (SELECT x.packageId FROM search_documents x WHERE ${matches(
          db,
          sql`x`,
          allOf(
            db,
            each.map((word) => `${word}*`),
          ),
        )})`,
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
    WHERE packages.name = s.name AND ${matches(db, sql`s`, fullTextQuery(db, query))} AND ${joinSql(conditions, ' AND ')}`;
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
