// Released migrations are built from these helpers: add to them, but never change what they produce.
import { Table, type QueryRunner, type TableColumnOptions, type TableForeignKeyOptions } from 'typeorm';

type Column = Omit<TableColumnOptions, 'name'>;

export interface TableSpec {
  name: string;
  columns: Record<string, Column>;
  unique?: Record<string, string[]>;
  indices?: Record<string, string[]>;
  references?: Record<string, TableForeignKeyOptions>;
}

export const varchar = (length: number): Column => ({ type: 'varchar', length: String(length) });
export const uuid = varchar(36);
export const text: Column = { type: 'mediumtext' };
export const integer: Column = { type: 'bigint' };
export const time = integer;
export const flag: Column = { type: 'boolean' };
export const serial: Column = { type: 'integer', isGenerated: true, generationStrategy: 'increment' };

export const key = (column: Column): Column => ({ ...column, isPrimary: true });
export const nullable = (column: Column): Column => ({ ...column, isNullable: true });

export const reference = (column: string, table: string, onDelete = 'CASCADE'): TableForeignKeyOptions => ({
  columnNames: [column],
  referencedTableName: table,
  referencedColumnNames: ['id'],
  onDelete,
  onUpdate: 'NO ACTION',
});

export const isMysql = (runner: QueryRunner): boolean => runner.dataSource.options.type !== 'better-sqlite3';

/** Skips what exists: MySQL cannot roll back DDL, so an interrupted migration must be able to run again. */
export async function createTables(runner: QueryRunner, specs: TableSpec[]): Promise<void> {
  // Without a binary collation, 1.0.0-RC and 1.0.0-rc would be one version.
  const collation = (type: string): Partial<Column> =>
    isMysql(runner) && /char|text/.test(type) ? { charset: 'utf8mb4', collation: 'utf8mb4_bin' } : {};

  for (const { name, columns, unique = {}, indices = {}, references = {} } of specs) {
    const table = new Table({
      name,
      columns: Object.entries(columns).map(([name, column]) => ({ name, ...column, ...collation(column.type) })),
      indices: Object.entries({ ...unique, ...indices }).map(([name, columnNames]) => ({
        name,
        columnNames,
        isUnique: name in unique,
      })),
      foreignKeys: Object.entries(references).map(([name, foreignKey]) => ({ name: `${name}_fk`, ...foreignKey })),
    });
    await runner.createTable(table, true);
  }
}

export async function dropTables(runner: QueryRunner, specs: TableSpec[]): Promise<void> {
  for (const { name } of specs.toReversed()) await runner.query(`DROP TABLE IF EXISTS ${name}`);
}

// These are plain SQL, since on SQLite TypeORM would copy the table and drop the old one, and its rows' dependents with it.

/** `definition` is a type and what follows it, such as `varchar(16) NOT NULL DEFAULT 'a'`. */
export async function addColumn(runner: QueryRunner, table: string, column: string, definition: string): Promise<void> {
  const collation = isMysql(runner) ? '$& CHARACTER SET utf8mb4 COLLATE utf8mb4_bin' : '$&';
  if (await runner.hasColumn(table, column)) return;
  await runner.query(
    `ALTER TABLE ${table} ADD COLUMN ${quoted(runner, column)} ${definition.replace(/^(varchar\S+|mediumtext)/, collation)}`,
  );
}

export async function dropColumn(runner: QueryRunner, table: string, column: string): Promise<void> {
  await runner.query(`ALTER TABLE ${table} DROP COLUMN ${column}`);
}

export async function addIndex(runner: QueryRunner, table: string, name: string, columns: string[]): Promise<void> {
  if (await hasIndex(runner, table, name)) return;
  await runner.query(`CREATE INDEX ${name} ON ${table} (${columns.join(', ')})`);
}

export async function dropIndex(runner: QueryRunner, table: string, name: string): Promise<void> {
  if (await hasIndex(runner, table, name))
    await runner.query(`DROP INDEX ${name} ${isMysql(runner) ? `ON ${table}` : ''}`);
}

/** TypeORM reads a SQLite column's length back only from its quoted name. */
const quoted = (runner: QueryRunner, name: string): string => runner.dataSource.driver.escape(name);

const hasIndex = async (runner: QueryRunner, table: string, name: string): Promise<boolean> =>
  !!(await runner.getTable(table))?.indices.some((index) => index.name === name);
