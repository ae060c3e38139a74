import { packageArchive, sha256 } from '../../support/archive';
import { startMockUpstream } from '../../support/mock-upstream';
import { refusal, TestRegistry, uniqueName, useRegistry } from '../../support/registry';

test('a graph of local and upstream packages is fetched through one URL, and again with upstream stopped', async () => {
  const upstream = await new TestRegistry().start();
  await upstream.owner.publish('leaf', '1.0.0+1');
  await upstream.owner.publish('leaf', '2.0.0');
  await upstream.owner.publish('middle', '1.0.0', { dependencies: { leaf: '^1.0.0' } });
  await upstream.owner.must('PUT', '/api/packages/leaf/versions/2.0.0/options', { isRetracted: true });
  await upstream.owner.must('PUT', '/api/packages/middle/options', { isDiscontinued: true, replacedBy: 'leaf' });
  const app = await new TestRegistry().start({
    PUBGATE_UPSTREAM_URL: upstream.url,
    PUBGATE_UPSTREAM_TOKEN: upstream.owner.token,
    PUBGATE_UPSTREAM_TTL_SECONDS: '0',
  });
  const user = await app.user();
  await user.publish('top', '1.0.0', { dependencies: { middle: 'any' } });

  async function resolve(name) {
    const listing = await user.pub.list(name);
    const hash = sha256(await user.pub.download(name, listing.latest.version));
    return [
      { listing, hash },
      ...(await Promise.all(Object.keys(listing.latest.pubspec.dependencies ?? {}).map(resolve))).flat(),
    ];
  }
  const graph = await resolve('top');
  for (const { listing } of graph.slice(1)) {
    expect(JSON.parse(JSON.stringify(listing).replaceAll(app.url, upstream.url))).toEqual(
      await upstream.owner.pub.list(listing.name),
    );
  }
  expect(graph).toHaveLength(3);

  await upstream.stop();
  expect(await resolve('top')).toEqual(graph);
  for (const path of ['/api/packages/unseen', '/api/archives/leaf-2.0.0.tar.gz', '/api/archives/leaf-3.0.0.tar.gz']) {
    expect(await user.get(path)).toMatchObject(refusal(503));
  }
  await app.stop();
});

