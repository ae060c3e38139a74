import { packageArchive } from '../../support/archive';
import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_CACHE_MB: '1' });

async function warm(actor, path) {
  for (let i = 0; i < 3; i++) await actor.get(path);
}

test('a listing has an ETag, and is compressed for those who take it', async () => {
  const { name, uploader, path } = await app.package();
  const plain = await uploader.get(path, { 'accept-encoding': 'gzip;q=0' });
  const packed = await uploader.get(path, { 'accept-encoding': 'br, gzip' });
  expect([plain, packed].map(({ headers }) => headers.get('content-encoding'))).toEqual([null, 'gzip']);
  expect(packed.text).toBe(plain.text);

  const ifChanged = { 'if-none-match': `"other", ${plain.headers.get('etag')}` };
  expect(await uploader.get(path, ifChanged)).toMatchObject({ status: 304, text: '' });
  expect(await app.anonymous.get(path, ifChanged)).toMatchObject(refusal(401));
  await uploader.publish(name, '2.0.0');
  expect((await uploader.get(path, ifChanged)).body.latest.version).toBe('2.0.0');
});

test('a hit takes two statements: the credential and the revision', async () => {
  const { name, uploader, path } = await app.package();
  for (const each of [path, `/api/archives/${name}-1.0.0.tar.gz`]) {
    await warm(uploader, each);
    expect(await app.countStatements(() => uploader.get(each))).toBe(2);
    expect(await app.anonymous.get(each)).toMatchObject(refusal(401));
  }
  expect(await uploader.pub.download(name, '1.0.0')).toEqual(packageArchive(name));
});

test('no change leaves a stale listing or archive', async () => {
  const { name, uploader, path } = await app.package(['1.0.0', '2.0.0']);
  const paths = [path, `/api/archives/${name}-2.0.0.tar.gz`];
  const version = { package: name, version: '2.0.0' };
  const changes = [
    () => uploader.mutate('retractVersion', version),
    () => uploader.mutate('updatePackageOptions', { package: name, isDiscontinued: true }),
    () => app.owner.mutate('deleteVersion', version),
    () => app.owner.mutate('restoreVersion', version),
    () => uploader.mutate('deletePackage', { package: name }),
    () =>
      app.owner.mutate('purgePackage', { package: name }).then(() => uploader.publish(name, '2.0.0', { other: true })),
  ];
  for (const [index, change] of changes.entries()) {
    for (const each of paths) await warm(uploader, each);
    await change();
    for (const each of paths) {
      const [kept, fresh] = [await uploader.get(each), await uploader.get(`${each}?unseen=${index}`)];
      expect([kept.status, kept.status === 200 && kept.text]).toEqual([
        fresh.status,
        fresh.status === 200 && fresh.text,
      ]);
    }
  }
});

test('each spelling of the host gets its own URLs', async () => {
  const { name, uploader, path } = await app.package();
  await warm(uploader, path);
  const url = app.url.replace('127.0.0.1', 'localhost');
  expect((await uploader.with({}, url).pub.list(name)).latest.archive_url.startsWith(url)).toBe(true);
});

test('the cache is bounded in bytes', async () => {
  const packages = [];
  for (let i = 0; i < 6; i++) {
    packages.push(await app.package(['1.0.0'], { filler: 'x'.repeat(100_000) }));
    await warm(app.owner, packages[i].path);
  }
  const statements = ({ path }) => app.countStatements(() => app.owner.get(path));
  expect([await statements(packages[5]), await statements(packages[0])]).toEqual([2, 4]);
});
