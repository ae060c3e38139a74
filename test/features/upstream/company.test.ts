import { request as forward } from 'node:http';
import { packageArchive, tarball } from '../../support/archive';
import { startMockUpstream } from '../../support/mock-upstream';
import { eventually, pubgate } from '../../support/process';
import { listen } from '../../support/proxy';
import { refusal, TestRegistry, uniqueName, useRegistry } from '../../support/registry';

let mock;
const app = useRegistry(async () => ({
  PUBGATE_UPSTREAM_URL: (mock = await startMockUpstream()).url,
  PUBGATE_UPSTREAM_TTL_SECONDS: '0',
  PUBGATE_UPSTREAM_MIN_AGE_DAYS: '7',
  PUBGATE_UPSTREAM_BLOCK: 'Hijacked, evil_*, partly@>=1.1.0 <1.2.0',
}));
afterAll(() => mock.close());

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

async function summaryOf(name) {
  const { latest, versions } = await app.owner.pub.list(name);
  return [latest.version, ...versions.map(({ version, retracted }) => (retracted ? `(${version})` : version))];
}

test('what upstream drops stays listed, as retracted, if its archive is here', async () => {
  const { listing } = mock.add('shrinking', { '1.0.0': {}, '2.0.0': {}, '3.0.0': {} });
  await app.owner.pub.download('shrinking', '2.0.0');
  mock.add('shrinking', { '1.0.0': {} });
  expect(await summaryOf('shrinking')).toEqual(['1.0.0', '1.0.0', '(2.0.0)']);
  mock.routes.delete(listing);
  expect(await summaryOf('shrinking')).toEqual(['2.0.0', '(2.0.0)']);

  // As in a registry whose listing was dropped before such versions were kept.
  await app.sql('DELETE FROM upstream_documents');
  expect(await app.owner.pub.download('shrinking', '2.0.0')).toEqual(packageArchive('shrinking', '2.0.0'));
  mock.add('shrinking', { '2.0.0': {} });
  expect(await summaryOf('shrinking')).toEqual(['2.0.0', '2.0.0']);
});

test('once upstream has kept a listing waiting, no other waits for it until it answers again', async () => {
  const [first, second] = ['first', 'second'].map((name) => mock.add(name).listing);
  for (const name of ['first', 'second']) await app.owner.pub.list(name);
  const held = [];
  mock.routes.set(first, (response) => held.push(response));
  await app.owner.pub.list('first');

  // A caller who waited at all would see the new version.
  mock.add('second', { '1.0.0': {}, '2.0.0': {} });
  expect(await app.owner.versionsOf('second')).toEqual(['1.0.0']);
  await eventually(async () => (await app.owner.versionsOf('second')).length === 2);
  mock.add('second', { '3.0.0': {} });
  await eventually(async () => (await app.owner.versionsOf('second')).join() === '3.0.0');
  expect([held.length, mock.asked(second).length > 2]).toEqual([1, true]);
  held[0].destroy();
});

