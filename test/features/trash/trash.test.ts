import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runHousekeeping } from '../../../src/features/operations/housekeeping';
import { analysed } from '../../support/analysis';
import { eventually } from '../../support/process';
import { refusal, useRegistry } from '../../support/registry';
import { filesUnder } from '../../support/storage';

const app = useRegistry({}, { withWorker: true });

const act = async (actor, action, name, version?) =>
  (await actor.mutate(action, { package: name, ...(version && { version }) })).code;
const idle = () => eventually(async () => (await app.sql('SELECT id FROM jobs WHERE dueAt IS NOT NULL')).length === 0);

async function trashOf(actor, name, args = 'first: 100') {
  const { trash } = await actor.query(
    `{ trash(${args}) { nodes { packageName version deletedAt deletedBy expiresAt viewerCanRestore viewerCanPurge } } }`,
  );
  return trash.nodes.filter(({ packageName }) => packageName === name);
}

test('delete, then restore, gives back everything, with the log continued', async () => {
  const { name, uploader, path } = await app.package(['1.0.0', '2.0.0'], { description: 'restorable' });
  await uploader.must('PUT', `${path}/publisher`, { publisherId: await app.publisher({ admins: [uploader] }) });
  await uploader.must('PUT', `${path}/options`, { isDiscontinued: true, replacedBy: 'next' });
  await uploader.must('PUT', `${path}/versions/2.0.0/options`, { isRetracted: true });
  await idle();
  const routes = [
    ...['', '/options', '/uploaders', '/publisher', '/versions/2.0.0/scoring-report', '/dartdoc-status'].map(
      (route) => path + route,
    ),
    `/api/archives/${name}-2.0.0.tar.gz`,
    `/documentation/${name}/2.0.0/`,
  ];
  const everything = () =>
    Promise.all([...routes, '/api/search?q=restorable'].map(async (route) => (await uploader.get(route)).text));
  const [before, history] = [await everything(), await uploader.history(name)];

  await uploader.must('DELETE', path);
  for (const route of routes) expect(await app.owner.get(route)).toMatchObject(refusal(404));
  const [entry] = await trashOf(uploader, name);
  expect(entry).toMatchObject({
    version: null,
    deletedBy: uploader.email,
    viewerCanRestore: true,
    viewerCanPurge: false,
  });
  expect(Math.round((Date.parse(entry.expiresAt) - Date.parse(entry.deletedAt)) / 86_400_000)).toBe(30);
  await act(uploader, 'restorePackage', name);
  expect(await everything()).toEqual(before);

  await act(app.owner, 'deleteVersion', name, '2.0.0');
  await act(app.owner, 'restoreVersion', name, '2.0.0');
  expect(await everything()).toEqual(before);
  expect(await uploader.history(name)).toEqual([
    ...history,
    'deleted',
    'restored',
    'version_deleted',
    'version_restored',
  ]);
});

test('to others, a package in the trash is as one that never was, by every nested field', async () => {
  const base = await app.package();
  const { name, uploader, path } = await app.package(['1.0.0'], { dependencies: { [base.name]: 'any' } });
  const publisherId = await app.publisher({ admins: [uploader], members: [base.uploader] });
  await uploader.must('PUT', `${path}/publisher`, { publisherId });
  const names = '{ nodes { name } }';
  const sweep = async () =>
    JSON.stringify([
      await base.uploader
        .query(`{ packageNames packages ${names} viewerPackages ${names} trash { nodes { packageName } }
        gone: package(name: "${name}") { name } publisher(id: "${publisherId}") { packages ${names} }
        package(name: "${base.name}") { dependents ${names} latest { impact { nodes { dependent { package { name } } } } } } }`),
      await app.owner.query('{ jobs(first: 2) { nodes { version { package { name } } } } }'),
    ]).split(`"${name}"`).length - 1;
  expect(await sweep()).toBe(9);
  await uploader.must('DELETE', path);
  expect(await sweep()).toBe(0);

  for (const action of ['restorePackage', 'deletePackage', 'purgePackage', 'clearPublisher']) {
    const [hidden, unknown] = await Promise.all(
      [name, 'never_was'].map((each) => base.uploader.mutate(action, { package: each })),
    );
    expect(hidden.message.replace(name, 'never_was')).toBe(unknown.message);
  }
});

