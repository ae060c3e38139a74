import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { loadSqlite } from '../../../src/core/db/sqlite-driver';
import { runHousekeeping } from '../../../src/features/operations/housekeeping';
import { pubgate, serve } from '../../support/process';
import { uniqueName, useRegistry } from '../../support/registry';
import { createStorage, filesUnder } from '../../support/storage';

// On SQLite also when the rest of the suite runs on MySQL.
const app = useRegistry({ PUBGATE_DATABASE_URL: '' });

const Sqlite = loadSqlite();
let other;
beforeEach(() => (other = new Sqlite(join(app.registry.config.dataDir, 'pubgate.sqlite'))));
afterEach(() => other.close());

// The other connection is on the server's own thread here, so a wait that held that thread could only fail.
test('while another connection holds the lock, reads go on and a write waits', async () => {
  const { uploader, path } = await app.package();
  const newcomer = await app.user();
  other.exec('BEGIN IMMEDIATE');
  const write = uploader.put(`${path}/options`, { isUnlisted: true });
  for (let i = 0; i < 5; i++) expect((await newcomer.must('GET', `${path}/options`)).isUnlisted).toBe(false);
  other.exec('COMMIT');
  expect((await write).body.isUnlisted).toBe(true);
});

describe('a purge while another connection holds a snapshot', () => {
  const dataDir = () => app.registry.config.dataDir;
  const filesWith = (secret) =>
    filesUnder(dataDir()).filter((file) => readFileSync(join(dataDir(), file)).includes(secret));

  async function beginPurge(secret) {
    const { name, uploader, path } = await app.package(['1.0.0'], { description: secret });
    await uploader.must('DELETE', path);
    other.exec('BEGIN; SELECT * FROM versions');
    return { purging: app.owner.mutate('purgePackage', { package: name }) };
  }

  test('waits for a short one, and holds nothing up', async () => {
    const { purging } = await beginPurge('hunter1');
    await app.package();
    other.exec('COMMIT');
    expect([(await purging).errors, filesWith('hunter1')]).toEqual([undefined, []]);
  });

  test('says that a long one keeps the text, which housekeeping then erases', async () => {
    const { purging } = await beginPurge('hunter2');
    expect(await purging).toMatchObject({
      code: 'UNAVAILABLE',
      message: expect.stringMatching(/still in SQLite's journal/),
    });
    other.exec('COMMIT');
    await runHousekeeping(app.registry);
    expect(filesWith('hunter2')).toEqual([]);
  });
});

test("in a folder that all may read, the database is its owner's alone, also one that was not", async () => {
  const { env, remove } = await createStorage('');
  chmodSync(env.PUBGATE_DATA_DIR, 0o755);
  const paths = ['', '-wal', '-shm'].map((ending) => join(env.PUBGATE_DATA_DIR, `pubgate.sqlite${ending}`));
  const modes = () => paths.map((path) => statSync(path).mode & 0o777);
  const server = await serve(env, ['--no-worker']);
  expect(modes()).toEqual([0o600, 0o600, 0o600]);
  for (const path of paths) chmodSync(path, 0o644);
  await pubgate(['migrate'], env);
  expect(modes()).toEqual([0o640, 0o640, 0o640]);
  await server.stop();
  await remove();
});

test('GraphQL mutations wait in the same queue as other writes', async () => {
  const names = Array.from({ length: 12 }, () => uniqueName());
  for (const name of names) await app.owner.publish(name);
  // Restricting a package reads on another thread, so its transaction stays open while others arrive.
  const answers = await Promise.all(
    names.map((name) =>
      app.owner.graphql(
        `mutation { setVisibility(input: { package: "${name}", visibility: RESTRICTED }) { __typename } }`,
      ),
    ),
  );
  expect(answers.flatMap(({ errors }) => errors ?? [])).toEqual([]);
});

test('slow counts of one caller hold up nobody else', async () => {
  const slow = app.registry.db.withMeter((statement) => statement({ owner: 'slow' })).slowReader;
  const count =
    'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?) SELECT COUNT(*) AS total FROM n';
  // All threads start first, so that the order below does not depend on how long that takes.
  await Promise.all([slow, slow, app.registry.db.slowReader].map((reader) => reader.query(count, [500_000])));
  const order = [];
  await Promise.all([
    ...[1, 2, 3].map(() => slow.query(count, [5_000_000]).then(() => order.push('slow'))),
    app.registry.db.slowReader.query('SELECT 1').then(() => order.push('quick')),
  ]);
  expect(order[0]).toBe('quick');
});