describe('advisories', () => {
  const STAMP = '2026-01-01T00:00:00.000Z';
  async function served(answer, advisoriesUpdated = STAMP) {
    const name = uniqueName();
    mock.routes.set(`${mock.add(name, undefined, { advisoriesUpdated }).listing}/advisories`, answer);
    const listing = await app.owner.pub.list(name);
    return { listed: listing.advisoriesUpdated, ...(await app.owner.must('GET', `/api/packages/${name}/advisories`)) };
  }

  test('are mended where the client would drop them all', async () => {
    const target = { name: 'x', ecosystem: 'Pub' };
    const advisories = [
      null,
      { summary: 'No id' },
      { id: 'WITHDRAWN', withdrawn: STAMP },
      {
        id: 'ODD',
        summary: 'Two\n\u001b[2Jlines',
        aliases: null,
        database_specific: { pub_display_url: 7 },
        affected: [{ package: null }, { package: target, versions: ['1.0.0', 2] }, { package: target }],
      },
    ];
    expect(await served({ advisories, advisoriesUpdated: null })).toEqual({
      listed: STAMP,
      advisoriesUpdated: STAMP,
      advisories: [
        {
          id: 'ODD',
          summary: 'Two [2Jlines',
          aliases: [],
          database_specific: {},
          affected: [
            { package: target, versions: ['1.0.0'] },
            { package: target, versions: [] },
          ],
        },
      ],
    });
  });

  test.each([
    ['a 500', (response) => response.writeHead(500).end()],
    ['silence', () => undefined],
    ['another shape', { advisories: 'none' }],
  ])('%s gives none, under a stamp that makes the client ask again', async (_, fault) => {
    expect(await served(fault)).toEqual({
      listed: STAMP,
      advisories: [],
      advisoriesUpdated: '1970-01-01T00:00:00.000Z',
    });
  });

  test.each([null, 7, 'yesterday'])('a stamp of %s is left out of the listing', async (stamp) => {
    expect((await served({ advisories: [] }, stamp)).listed).toBeUndefined();
  });

  test('a stamp is never in the future', async () => {
    expect(Date.parse((await served({ advisories: [] }, '2999-01-01T00:00:00Z')).listed)).toBeLessThanOrEqual(
      Date.now(),
    );
  });
});

test('a version that its pubspec spells otherwise is served, and so is an archive that only old clients made', async () => {
  const archive = tarball([
    { name: 'pubspec.yaml', content: 'name: aged\nversion: 4.00.0' },
    { name: 'README.md', type: 'symlink', target: '../README.md' },
    { name: 'Logo.png' },
    { name: 'logo.png' },
  ]);
  mock.add('aged', { '4.0.0': { archive, archive_sha256: undefined, pubspec: { name: 'aged', version: '4.00.0' } } });
  expect((await app.owner.get('/api/archives/aged-4.0.0.tar.gz')).status).toBe(200);
  expect(await app.owner.pub.download('aged', '4.0.0')).toEqual(archive);
});

test('a young version is retracted, and still downloads', async () => {
  mock.add('young', { '1.0.0': { published: daysAgo(7.1) }, '1.1.0-dev': {}, '2.0.0': { published: daysAgo(6.9) } });
  expect(await summaryOf('young')).toEqual(['1.0.0', '1.0.0', '1.1.0-dev', '(2.0.0)']);
  expect(await app.owner.pub.download('young', '2.0.0')).toEqual(packageArchive('young', '2.0.0'));
});

test('a blocked name is a 403 that says why, and upstream is not asked', async () => {
  for (const name of ['hijacked', 'evil_twin']) {
    mock.add(name);
    await expect(app.owner.pub.list(name)).rejects.toMatchObject({
      status: 403,
      message: expect.stringMatching(/PUBGATE_UPSTREAM_BLOCK/),
    });
    expect(await app.owner.get(`/api/archives/${name}-1.0.0.tar.gz`)).toMatchObject(refusal(451, /is blocked/));
    expect(mock.asked(name)).toEqual([]);
  }
});

test('a blocked version is avoided by new resolutions, and refused to a lock file', async () => {
  mock.add('partly', { '1.0.0': {}, '1.1.5': {} });
  expect(await summaryOf('partly')).toEqual(['1.0.0', '1.0.0', '(1.1.5)']);
  await app.owner.pub.download('partly', '1.0.0');
  for (const path of ['/api/archives/partly-1.1.5.tar.gz', '/packages/partly/versions/1.01.5.tar.gz'])
    expect(await app.owner.get(path)).toMatchObject(refusal(451, /partly@>=1.1.0 <1.2.0/));
  await expect(app.owner.pub.download('partly', '1.1.5')).rejects.toThrow(/Blocked on this server.* package partly/);
});

