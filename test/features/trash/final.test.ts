import { setTimeout as sleep } from 'node:timers/promises';
import { packageArchive } from '../../support/archive';
import { useRegistry } from '../../support/registry';

const app = useRegistry();

async function act(actor, action, name, version?) {
  return (await actor.mutate(action, { package: name, ...(version && { version }) })).code;
}

async function trashOf(name) {
  const { trash } = await app.owner.query('{ trash(first: 100) { nodes { packageName version viewerCanRestore } } }');
  const own = trash.nodes.filter(({ packageName }) => packageName === name);
  return Object.fromEntries(own.map(({ version, viewerCanRestore }) => [version ?? 'package', viewerCanRestore]));
}

afterEach(() => jest.restoreAllMocks());

test.each([
  ['package', undefined, 'deletePackage', 'purgePackage'],
  ['version', '2.0.0', 'deleteVersion', 'purgeVersion'],
])('purging a %s ends the unfinished uploads of it, and no other', async (_, version, remove, purge) => {
  const { name, uploader } = await app.package();
  const stage = async (archive) => uploader.pub.send(await uploader.pub.begin(), archive);
  const leaked = packageArchive(name, '2.0.0', { description: 'hunter2' });
  await uploader.pub.publish(leaked);
  const [again, other] = [
    await stage(leaked),
    await stage(packageArchive(`${name}_other`, '2.0.0', { about: { name } })),
  ];
  const arriving = await uploader.pub.begin();
  const { length } = app.storedFiles();

  await act(app.owner, remove, name, version);
  expect(await act(app.owner, purge, name, version)).toBeUndefined();
  expect(app.storedFiles()).toHaveLength(length - (version ? 2 : 3));
  expect(JSON.stringify(await app.sql('SELECT * FROM uploads'))).not.toContain('hunter2');
  await expect(uploader.pub.finish(again)).rejects.toThrow(/was purged while this upload was unfinished/);
  await expect(uploader.pub.finish(await uploader.pub.send(arriving, leaked))).rejects.toThrow(/was purged while/);
  expect(await uploader.pub.finish(other)).toMatch(/^Published/);
});

test('a purge whose file the store keeps does not report success', async () => {
  const { name } = await app.package();
  await act(app.owner, 'deletePackage', name);
  jest.spyOn(app.registry.store, 'remove').mockRejectedValue(new Error('Down'));
  expect((await app.owner.mutate('purgePackage', { package: name })).message).toMatch(/did not erase 1 of its files/);
});

test('a server admin makes final what its uploader has deleted', async () => {
  const { name, uploader } = await app.package(['1.0.0', '1.0.1']);
  await act(uploader, 'deletePackage', name);
  expect(await act(app.owner, 'deleteVersion', name, '1.0.1')).toBeUndefined();
  for (let i = 0; i < 2; i++) await app.owner.must('DELETE', `/api/admin/packages/${name}`);
  expect(await act(uploader, 'restorePackage', name)).toBe('FORBIDDEN');
  expect((await app.owner.history(name)).slice(2)).toEqual(['deleted', 'version_deleted', 'deleted']);
  await act(app.owner, 'restorePackage', name);
  expect(await uploader.versionsOf(name)).toEqual(['1.0.0']);
});

test.each([
  ['purgeVersion 1.0.1', 'restoreVersion 1.0.0'],
  ['restoreVersion 1.0.0', 'purgeVersion 1.0.1'],
])('after 1.0.0 and then the leaked 1.0.1 are deleted: %s, %s', async (...steps) => {
  const { name, uploader, path } = await app.package(['1.0.0', '1.0.1']);
  for (const version of ['1.0.0', '1.0.1']) await act(app.owner, 'deleteVersion', name, version);
  expect(await trashOf(name)).toEqual({ package: true, '1.0.0': true });
  for (const step of steps) {
    const [action, version] = step.split(' ');
    expect(await act(app.owner, action, name, version)).toBeUndefined();
    expect((await uploader.get(path)).text).not.toContain('1.0.1');
  }
  expect(await uploader.pub.list(name)).toMatchObject({
    latest: { version: '1.0.0' },
    versions: [{ version: '1.0.0' }],
  });
  expect(await trashOf(name)).toEqual({});
});

test('a package with only deleted versions says how it comes back', async () => {
  const { name } = await app.package(['1.0.0', '1.0.1']);
  for (const version of ['1.0.0', '1.0.1']) await act(app.owner, 'deleteVersion', name, version);
  await act(app.owner, 'purgeVersion', name, '1.0.1');
  expect(await trashOf(name)).toEqual({ package: false, '1.0.0': true });
  expect((await app.owner.mutate('restorePackage', { package: name })).message).toMatch(/Restore one of them/);
});

test.each([{ role: 'viewer' }, { isActive: false }])('an uploader with %j has no access', async (change) => {
  const { name, uploader } = await app.package();
  const hasAccess = async () =>
    (await app.owner.query(`{ package(name: "${name}") { uploaders { hasAccess } } }`)).package.uploaders[0].hasAccess;
  expect(await hasAccess()).toBe(true);
  await app.owner.must('PUT', `/api/admin/users/${uploader.id}`, change);
  expect(await hasAccess()).toBe(false);
});

test.each([
  ['version', { version: '1.0.0' }, 'deleteVersion', 'purgeVersion'],
  ['package', {}, 'deletePackage', 'purgePackage'],
])(
  'a restricted package comes back restricted after the purge of its %s, and says so',
  async (_, { version }, ...actions) => {
    const [{ name, path, uploader }, stranger] = [await app.package(), await app.user()];
    const purge = async () => {
      for (const action of actions) expect(await act(app.owner, action, name, version)).toBeUndefined();
      await sleep(2);
    };
    await uploader.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
    await purge();
    expect(await uploader.publish(name)).toMatch(/It is restricted, as it was before/);
    expect((await stranger.get(path)).status).toBe(403);

    await uploader.must('PUT', `${path}/visibility`, { visibility: 'internal' });
    await purge();
    expect(await uploader.publish(name)).toBe(`Published ${name} 1.0.0.`);
    expect((await stranger.get(path)).status).toBe(200);
  },
);

test("the log never holds an advisory's text, which a purge could not remove", async () => {
  const { name, path, uploader } = await app.package();
  const { id } = await uploader.must('POST', `${path}/advisories`, { summary: 'The key is hunter2', affected: 'any' });
  await uploader.must('PUT', `${path}/advisories/${id}`, { summary: 'The key was hunter2' });
  await uploader.must('DELETE', `${path}/advisories/${id}`);
  expect(await uploader.history(name)).toHaveLength(4);
  expect((await uploader.get(`${path}/activity-log`)).text).not.toContain('hunter2');
});
