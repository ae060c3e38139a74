import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { loadConfig } from '../../src/base/config';
import { Database } from '../../src/core/db/database';
import { migrate } from '../../src/core/db/migrate';
import { Actor } from '../support/actor';
import { filesRead } from '../support/analysis';
import { packageArchive } from '../support/archive';
import { startMockUpstream } from '../support/mock-upstream';
import { eventually, launchPubgate, pubgate, serve } from '../support/process';
import { createStorage } from '../support/storage';
import { ask, OWNER_PASSWORD } from './sample-registry';
import { readJson, RELEASES } from './surface';

const isMysql = !!process.env.PUBGATE_TEST_MYSQL;

async function copyDatabase(folder, env) {
  if (!isMysql) return cpSync(join(folder, 'sqlite'), env.PUBGATE_DATA_DIR, { recursive: true });
  cpSync(join(folder, 'sqlite/files'), join(env.PUBGATE_DATA_DIR, 'files'), { recursive: true });
  const connection = await createConnection({ uri: env.PUBGATE_DATABASE_URL, multipleStatements: true });
  // The first line is for MariaDB's own client.
  const dump = readFileSync(join(folder, 'mysql.sql'), 'utf8').replace(/^\/\*M!.*/, '');
  await connection.query(dump).finally(() => connection.end());
}

async function restoreBackup(folder, env) {
  expect(await pubgate(['restore', join(folder, 'backup')], env)).toMatchObject({ status: 0 });
}

async function tablesOf({ reader }) {
  if (!isMysql) return reader.query('SELECT name, sql FROM sqlite_master ORDER BY name');
  const names = (await reader.query('SHOW TABLES')).flatMap(Object.values).filter((name) => name !== 'migration_lock');
  const tables = await Promise.all(names.map((name) => reader.query(`SHOW CREATE TABLE ${name}`)));
  return tables.map(([table]) => table['Create Table'].replace(/ AUTO_INCREMENT=\d+/, ''));
}

describe.each(RELEASES)('release %s', (release) => {
  const folder = join(__dirname, release);
  const { tokens, answers } = readJson(folder, 'answers.json');

  // This also holds the helpers that the migrations are built from.
  test('its migrations still make the tables that they made then', async () => {
    const [then, now] = [await createStorage(), await createStorage()];
    await copyDatabase(folder, then.env);
    const [before, after] = [await Database.open(loadConfig(then.env)), await Database.open(loadConfig(now.env))];
    try {
      await migrate(after, readJson(folder, 'backup/manifest.json').migrations);
      expect(await tablesOf(after)).toEqual(await tablesOf(before));
    } finally {
      await Promise.all([before.close(), after.close()]);
      await Promise.all([then.remove(), now.remove()]);
    }
  });

  describe.each([
    [isMysql ? 'MySQL dump' : 'SQLite folder', copyDatabase],
    ['backup', restoreBackup],
  ])('from its %s', (_, load) => {
    let storage, upstream, server, as;
    beforeAll(async () => {
      [storage, upstream] = [await createStorage(), await startMockUpstream()];
      await load(folder, storage.env);
      server = await serve({ ...storage.env, PUBGATE_UPSTREAM_URL: upstream.url }, ['--no-worker']);
      as = (who) => new Actor(server.url, { token: tokens[who] });
    });
    afterAll(() => server.stop().then(() => Promise.all([storage.remove(), upstream.close()])));

    test('every answer is the same', async () => {
      for (const { who, question, answer } of answers)
        expect({ who, question, answer: await ask(server.url, tokens[who], question) }).toMatchObject({ answer });
      expect((await pubgate(['audit', 'export'], storage.env)).stdout).toBe(
        readFileSync(join(folder, 'log.jsonl'), 'utf8'),
      );
    });

    test('a package from before there was visibility is internal', async () => {
      expect(await as('viewer').must('GET', '/api/packages/acme_core/visibility')).toEqual({ visibility: 'internal' });
    });

    test('a worker gives old versions their pages and new scores, and finds them by the new filters', async () => {
      const worker = launchPubgate(['worker'], storage.env);
      await filesRead(as('viewer'), 'acme_core');
      const { latest } = answers.find(({ question }) => question.includes('"acme_core"')).answer.body.data.package;
      const then = answers.find(({ question }) => question.endsWith('/scoring-report')).answer.body;
      const path = `/api/packages/acme_core/versions/${latest.version}/scoring-report`;
      // The scorer has changed only since the first release.
      if (release === 'v1')
        await eventually(async () => (await as('viewer').must('GET', path)).analyzedAt > then.analyzedAt);
      await worker.stop();
      const { packages } = await as('viewer').query(
        '{ packages(search: "sdk:dart acme_core") { nodes { latest { libraries } } } }',
      );
      expect(packages.nodes[0].latest.libraries).toEqual(['acme_core.dart']);
    });

    test('people sign in, restore from the trash and publish, and the log still verifies', async () => {
      const owner = await new Actor(server.url, { email: 'owner@localhost' }).signIn(OWNER_PASSWORD);
      expect((await owner.mutate('restoreVersion', { package: 'acme_core', version: '0.9.0' })).errors).toBeUndefined();
      expect((await as('zoe').mutate('restorePackage', { package: 'trashed' })).errors).toBeUndefined();
      expect(await as('viewer').pub.download('trashed', '1.0.0')).toEqual(packageArchive('trashed'));

      await as('limited').publish('acme_core', '1.2.0');
      expect(await as('viewer').versionsOf('acme_core')).toEqual(['0.9.0', '1.0.0', '1.1.0', '1.2.0', '2.0.0-RC.1+2']);
      await expect(as('zoe').publish('expired', '2.0.0')).rejects.toThrow(/is held/);

      const checkpoint = join(folder, 'checkpoint.json');
      expect(await pubgate(['audit', 'verify', '--checkpoint', checkpoint], storage.env)).toMatchObject({ status: 0 });
      expect(await pubgate(['verify'], storage.env)).toMatchObject({ status: 0 });
    });
  });
});
