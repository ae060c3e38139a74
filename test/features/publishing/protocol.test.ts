import { runHousekeeping } from '../../../src/features/operations/housekeeping';
import { packageArchive, sha256 } from '../../support/archive';
import { startProxy } from '../../support/proxy';
import { PubClient } from '../../support/pub-client';
import { refusal, TestRegistry, uniqueName, useRegistry } from '../../support/registry';

describe.each([
  ['at the root', '', ''],
  ['under a path that the proxy passes on', '/tools/pub', ''],
  ['under a path that the proxy strips', '/tools/pub', '/tools/pub'],
])('behind a proxy, %s', (_, path, strip) => {
  let proxy, app;
  beforeAll(async () => {
    proxy = await startProxy();
    app = await new TestRegistry().start({ PUBGATE_URL: `${proxy.url}${path}/` });
    Object.assign(proxy, { target: app.server.port, strip });
  });
  afterAll(() => proxy.close().then(() => app.stop()));

  test('the client publishes, lists and downloads, though each step loses its first answer', async () => {
    const { pub } = app.owner;
    const files = { 'example/pubspec.yaml': 'name: example', [`lib/${'long/'.repeat(30)}é.dart`]: '' };
    const archive = packageArchive('proxied', '1.0.0+1', { description: 'Größe ✓', files });
    await expect(pub.list('proxied')).rejects.toMatchObject({ status: 404 });

    const seen = new Set();
    proxy.losesAnswer = ({ url }) => !seen.has(url) && seen.add(url);
    expect(await pub.publish(archive)).toBe('Published proxied 1.0.0+1.');
    proxy.losesAnswer = undefined;

    expect((await pub.list('proxied')).latest.pubspec.description).toBe('Größe ✓');
    expect(await pub.download('proxied', '1.0.0+1')).toEqual(archive);
    expect(await app.owner.history('proxied')).toEqual(['version_published']);
    expect(app.storedFiles().filter((file) => file.startsWith('archives'))).toHaveLength(1);
  });

  test('GraphiQL and its script load from this server', async () => {
    const { text } = await app.anonymous.get('/graphiql');
    expect(text).toContain(`<base href="${path}/">`);
    expect(text).not.toMatch(/https?:\/\//);
    expect((await app.anonymous.get(/src="\.(\/assets[^"]+)"/.exec(text)[1])).status).toBe(200);
  });
});

describe('directly', () => {
  const app = useRegistry();

  test('the listing is in ascending order, with what Renovate and pana read', async () => {
    const ascending = ['0.9.0', '1.0.0-RC', '1.0.0-rc', '1.0.0', '1.0.0+2', '1.0.0+10', '2.0.0-dev'];
    const { name, uploader } = await app.package(ascending.toReversed());
    const { versions, ...listing } = await uploader.pub.list(name);
    expect(versions.map(({ version }) => version)).toEqual(ascending);
    expect(listing).toEqual({
      name,
      isDiscontinued: false,
      latest: {
        version: '1.0.0+10',
        retracted: false,
        archive_url: `${app.url}/api/archives/${name}-1.0.0%2B10.tar.gz`,
        archive_sha256: sha256(packageArchive(name, '1.0.0+10')),
        published: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
        pubspec: { name, version: '1.0.0+10', environment: { sdk: '^3.0.0' } },
      },
    });
  });

  test.each(['1.0.0+1', '1.0.0%2B1'])('the deprecated routes serve %s', async (version) => {
    const { name, uploader, path } = await app.package(['1.0.0+1']);
    expect((await uploader.get(`${path}/versions/${version}`)).body).toEqual((await uploader.pub.list(name)).latest);
    const download = await uploader.pub.request(`${app.url}/packages/${name}/versions/${version}.tar.gz`);
    expect(Buffer.from(await download.arrayBuffer())).toEqual(packageArchive(name, '1.0.0+1'));
    expect(await uploader.get(`/packages/${name}/versions/9.0.0.tar.gz`)).toMatchObject(refusal(404));
    expect(await uploader.get('/api/archives/nonsense')).toMatchObject(refusal(404));
  });

  test('the same bytes again change nothing, and other bytes are refused', async () => {
    const { name, uploader } = await app.package();
    const files = app.storedFiles();
    expect(await uploader.publish(name)).toMatch(/already published/);
    await expect(uploader.publish(name, '1.0.0', { description: 'Other' })).rejects.toMatchObject({
      status: 400,
      code: 'PackageRejected',
    });
    expect(await uploader.pub.download(name, '1.0.0')).toEqual(packageArchive(name));
    expect(await uploader.history(name)).toEqual(['version_published']);
    expect(app.storedFiles()).toEqual(files);
  });

  test('only a bad credential gets the 401 that makes the client forget its token', async () => {
    const { name } = await app.package();
    for (const token of [null, 'pubgate_unknown']) {
      await expect(new PubClient(app.url, token).list(name)).rejects.toMatchObject({
        status: 401,
        message: expect.stringContaining('dart pub token add'),
      });
    }
    const stranger = await app.user('member', 'zoë@example.com');
    await expect(stranger.publish(name, '2.0.0')).rejects.toMatchObject({
      status: 403,
      message: expect.stringContaining('not an uploader'),
    });
  });

  test('only the user who began an upload can go on with it', async () => {
    const [{ pub }, other] = [await app.user(), app.owner.pub];
    const [target, archive] = [await pub.begin(), packageArchive(uniqueName())];
    await expect(other.send(target, archive)).rejects.toMatchObject({ status: 404 });
    await expect(pub.finish(`${target.url}/finish`)).rejects.toThrow(/No archive has arrived/);
    const location = await pub.send(target, archive);
    await expect(other.finish(location)).rejects.toMatchObject({ status: 404 });
    expect(await pub.finish(location)).toMatch(/^Published/);
  });

  test('a step 2 that comes after step 3 changes nothing', async () => {
    const [{ pub }, name] = [app.owner, uniqueName()];
    const target = await pub.begin();
    const message = await pub.finish(await pub.send(target, packageArchive(name)));
    const files = app.storedFiles();
    expect(await pub.finish(await pub.send(target, packageArchive(name, '2.0.0')))).toBe(message);
    expect(await app.owner.versionsOf(name)).toEqual(['1.0.0']);
    expect(app.storedFiles()).toEqual(files);
  });

  test('an abandoned upload expires with its file, and a finished one keeps its archive', async () => {
    const { name, uploader } = await app.package();
    const files = app.storedFiles();
    const location = await uploader.pub.send(await uploader.pub.begin(), packageArchive(name, '2.0.0'));
    await app.sql('UPDATE uploads SET expiresAt = 1');
    await expect(uploader.pub.finish(location)).rejects.toThrow(/expired/);
    await runHousekeeping(app.registry);
    expect(app.storedFiles()).toEqual(files);
  });

  test.each([
    ['application/json', '{}'],
    ['multipart/form-data', ''],
    ['multipart/form-data; boundary=b', '--b\r\ncontent-disposition: form-data; name="other"\r\n\r\nx\r\n--b--\r\n'],
    [
      'multipart/form-data; boundary=b',
      '--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\ncut off',
    ],
    ['multipart/form-data; boundary=b', 'no boundary at all'],
  ])('a malformed upload is a 400: %s %j', async (type, body) => {
    const { url } = await app.owner.pub.begin();
    expect(await app.owner.post(new URL(url).pathname, body, { 'content-type': type })).toMatchObject(
      refusal(400, /"file"/),
    );
  });
});

describe('a client that has lost its access', () => {
  const app = useRegistry();

  test('a publish with a revoked token ends in a message that names that cause and the real command', async () => {
    const { name, uploader } = await app.package();
    const revoked = await uploader.withToken({});
    await uploader.must('DELETE', `/api/auth/keys/${revoked.tokenId}`);
    await expect(revoked.publish(name, '2.0.0')).rejects.toThrow(
      new RegExp(`had none.*revoked or has expired.*dart pub token add ${app.url}$`),
    );
  });

  test('the advisories route answers 404 to anyone who may not read the package, and costs nobody their token', async () => {
    const { name, path, uploader } = await app.package();
    await uploader.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
    for (const token of [null, 'pubgate_revoked', 'eyJa.b.c', (await app.user()).token]) {
      const client = new PubClient(app.url, token);
      expect([await client.advisories(name), client.token]).toEqual([null, token]);
    }
    expect(await uploader.pub.advisories(name)).toMatchObject({ advisories: [] });
  });
});
