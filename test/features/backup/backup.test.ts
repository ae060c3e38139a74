import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig } from '../../../src/base/config';
import { createDataSource } from '../../../src/core/db/data-source';
import { backUp } from '../../../src/features/backup/backup';
import { analysed, filesRead } from '../../support/analysis';
import { allowJobs, serviceJob } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { pubgate, serve } from '../../support/process';
import { useRegistry } from '../../support/registry';
import { createStorage, filesUnder, temporaryFolder } from '../../support/storage';

let issuer, account, guest;
const app = useRegistry(async () => ({ PUBGATE_GITHUB_ISSUER: (issuer = await startIssuer()).url }), {
  withWorker: true,
});
afterAll(() => issuer.close());

const folder = temporaryFolder();
const backup = join(folder, 'backup');
let target;

beforeAll(async () => {
  await app.owner.publish('kept', '1.0.0', {
    description: 'Quotes \' " \\ ? \u2028 \0 🎯',
    files: { 'README.md': 'findable ![](shot.svg)', 'shot.svg': '<svg/>' },
  });
  await app.owner.publish('trashed');
  for (const name of ['kept', 'trashed']) await Promise.all([analysed(app.owner, name), filesRead(app.owner, name)]);
  await app.owner.must('DELETE', '/api/packages/trashed');
  [account, guest] = [await app.serviceAccount(), await app.user('guest')];
  await allowJobs(app.owner, account);
  await app.owner.must('PUT', `/api/packages/kept/readers/${guest.email}`);
  expect(await pubgate(['backup', backup], app.env)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Files: 6 of 6'),
  });
});
afterAll(() => rmSync(folder, { recursive: true }));
beforeEach(async () => (target = await createStorage()));
afterEach(() => target.remove());

const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });

function altered(name, file, change) {
  const copy = join(folder, name);
  cpSync(backup, copy, { recursive: true });
  writeFileSync(join(copy, file), change(readFileSync(join(copy, file), 'latin1')), 'latin1');
  return copy;
}

const withManifest = (name, change) =>
  altered(name, 'manifest.json', (text) => JSON.stringify({ ...JSON.parse(text), ...change(JSON.parse(text)) }));

test('a restored registry answers as its source did, and goes on from there', async () => {
  expect((await pubgate(['restore', backup], target.env)).status).toBe(0);
  const server = await serve({ ...target.env, PUBGATE_GITHUB_ISSUER: issuer.url });
  const owner = app.owner.with({}, server.url);
  const paths = [
    'packages/kept',
    'packages/kept/versions/1.0.0/scoring-report',
    'packages/trashed/activity-log',
    'archives/kept-1.0.0.tar.gz',
    'packages/kept/versions/1.0.0/files/shot.svg',
    'search?q=findable',
    '../documentation/kept/latest/',
  ];
  for (const path of paths)
    expect((await owner.get(`/api/${path}`)).text.replaceAll(server.url, app.url)).toBe(
      (await app.owner.get(`/api/${path}`)).text,
    );
  expect((await owner.mutate('restorePackage', { package: 'trashed' })).errors).toBeUndefined();
  const moved = account.with({}, server.url);
  const seen = [guest.with({}, server.url), moved, await serviceJob(moved, issuer)].map((actor) =>
    actor.query('{ packageNames viewer { isServiceAccount } }'),
  );
  expect(await Promise.all(seen)).toEqual([
    { packageNames: ['kept'], viewer: { isServiceAccount: false } },
    ...Array(2).fill({ packageNames: ['kept', 'trashed'], viewer: { isServiceAccount: true } }),
  ]);
  expect(await pubgate(['verify'], target.env)).toMatchObject({
    status: 0,
    stdout: 'All 6 files and 12 log entries are intact.\n',
  });
  await server.stop();
});

test('a finished backup is recorded', async () => {
  expect(Date.parse((await app.owner.query('{ setup { backedUpAt } }')).setup.backedUpAt)).toBeGreaterThan(0);
});

test('neither a backup nor a restore overwrites anything', async () => {
  expect(await pubgate(['backup', backup], app.env)).toMatchObject(failure(/not empty/));
  expect(await pubgate(['restore', backup], app.env)).toMatchObject(failure(/database is not empty/));
  await pubgate(['migrate'], target.env);
  writeFileSync(join(target.env.PUBGATE_DATA_DIR, 'files', 'other'), '');
  expect(await pubgate(['restore', backup], target.env)).toMatchObject(failure(/file store is not empty/));
});

test('a damaged, unfinished or newer backup is refused before anything is written', async () => {
  const archive = filesUnder(backup).find((file) => file.endsWith('.tar.gz'));
  const refused = [
    [altered('bytes', archive, (text) => `${text}x`), /tar.gz is missing or damaged/],
    [altered('rows', 'tables/users.jsonl', () => ''), /users.jsonl is missing or damaged/],
    [folder, /not a finished backup/],
    [withManifest('format', () => ({ format: 2 })), /newer release/],
    [
      withManifest('future', ({ migrations }) => ({ migrations: [...migrations, 'Future1900000000000'] })),
      /newer release/,
    ],
  ];
  for (const [path, message] of refused)
    expect(await pubgate(['restore', path], target.env)).toMatchObject(failure(message));
  expect(filesUnder(join(target.env.PUBGATE_DATA_DIR, 'files'))).toEqual([]);
});

test('a purge in the middle of a backup leads to a later moment, not to a hole', async () => {
  const [during, { store }] = [join(folder, 'during'), app.registry];
  let purge;
  const open = async (key) => {
    await (purge ??= app.owner.mutate('purgePackage', { package: 'trashed' }));
    return store.open(key);
  };
  // The snapshot's own connection is closed by then, so the server can purge.
  const { manifest, problems } = await backUp({ ...app.registry, store: { open } }, during, () => undefined);
  expect([manifest.files.count, problems, filesUnder(join(during, 'files')).length]).toEqual([3, [], 3]);
  await pubgate(['restore', during], target.env);
  expect((await pubgate(['verify'], target.env)).status).toBe(0);
});

test('verify and backup name an archive that is damaged or lost', async () => {
  const path = join(app.registry.config.dataDir, 'files', app.storedFiles()[0]);
  renameSync(path, join(folder, 'lost'));
  expect(await pubgate(['verify'], app.env)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/\(kept 1.0.0\) is missing/),
  });
  expect(await pubgate(['backup', join(folder, 'partial')], app.env)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('kept 1.0.0'),
  });
  writeFileSync(path, 'rot');
  await app.sql("UPDATE activity_entries SET summary = 'x' WHERE kind = 'package.deleted'");
  expect(await pubgate(['verify'], app.env)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/does not match its SHA-256.\n.*Entry \d+ was edited/),
  });
});

test('a backup does not migrate the registry that it copies', async () => {
  await pubgate(['migrate'], target.env);
  const source = await createDataSource(loadConfig(target.env)).initialize();
  await source.undoLastMigration().finally(() => source.destroy());
  expect(await pubgate(['backup', join(folder, 'early')], target.env)).toMatchObject(failure(/earlier release/));
  expect((await pubgate(['migrate'], target.env)).stdout).toMatch(/^Applied/);
});

test('a server refuses data from a newer release', async () => {
  await app.sql("INSERT INTO migrations (timestamp, name) VALUES (1900000000000, 'Future1900000000000')");
  expect(await pubgate(['serve'], app.env)).toMatchObject(
    failure(/^pubgate: The database is from a newer release.*\n$/),
  );
});
