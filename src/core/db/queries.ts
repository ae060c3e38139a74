import type { ObjectLiteral } from 'typeorm';
import { chunksOf } from '../../base/collections';
import { isMysql, type Reader, type Transaction } from './database';

export type Entity<Row> = new () => Row;

/** A piece of SQL that works in both databases, with the values for its `?` placeholders. */
export class Sql {
  constructor(
    readonly text: string,
    readonly values: unknown[] = [],
  ) {}
}

/** A template tag. A value becomes a parameter, an array becomes a parameter list, and a nested `sql` is inlined. */
export function sql(strings: TemplateStringsArray, ...parts: unknown[]): Sql {
  let text = strings[0] ?? '';
  let values: unknown[] = [];
  parts.forEach((part, index) => {
    const piece = part instanceof Sql ? part : parameters(Array.isArray(part) ? part : [part]);
    text += piece.text + strings[index + 1];
    values = values.concat(piece.values);
  });
  return new Sql(text, values);
}

function toParameter(value: unknown): unknown {
  if (value instanceof Date || typeof value === 'boolean') return Number(value);
  // mysql2 would write an object's keys into the statement as column names.
  if (typeof value === 'object' && value !== null) throw new TypeError('An object cannot be a value in SQL.');
  return value;
}

function parameters(values: unknown[]): Sql {
  return new Sql(values.map(() => '?').join(', ') || 'NULL', values.map(toParameter));
}

/** Only for text that the program itself wrote. Never pass user input. */
export const rawSql = (text: string): Sql => new Sql(text);

export const joinSql = (parts: Sql[], separator: string): Sql =>
  new Sql(
    parts.map(({ text }) => text).join(separator),
    parts.flatMap(({ values }) => values),
  );

export const queryRows = <Row>(db: Reader, { text, values }: Sql): Promise<Row[]> =>
  db.query(text, values) as Promise<Row[]>;

export const hasRows = async (db: Reader, from: Sql): Promise<boolean> =>
  (await queryRows(db, sql`SELECT 1 FROM ${from} LIMIT 1`)).length > 0;

export async function countRows(db: Reader, from: Sql): Promise<number> {
  const [row] = await queryRows<{ total: number }>(db, sql`SELECT COUNT(*) AS total FROM ${from}`);
  return row?.total ?? 0;
}

/** Runs a statement that selects columns of one entity, and converts each value to its declared type. */
export async function selectRows<Row extends ObjectLiteral>(
  db: Reader,
  entity: Entity<Row>,
  query: Sql,
): Promise<Row[]> {
  const { driver } = db.dataSource;
  const rows = await queryRows<Record<string, unknown>>(db, query);
  for (const column of db.dataSource.getMetadata(entity).columns) {
    const name = column.propertyName;
    if (!(column.transformer ?? column.type === 'boolean') || rows[0]?.[name] === undefined) continue;
    for (const row of rows) row[name] = driver.prepareHydratedValue(row[name], column);
  }
  return rows as Row[];
}

type Match<Row> = { [Column in keyof Row]?: Row[Column] & (string | number) };

async function findMatch<Row extends ObjectLiteral>(
  db: Reader,
  entity: Entity<Row>,
  match: Match<Row>,
  suffix: string,
): Promise<Row | null> {
  const columns = Object.keys(match);
  const where = columns.map((column) => `${column} = ?`).join(' AND ');
  const text = `SELECT * FROM ${tableOf(db, entity).text} WHERE ${where} ${suffix}`;
  const rows = await selectRows(db, entity, new Sql(text, Object.values(match)));
  // Compare again here, because MySQL ignores trailing spaces even under a binary collation.
  return rows.find((row) => columns.every((column) => row[column] === match[column])) ?? null;
}

export function findRow<Row extends ObjectLiteral>(
  db: Reader,
  entity: Entity<Row>,
  match: Match<Row>,
): Promise<Row | null> {
  return findMatch(db, entity, match, '');
}

/** Reads a row and locks it until the commit. SQLite needs no row lock, because it has only one writer. */
export function lockRow<Row extends ObjectLiteral>(
  tx: Transaction,
  entity: Entity<Row>,
  match: Match<Row>,
): Promise<Row | null> {
  return findMatch(tx, entity, match, isMysql(tx) ? 'FOR UPDATE' : '');
}

// The write helpers below build their own SQL. TypeORM's query builder puts numbers into the statement's text, so
// SQLite would have to compile every statement again.

export async function insertRows<Row extends ObjectLiteral>(
  tx: Transaction,
  entity: Entity<Row>,
  rows: NoInfer<Row>[],
  onConflict = '',
): Promise<void> {
  for (const chunk of chunksOf(rows, 200)) {
    const stored = chunk.map((row) => storedValues(tx, entity, row));
    const columns = rawSql(Object.keys(stored[0] ?? {}).join(', '));
    const tuples = joinSql(
      stored.map((row) => sql`(${Object.values(row)})`),
      ', ',
    );
    await queryRows(tx, sql`INSERT INTO ${tableOf(tx, entity)} (${columns}) VALUES ${tuples} ${rawSql(onConflict)}`);
  }
}

/**
 * Inserts rows. If a row's key already exists, `merge` gives the SQL that combines the stored and the new value of
 * `column`.
 */
export function upsertRows<Row extends ObjectLiteral>(
  tx: Transaction,
  entity: Entity<Row>,
  rows: NoInfer<Row>[],
  column: keyof Row & string,
  merge: (stored: string, given: string) => string,
): Promise<void> {
  const onConflict = isMysql(tx)
    ? `ON DUPLICATE KEY UPDATE ${column} = ${merge(column, `VALUES(${column})`)}`
    : `ON CONFLICT DO UPDATE SET ${column} = ${merge(column, `excluded.${column}`)}`;
  return insertRows(tx, entity, rows, onConflict);
}

/** Updates both the stored row and the `row` object. */
export async function updateRow<Row extends { id: string | number }>(
  tx: Transaction,
  entity: Entity<Row>,
  row: NoInfer<Row>,
  changes: Partial<NoInfer<Row>>,
): Promise<void> {
  const assignments = Object.entries(storedValues(tx, entity, changes)).map(
    ([column, value]) => sql`${rawSql(column)} = ${value}`,
  );
  await queryRows(tx, sql`UPDATE ${tableOf(tx, entity)} SET ${joinSql(assignments, ', ')} WHERE id = ${row.id}`);
  Object.assign(row, changes);
}

const tableOf = (db: Reader, entity: Entity<object>): Sql => rawSql(db.dataSource.getMetadata(entity).tableName);

/** Converts a row's values to the form in which the database stores them. */
function storedValues({ dataSource }: Reader, entity: Entity<object>, row: ObjectLiteral): Record<string, unknown> {
  const given = dataSource.getMetadata(entity).columns.filter(({ propertyName }) => row[propertyName] !== undefined);
  return Object.fromEntries(
    given.map((column) => [
      column.databaseName,
      dataSource.driver.preparePersistentValue(row[column.propertyName], column),
    ]),
  );
}
