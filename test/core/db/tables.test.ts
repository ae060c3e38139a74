// A new table is backed up, swept and purged without any list, as long as it follows these conventions.
import { ENTITIES } from '../../../src/core/db/entities';
import { fileColumnsOf } from '../../../src/core/storage/references';
import { analysed, filesRead } from '../../support/analysis';
import { useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_DATABASE_URL: '' }, { withWorker: true });
const entities = () => ENTITIES.map((entity) => app.registry.db.readSource.getMetadata(entity));

test('every table has an entity', async () => {
  const tables = await app.sql(
    "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'search_index%' AND name NOT IN ('migrations', 'sqlite_sequence')",
  );
  expect(tables.map(({ name }) => name).sort()).toEqual(
    entities()
      .map(({ tableName }) => tableName)
      .sort(),
  );
});

test('every table that refers to a package or a version loses its rows with a purge', () => {
  const survivors = entities().filter(
    ({ columns, foreignKeys }) =>
      columns.some(({ databaseName }) => /^(package|version)Id$/.test(databaseName)) &&
      !foreignKeys.some(
        ({ referencedTablePath, onDelete }) =>
          /^(packages|versions)$/.test(referencedTablePath) && onDelete === 'CASCADE',
      ),
  );
  // The log outlives a package on purpose. A search document is removed when its package is deleted.
  expect(survivors.map(({ tableName }) => tableName)).toEqual(['search_documents', 'activity_entries']);
});

test('the columns that name stored files are exactly those that are found by their names', async () => {
  const { name, uploader } = await app.package();
  await Promise.all([analysed(uploader, name), filesRead(uploader, name)]);
  const files = app.storedFiles();
  const naming = [];
  for (const { tableName } of entities())
    for (const row of await app.sql(`SELECT * FROM ${tableName}`))
      naming.push(
        ...Object.keys(row).flatMap((column) => (files.includes(row[column]) ? `${tableName}.${column}` : [])),
      );
  expect(naming).toHaveLength(files.length);
  expect(fileColumnsOf(app.registry.db.reader).map(({ table, column }) => `${table}.${column}`)).toEqual(
    expect.arrayContaining(naming),
  );
});
