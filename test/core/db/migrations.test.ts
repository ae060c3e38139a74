import { createDataSource } from '../../../src/core/db/data-source';
import { launch, ROOT } from '../../support/process';
import { useRegistry } from '../../support/registry';
import { createStorage } from '../../support/storage';

const app = useRegistry();

test('the migrations build exactly the tables that the entities describe', async () => {
  const { config } = app.registry;
  const isMariaDb = config.databaseUrl && /MariaDB/.test((await app.sql('SELECT VERSION() AS name'))[0].name);
  const databaseUrl = isMariaDb ? new URL(config.databaseUrl.href.replace(/^mysql/, 'mariadb')) : config.databaseUrl;
  const source = await createDataSource({ ...config, databaseUrl }).initialize();
  const { upQueries } = await source.driver
    .createSchemaBuilder()
    .log()
    .finally(() => source.destroy());
  expect(upQueries.map(({ query }) => query)).toEqual([]);
});

test('ormconfig.ts works with the TypeORM command line', async () => {
  const storage = await createStorage();
  const typeorm = (command) => launch(['npm', 'run', 'typeorm', '--', command], storage.env, { cwd: ROOT }).exited;
  try {
    for (const command of ['migration:run', 'migration:revert', 'migration:run'])
      expect(await typeorm(command)).toMatchObject({ status: 0 });
    expect((await typeorm('migration:show')).stdout).toMatch(/\[X\] \d+ Registry/);
  } finally {
    await storage.remove();
  }
}, 120_000);
