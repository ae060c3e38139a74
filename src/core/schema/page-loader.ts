import type { ObjectLiteral } from 'typeorm';
import { groupBy } from '../../base/collections';
import { MAX_PAGE_SIZE, Pager, type Page, type PageRequest } from '../db/pages';
import { joinSql, queryRows, rawSql, selectRows, sql, type Entity, type Sql } from '../db/queries';
import type { Context } from './context';
import { loader } from './loader';

/** Combines several statements into one. The `slot` column of each row is the index of its statement. */
export const unionOf = (queries: readonly Sql[]): Sql =>
  joinSql(
    queries.map((query, slot) => sql`SELECT ${rawSql(String(slot))} AS slot, part.* FROM (${query}) part`),
    ' UNION ALL ',
  );

/** Caches by statement, so that aliases that run the same query share one result. */
const BY_STATEMENT = { maxBatchSize: MAX_PAGE_SIZE, cacheKeyFn: (query: Sql) => JSON.stringify(query) };

export const loadCount = loader(async ({ db }, sources: readonly Sql[]) => {
  const query = unionOf(sources.map((source) => sql`SELECT COUNT(*) AS total FROM ${source}`));
  const rows = await queryRows<{ slot: number; total: number }>(db.slowReader, query);
  return rows.sort((a, b) => a.slot - b.slot).map(({ total }) => total);
}, BY_STATEMENT);

interface Order<Row> {
  /** Unique within the list, and indexed. */
  column: keyof Row & string;
  isDescending?: boolean;
  isNumeric?: boolean;
  /** Whether the database may have to scan most of a table to fill one page. */
  isSparse?: boolean;
}

/** `source` is a table with a WHERE clause. */
export type PageLoader<Row> = (context: Context, source: Sql, request: PageRequest) => Promise<Page<Row>>;

/**
 * Uses keyset pagination, so that a deep page is as cheap as the first. One statement loads the pages of many parents.
 */
export function pageLoader<Row extends ObjectLiteral>(
  entity: Entity<Row>,
  order: Order<Row>,
  columns = rawSql('*'),
): PageLoader<Row> {
  const { column, isDescending, isNumeric, isSparse } = order;
  const beyond = rawSql(`${column} ${isDescending ? '<' : '>'}`);
  const ordering = rawSql(`${column} ${isDescending ? 'DESC' : 'ASC'}`);
  const compare = (a: Row, b: Row): number => (a[column] < b[column] === !isDescending ? -1 : 1);

  const loadRows = loader(async ({ db }, queries: readonly Sql[]) => {
    const [first] = queries;
    if (first && queries.length === 1) return [await selectRows(isSparse ? db.slowReader : db.reader, entity, first)];
    const slots = groupBy(await selectRows(db.slowReader, entity, unionOf(queries)), (row) => row.slot as number);
    return queries.map((_, slot) => slots.get(slot)?.sort(compare) ?? []);
  }, BY_STATEMENT);

  return async (context, source, request) => {
    const pager = new Pager(`${entity.name.replace(/Row$/, '')}.${column}`, request);
    const after = isNumeric ? pager.afterNumber : pager.after;
    const rest = after === null ? sql`` : sql`AND ${beyond} ${after}`;
    const rows = await loadRows(
      context,
      sql`SELECT ${columns} FROM ${source} ${rest} ORDER BY ${ordering} LIMIT ${pager.limit}`,
    );
    return pager.page(
      rows,
      (row) => row[column],
      () => loadCount(context, source),
    );
  };
}