test.each([
  ['a proxy', (url) => ({ HTTP_PROXY: url }), 2],
  ['a proxy without a scheme', (url) => ({ http_proxy: url.replace('http://', '') }), 2],
  ['NO_PROXY', (url) => ({ HTTP_PROXY: url, NO_PROXY: 'example.com, 127.0.0.1' }), 0],
])('upstream is reached by %s', async (_, settings, count) => {
  const relayed = [];
  const proxy = await listen((request, response) => {
    relayed.push(request.url);
    if (!request.url.startsWith(mock.url)) return void response.writeHead(403).end();
    forward(request.url, (answer) => answer.pipe(response.writeHead(answer.statusCode))).end();
  });
  const behind = await new TestRegistry().start({ PUBGATE_UPSTREAM_URL: mock.url, ...settings(proxy.url) });
  mock.add('far');
  expect(await behind.owner.pub.download('far', '1.0.0')).toEqual(packageArchive('far'));
  await Promise.all([behind.stop(), proxy.close()]);
  expect(relayed).toHaveLength(count);
});

test.each([
  ['a 410', (response) => response.writeHead(410).end()],
  ['an empty list', { versions: [] }],
])('%s is a dropped package too', async (_, answer) => {
  const name = uniqueName();
  const { listing } = mock.add(name, { '1.0.0': {}, '1.1.0': {} });
  await app.owner.pub.download(name, '1.0.0');
  mock.routes.set(listing, answer);
  expect(await summaryOf(name)).toEqual(['1.0.0', '(1.0.0)']);
});

test('a purge also erases what was cached under that name before it became local', async () => {
  const { listing } = mock.add('moved_in');
  await app.owner.pub.download('moved_in', '1.0.0');
  await app.owner.publish('moved_in');
  mock.routes.delete(listing);
  for (const action of ['deletePackage', 'purgePackage']) await app.owner.mutate(action, { package: 'moved_in' });
  expect(await app.owner.get('/api/archives/moved_in-1.0.0.tar.gz')).toMatchObject(refusal(404));
  expect(JSON.stringify(await app.sql('SELECT json FROM upstream_documents'))).not.toContain('moved_in');
});

test('a cached archive that was lost is fetched again by verify, and an imported one by the next import', async () => {
  for (const name of ['cached', 'imported']) mock.add(name);
  await pubgate(['import', mock.url, 'imported'], app.env);
  for (const name of ['cached', 'imported']) {
    const { hostedArchive } = await app.owner.query(`{ hostedArchive(package: "${name}", version: "1.0.0") { key } }`);
    await app.registry.store.remove(hostedArchive.key);
  }
  expect((await pubgate(['import', mock.url, 'imported'], app.env)).stdout).toContain('imported 1.0.0: repaired');
  expect(await pubgate(['verify', '--refetch'], app.env)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Fetched cached 1.0.0 again.'),
  });
});

test.each([
  [[{ introduced: '0' }, { fixed: '1.1.0' }], '1.0.0 1.0.0+1 1.1.0-dev'],
  [[{ last_affected: '1.0.0' }, { introduced: '1.0.0' }], '1.0.0'],
  [[{ introduced: '1.1.0' }], '1.1.0 2.0.0 10.0.0'],
  [[{ introduced: '0' }, { fixed: '1.0.0+1' }, { introduced: '2.0.0' }, { fixed: '9.0.0' }], '1.0.0 2.0.0'],
  [[{ introduced: '1.1' }, { limit: '10' }], '1.1.0 2.0.0'],
  [[{ introduced: 'no version' }], ''],
])('an advisory with only the range %j warns %s', async (events, expected) => {
  const [name, versions] = [uniqueName(), ['1.0.0', '1.0.0+1', '1.1.0-dev', '1.1.0', '2.0.0', '10.0.0']];
  const advisoriesUpdated = daysAgo(1);
  const { listing } = mock.add(name, Object.fromEntries(versions.map((version) => [version, {}])), {
    advisoriesUpdated,
  });
  const ranges = [
    { type: 'ECOSYSTEM', events },
    { type: 'GIT', events: [{ introduced: '0' }] },
  ];
  mock.routes.set(`${listing}/advisories`, {
    advisoriesUpdated,
    advisories: [{ id: 'GHSA-1', affected: [{ package: { name, ecosystem: 'Pub' }, ranges }] }],
  });
  const warned = [];
  for (const version of versions) if ((await app.owner.pub.warnings(name, version)).length > 0) warned.push(version);
  expect(warned.join(' ')).toBe(expected);
});