test.each([['adminDeletePackage'], ['deleteVersion', '1.0.0']])(
  'after %s only a server admin restores',
  async (action, version = undefined) => {
    const { name, uploader } = await app.package();
    await act(app.owner, action, name, version);
    expect(await trashOf(uploader, name)).toMatchObject([{ viewerCanRestore: false }]);
    expect((await uploader.mutate('restorePackage', { package: name })).message).toMatch(/a server admin removed it/);
    await act(app.owner, version ? 'restoreVersion' : 'restorePackage', name, version);
    expect((await analysed(uploader, name)).docs.status).toBe('COMPLETED');
  },
);

test('a package whose uploader has gone is restored to the caller, and its waiting jobs run', async () => {
  const { name, uploader, path } = await app.package();
  await uploader.must('DELETE', path);
  await idle();
  await app.owner.must('DELETE', `/api/admin/users/${uploader.id}`);
  await act(app.owner, 'restorePackage', name);
  expect((await app.owner.must('GET', `${path}/uploaders`)).uploaders).toMatchObject([{ email: app.owner.email }]);
  expect((await analysed(app.owner, name)).docs.status).toBe('COMPLETED');
});

describe.each([
  ['package', undefined, 'deletePackage', 'restorePackage', 'purgePackage'],
  ['version', '2.0.0', 'deleteVersion', 'restoreVersion', 'purgeVersion'],
])('a leaked %s', (kind, version, remove, restore, purge) => {
  const secret = `hunter${kind}`;

  async function leak() {
    const fixture = await app.package();
    await idle();
    const kept = app.storedFiles().length - (version ? 0 : ['archive', 'docs', 'contents'].length);
    await fixture.uploader.publish(fixture.name, '2.0.0', { description: secret, files: { 'README.md': secret } });
    await idle();
    expect(await act(app.owner, purge, fixture.name, version)).toBe('CONFLICT');
    await act(app.owner, remove, fixture.name, version);
    return { ...fixture, kept };
  }

  async function expectErased(kept) {
    expect(app.storedFiles()).toHaveLength(kept);
    const { dataDir } = app.registry.config;
    expect(filesUnder(dataDir).filter((file) => readFileSync(join(dataDir, file)).includes(secret))).toEqual([]);
    const tables = app.registry.db.readSource.entityMetadatas.map(({ tableName }) => tableName);
    expect(JSON.stringify(await Promise.all(tables.map((table) => app.sql(`SELECT * FROM ${table}`))))).not.toContain(
      secret,
    );
  }

  test('leaves nothing behind when it is purged, and is free again', async () => {
    const { name, uploader, kept } = await leak();
    expect(await act(app.owner, purge, name, version)).toBeUndefined();
    await expectErased(kept);
    expect(await uploader.publish(name, '2.0.0')).toMatch(/^Published/);
  });

  test('is erased when its time ends, and stays held until a purge', async () => {
    const { name, uploader, kept } = await leak();
    await app.sql(
      `UPDATE ${kind}s SET restorableUntil = 1 WHERE deletedAt IS NOT NULL AND ${version ? 'description = ?' : 'name = ?'}`,
      [version ? secret : name],
    );
    expect(await act(app.owner, restore, name, version)).toBe('CONFLICT');
    await runHousekeeping(app.registry);
    await eventually(() => app.storedFiles().length === kept);
    await app.registry.db.flushJournal();
    await expectErased(kept);
    await expect(uploader.publish(name, '2.0.0')).rejects.toThrow(/is held/);
    expect((await uploader.history(name)).at(-1)).toMatch(/expired$/);
    expect([await trashOf(app.owner, name), await trashOf(app.owner, name, 'includeExpired: true')]).toMatchObject([
      [],
      [{ expiresAt: null, viewerCanPurge: true }],
    ]);
    await act(app.owner, purge, name, version);
    expect(await uploader.publish(name, '2.0.0')).toMatch(/^Published/);
  });
});

test('a new owner of a purged name sees none of its history, which server admins keep', async () => {
  const { name, uploader, path } = await app.package();
  await uploader.must('DELETE', path);
  await act(app.owner, 'purgePackage', name);
  expect(await uploader.get(`${path}/activity-log`)).toMatchObject(refusal(404));
  expect(await app.owner.history(name)).toEqual(['version_published', 'deleted', 'purged']);

  const heir = await app.user();
  await heir.publish(name, '5.0.0');
  const count = async (actor, filter) =>
    (await actor.query(`{ activityLog(${filter}) { totalCount } }`)).activityLog.totalCount;
  expect([
    await count(heir, `package: "${name}", packageName: "${name}"`),
    await count(app.owner, `packageName: "${name}"`),
  ]).toEqual([1, 4]);
  expect(await uploader.get(`${path}/activity-log`)).toMatchObject(refusal(403));
});