describe('against a faulty upstream', () => {
  let mock;
  const app = useRegistry(async () => {
    mock = await startMockUpstream();
    return {
      PUBGATE_UPSTREAM_URL: mock.url,
      PUBGATE_UPSTREAM_TOKEN: 'upstream-secret',
      PUBGATE_UPSTREAM_TIMEOUT_SECONDS: '3',
      PUBGATE_LOCAL_PREFIXES: 'acme_, internal_*',
    };
  });
  afterAll(() => mock.close());

  const status = (code) => (response) => response.writeHead(code).end();
  const redirect = (location) => (response) => response.writeHead(302, { location }).end();
  const truncated = (response) =>
    response.writeHead(200, { 'content-length': 999 }).write('{', () => response.destroy());
  const hang = () => undefined;
  const age = () => app.sql('UPDATE upstream_documents SET fetchedAt = 1');
  const FAULTS = [
    ['a 401', status(401)],
    ['a 429', status(429)],
    ['a 500', status(500)],
    ['a hang', hang],
    ['a truncated body', truncated],
    ['a redirect loop', redirect('')],
    ['broken JSON, or a wrong hash', (response) => response.end('{"versions": [')],
  ];

  test.each([...FAULTS, ['JSON of another shape', { versions: [{}] }]])(
    '%s for a listing is a 503, or the cached copy',
    async (_, fault) => {
      const name = uniqueName();
      const { listing } = mock.add(name);
      mock.routes.set(listing, fault);
      expect(await app.owner.get(`/api/packages/${name}`)).toMatchObject(refusal(503));
      mock.add(name);
      const good = await app.owner.pub.list(name);
      await age();
      mock.routes.set(listing, fault);
      expect((await app.owner.get(`/api/packages/${name}`)).body).toEqual(good);
    },
  );

  test.each([...FAULTS, ['a 404', status(404)]])(
    '%s for an archive is a 503, and nothing is kept',
    async (_, fault) => {
      const [name, files] = [uniqueName(), app.storedFiles()];
      mock.routes.set(mock.add(name).archive, fault);
      expect(await app.owner.get(`/api/archives/${name}-1.0.0.tar.gz`)).toMatchObject(refusal(503));
      expect(app.storedFiles()).toEqual(files);
      mock.add(name);
      expect(await app.owner.pub.download(name, '1.0.0')).toEqual(packageArchive(name));
    },
  );

  test('a 404 is a 404, and is not remembered', async () => {
    expect(await app.owner.get('/api/packages/later')).toMatchObject(refusal(404));
    mock.add('later');
    expect(await app.owner.versionsOf('later')).toEqual(['1.0.0']);
    expect(await app.owner.get('/api/archives/later-9.0.0.tar.gz')).toMatchObject(refusal(404));
  });

  test('a listing is refreshed after its time, but stored bytes never change', async () => {
    mock.add('changing');
    const bytes = await app.owner.pub.download('changing', '1.0.0');
    mock.add('changing', {
      '1.0.0': { archive: packageArchive('changing', '1.0.0', { evil: true }) },
      '1.1.0': { pubspec: null },
      '2.0.0': {},
    });
    expect(await app.owner.versionsOf('changing')).toEqual(['1.0.0']);
    await age();
    expect(await app.owner.versionsOf('changing')).toEqual(['1.0.0', '2.0.0']);
    expect(await app.owner.pub.download('changing', '1.0.0')).toEqual(bytes);
  });

  test('without a hash, only a whole archive is kept', async () => {
    mock.add('unhashed', {
      '1.0.0': { archive_sha256: undefined },
      '2.0.0': { archive_sha256: undefined, archive: packageArchive('unhashed').subarray(0, 90) },
    });
    const statuses = await Promise.all(
      ['1.0.0', '2.0.0'].map(
        async (version) => (await app.owner.get(`/api/archives/unhashed-${version}.tar.gz`)).status,
      ),
    );
    expect(statuses).toEqual([200, 503]);
  });

  test('advisories are passed through', async () => {
    const advisories = {
      advisories: [{ id: 'GHSA-1', summary: 'Bad', aliases: [], affected: [], details: 'Very' }],
      advisoriesUpdated: '2026-01-01T00:00:00.000Z',
    };
    mock.routes.set(
      `${mock.add('advised', undefined, { advisoriesUpdated: advisories.advisoriesUpdated }).listing}/advisories`,
      advisories,
    );
    expect((await app.owner.pub.list('advised')).advisoriesUpdated).toBe(advisories.advisoriesUpdated);
    expect(await app.owner.must('GET', '/api/packages/advised/advisories')).toEqual(advisories);
  });

  test('many requests for one thing make one fetch', async () => {
    mock.add('crowd');
    await Promise.all(Array.from({ length: 30 }, () => app.owner.pub.download('crowd', '1.0.0')));
    expect(mock.asked('crowd')).toHaveLength(2);
  });

  test('the upstream token goes only under its URL, and the caller’s goes nowhere', async () => {
    const other = await startMockUpstream();
    mock.routes.set(mock.add('moved').archive, redirect(`${mock.origin}/public/file`));
    mock.routes.set('/public/file', redirect(other.origin + other.add('moved').archive));
    expect(await app.owner.pub.download('moved', '1.0.0')).toEqual(packageArchive('moved'));
    await other.close();
    expect(
      [...mock.asked('moved'), ...mock.asked('/public/'), ...other.requests].map(({ authorization }) => authorization),
    ).toEqual(['Bearer upstream-secret', 'Bearer upstream-secret', undefined, undefined]);
  });

  test('a proxied package needs a credential, is in no search, and cannot be administered', async () => {
    mock.add('foreign');
    expect(await app.anonymous.get('/api/packages/foreign')).toMatchObject(refusal(401));
    expect(mock.asked('foreign')).toEqual([]);
    await app.owner.pub.download('foreign', '1.0.0');
    expect((await app.owner.must('GET', '/api/search?q=foreign')).totalCount).toBe(0);
    expect(await app.owner.put('/api/packages/foreign/options', { isUnlisted: true })).toMatchObject(refusal(404));
    expect(await app.owner.delete('/api/admin/packages/foreign')).toMatchObject(refusal(404));
  });

  test('only a server admin takes an upstream name, and it is then never looked up, even in the trash', async () => {
    mock.add('taken', { '1.0.0': {}, '9.0.0': {} });
    await app.owner.pub.download('taken', '9.0.0');
    for (const caller of [await app.user(), await app.owner.withToken({})]) {
      await expect(caller.publish('taken', '2.0.0')).rejects.toMatchObject({
        status: 403,
        message: expect.stringMatching(/replace that package for everyone.*server admin/),
      });
    }
    const { length } = mock.asked('taken');
    await app.owner.publish('taken', '2.0.0');
    expect(await app.owner.versionsOf('taken')).toEqual(['2.0.0']);
    expect(await app.owner.get('/api/archives/taken-9.0.0.tar.gz')).toMatchObject(refusal(404));
    await app.owner.must('DELETE', '/api/packages/taken');
    for (const path of ['packages/taken', 'packages/taken/advisories', 'archives/taken-9.0.0.tar.gz']) {
      expect(await app.owner.get(`/api/${path}`)).toMatchObject(refusal(404));
    }
    expect(mock.asked('taken')).toHaveLength(length);
  });

  test('a name that upstream has dropped, but that was served from here, is not free for a member', async () => {
    const { listing } = mock.add('dropped');
    await app.owner.pub.download('dropped', '1.0.0');
    mock.routes.delete(listing);
    await expect((await app.user()).publish('dropped')).rejects.toMatchObject({ status: 403 });
  });

  test('a careless listing is made fit for the client', async () => {
    const releases = { '2.0.0': {}, '3.0.0': { pubspec: { name: 'careless', version: 3 } }, '1.0.0': {} };
    mock.add('careless', releases, { latest: null, advisoriesUpdated: '2026-01-01T00:00:00Z' });
    expect(await app.owner.pub.list('careless')).toMatchObject({
      latest: { version: '2.0.0' },
      versions: [{ version: '1.0.0' }, { version: '2.0.0' }],
    });
    expect(await app.owner.must('GET', '/api/packages/careless/advisories')).toMatchObject({ advisories: [] });
  });

  test('while upstream is down, a first publish waits, except under a local prefix', async () => {
    const member = await app.user();
    for (const name of ['fresh', 'acme_fresh', 'internal_x']) mock.routes.set(mock.add(name).listing, status(500));
    const location = await member.pub.send(await member.pub.begin(), packageArchive('fresh'));
    expect(await member.get(new URL(location).pathname)).toMatchObject(refusal(503, /checked against upstream/));
    expect(await member.get('/api/packages/internal_x')).toMatchObject(refusal(404));
    expect(await member.publish('acme_fresh')).toMatch(/^Published/);
    expect([...mock.asked('acme_'), ...mock.asked('internal_')]).toEqual([]);

    mock.routes.delete('/pub/api/packages/fresh');
    expect(await member.pub.finish(location)).toMatch(/^Published/);
  });
});
