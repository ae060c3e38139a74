import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { storeFile } from '../../src/core/storage/files';
import { sweepOrphans } from '../../src/features/operations/sweep';
import { analysed } from './analysis';
import { packageArchive, sha256 } from './archive';
import { eventually } from './process';
import { useRegistry } from './registry';

/** What every file store must do. Call it inside a `describe`. */
export function testStore(settings) {
  const app = useRegistry(settings, { withWorker: true });
  /** Jobs store files, so tests that count files wait for them. */
  const noJobsLeft = () =>
    eventually(async () => (await app.owner.query('{ overview { pendingJobCount } }')).overview.pendingJobCount === 0);

  function local(bytes) {
    const path = join(app.registry.config.dataDir, 'source');
    writeFileSync(path, bytes);
    return path;
  }
  const read = async (key, range?) => buffer(await app.registry.store.open(key, range));

  async function keys() {
    const found = [];
    for await (const { key } of app.registry.store.list()) found.push(key);
    return found.sort();
  }

  test.each([0, 1, 9_000_000])('keeps %i bytes, lists them, and forgets them', async (size) => {
    const [{ store }, bytes] = [app.registry, randomBytes(size)];
    await store.put('some/file.bin', local(bytes));
    expect(sha256(await read('some/file.bin'))).toBe(sha256(bytes));
    expect(await keys()).toEqual(['some/file.bin']);
    for (let i = 0; i < 2; i++) await store.remove('some/file.bin');
    expect([await store.open('some/file.bin'), await keys()]).toEqual([null, []]);
  });

  test('reads a range', async () => {
    await app.registry.store.put('range', local('0123456789'));
    const part = async (offset, length) => String(await read('range', { offset, length }));
    expect([await part(0, 2), await part(3, 4), await part(8, 2)]).toEqual(['01', '3456', '89']);
    await app.registry.store.remove('range');
  });

  test('a write that fails leaves nothing', async () => {
    await expect(app.registry.store.put('failed/file', '/no/such/file')).rejects.toMatchObject({ code: 'ENOENT' });
    expect(await keys()).toEqual([]);
  });

  test('serves a registry’s archives and docs', async () => {
    const { name, uploader } = await app.package();
    expect(await uploader.pub.download(name, '1.0.0')).toEqual(packageArchive(name));
    await analysed(uploader, name);
    expect((await uploader.get(`/documentation/${name}/latest/${name}/`)).text).toContain('The answer.');
  });

  test.each([
    ['damaged', (key) => app.registry.store.put(key, local(Buffer.alloc(packageArchive('x').length)))],
    ['missing', (key) => app.registry.store.remove(key)],
  ])('publishing the same bytes again repairs a %s archive', async (_, harm) => {
    const { name, uploader } = await app.package();
    await noJobsLeft();
    const { hostedArchive } = await uploader.query(`{ hostedArchive(package: "${name}", version: "1.0.0") { key } }`);
    const { length } = await keys();
    await harm(hostedArchive.key);
    expect(await uploader.publish(name)).toMatch(/now repaired/);
    expect(await uploader.publish(name)).toMatch(/with these contents\.$/);
    expect(await uploader.pub.download(name, '1.0.0')).toEqual(packageArchive(name));
    expect([await uploader.history(name), (await keys()).length]).toEqual([
      ['version_published', 'version_repaired'],
      length,
    ]);
  });

  test('the sweep takes old orphans, and nothing else', async () => {
    const { uploader, path } = await app.package();
    await noJobsLeft();
    await uploader.must('DELETE', path);
    const location = await app.owner.pub.send(await app.owner.pub.begin(), packageArchive('staged'));
    await app.registry.store.put('archives/000000000000-of-another-registry.tar.gz', local('x'));
    const kept = await keys();
    await storeFile(app.registry, 'archives', local('orphan'));
    expect(await sweepOrphans(app.registry)).toBe(0);

    expect(await sweepOrphans(app.registry, { minAge: -60_000 })).toBe(1);
    expect(await keys()).toEqual(kept);
    expect(await app.owner.pub.finish(location)).toMatch(/^Published/);
  });
}
