import { openRegistry, startServer } from '../../../src/app';
import { loadConfig } from '../../../src/base/config';
import { refusal, uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_PUBLIC_PACKAGES: 'true' });

const setTo = (visibility, name, actor = app.owner) =>
  actor.must('PUT', `/api/packages/${name}/visibility`, { visibility });
const statusOf = async (actor, path) => (await actor.get(path)).status;

async function restricted(fields?) {
  const fixture = await app.package(['1.0.0'], fields);
  await setTo('restricted', fixture.name, fixture.uploader);
  return fixture;
}

/** Another node on the same database, for as long as `work` runs. */
async function atOtherNode(settings, work) {
  const registry = await openRegistry(loadConfig({ ...app.env, ...settings }));
  const server = await startServer(registry, { withWorker: false });
  await work((actor) => actor.with({}, `http://127.0.0.1:${server.port}`)).finally(() =>
    server.stop().then(() => registry.close()),
  );
}

test('a stranger is told to ask, and keeps their token', async () => {
  const [{ name }, stranger] = [await restricted(), await app.user()];
  await expect(stranger.pub.list(name)).rejects.toMatchObject({
    status: 403,
    message: `${name} is restricted. Ask its owners to add ${stranger.email} as a reader.`,
  });
  await expect(stranger.publish(name, '2.0.0')).rejects.toMatchObject({
    status: 403,
    message: expect.stringMatching(/is restricted/),
  });
  expect(stranger.pub.token).toBe(stranger.token);
});

test('readers are added by name or by publisher, may be viewers, and each change is logged', async () => {
  const { name, uploader, path } = await restricted();
  const [viewer, member] = [await app.user('viewer'), await app.user()];
  const team = await app.publisher({ members: [member] });
  for (const reader of [viewer.email.toUpperCase(), team, team])
    await uploader.must('PUT', `${path}/readers/${reader}`);
  expect((await uploader.must('GET', `${path}/readers`)).readers).toMatchObject([
    { publisherId: team },
    { email: viewer.email },
  ]);
  for (const reader of [viewer, member]) {
    expect(await reader.must('GET', `${path}/visibility`)).toEqual({ visibility: 'restricted' });
    expect((await reader.must('GET', `/api/search?q=${name}`)).packages[0]).toEqual({ package: name });
    expect(await statusOf(reader, `${path}/readers`)).toBe(403);
  }

  await app.owner.mutate('deletePublisher', { publisherId: team });
  await app.owner.must('DELETE', `/api/admin/users/${viewer.id}`);
  expect(await statusOf(member, path)).toBe(403);
  expect((await uploader.history(name)).slice(1)).toEqual([
    'visibility_changed',
    'reader_added',
    'reader_added',
    'reader_removed',
    'reader_removed',
  ]);
});

test('bad input changes nothing', async () => {
  const { name, uploader, path } = await app.package();
  expect(await uploader.put(`${path}/visibility`, { visibility: 'private' })).toMatchObject(refusal(400, /visibility/));
  for (const reader of ['nobody@example.com', 'no-team'])
    expect(await uploader.put(`${path}/readers/${reader}`)).toMatchObject(refusal(404));
  expect(await uploader.delete(`${path}/readers/${uploader.email}`)).toMatchObject(refusal(404, /not a reader/));
  for (const input of [{}, { email: uploader.email, publisherId: 'team' }])
    expect((await uploader.mutate('addReader', { package: name, ...input })).message).toMatch(
      /either "email" or "publisherId"/,
    );
  await setTo('internal', name, uploader);
  expect(await uploader.history(name)).toEqual(['version_published']);
});

test('a change holds from the next request on another node, whatever it has cached', async () => {
  const [{ name, uploader, path }, reader] = [await restricted(), await app.user()];
  const team = await app.publisher({ members: [reader] });
  await atOtherNode({}, async (there) => {
    const read = async () => [
      await statusOf(there(reader), path),
      await statusOf(there(reader), `/api/archives/${name}-1.0.0.tar.gz`),
    ];
    for (const [give, take] of [
      [
        () => uploader.must('PUT', `${path}/readers/${reader.email}`),
        () => uploader.must('DELETE', `${path}/readers/${reader.email}`),
      ],
      [() => setTo('internal', name), () => setTo('restricted', name)],
      // This one does not touch the package at all.
      [
        () => uploader.must('PUT', `${path}/readers/${team}`),
        () => app.owner.must('DELETE', `/api/publishers/${team}/members/${reader.id}`),
      ],
    ]) {
      await give();
      expect([...(await read()), ...(await read()), ...(await read())]).toEqual(Array(6).fill(200));
      await take();
      expect(await read()).toEqual([403, 403]);
    }
  });
});

describe('a public package', () => {
  test('is for a server admin to make, while the setting is on, and is internal when that is off', async () => {
    const [{ name, uploader, path }, other] = [await app.package(), await app.package()];
    expect(await uploader.put(`${path}/visibility`, { visibility: 'public' })).toMatchObject(
      refusal(403, /not a server admin/),
    );
    await setTo('public', name);
    expect(await app.anonymous.pub.download(name, '1.0.0')).toBeInstanceOf(Buffer);
    await atOtherNode({ PUBGATE_PUBLIC_PACKAGES: 'false' }, async (there) => {
      expect([await statusOf(there(app.anonymous), path), await statusOf(there(other.uploader), path)]).toEqual([
        401, 200,
      ]);
      expect(await there(app.owner).put(`${other.path}/visibility`, { visibility: 'public' })).toMatchObject(
        refusal(409, /PUBGATE_PUBLIC_PACKAGES/),
      );
    });
    await setTo('internal', name, uploader);
    expect(await statusOf(app.anonymous, path)).toBe(401);
  });

  test('is all that an anonymous reader sees, and every other name looks alike', async () => {
    const [open, internal, hidden, deleted] = [
      await app.package(),
      await app.package(),
      await restricted(),
      await app.package(),
    ];
    const [team, otherTeam] = [await app.publisher({}), await app.publisher({})];
    for (const { name } of [open, deleted]) await setTo('public', name);
    await app.owner.must('PUT', `${open.path}/publisher`, { publisherId: team });
    await app.owner.must('DELETE', deleted.path);

    const answers = await Promise.all(
      [internal.path, hidden.path, deleted.path, '/api/packages/unknown'].map((path) => app.anonymous.get(path)),
    );
    expect(new Set(answers.map(({ status, body }) => `${status} ${body.error.message}`)).size).toBe(1);
    expect(answers[0].status).toBe(401);
    expect(
      await app.anonymous.query(
        `{ packageNames packages { totalCount } publishers { nodes { id } } publisher(id: "${otherTeam}") { id } }`,
      ),
    ).toEqual({
      packageNames: [open.name],
      packages: { totalCount: 1 },
      publishers: { nodes: [{ id: team }] },
      publisher: null,
    });
    for (const route of ['uploaders', 'activity-log', 'readers'])
      expect(await statusOf(app.anonymous, `${open.path}/${route}`)).toBe(401);
  });
});

test('impact counts the dependents that it may not name', async () => {
  const { name, uploader } = await app.package(['1.0.0', '1.1.0']);
  const open = await app.package(['1.0.0'], { dependencies: { [name]: 'any' } });
  for (const constraint of ['1.1.0', 'any']) await restricted({ dependencies: { [name]: constraint } });
  const fields = 'totalCount hiddenCount strandedCount nodes { dependent { package { name } } }';
  const { package: found } = await uploader.query(
    `{ package(name: "${name}") { impact { ${fields} } latest { impact { ${fields} } } } }`,
  );
  const named = { totalCount: 1, hiddenCount: 2, nodes: [{ dependent: { package: { name: open.name } } }] };
  expect([found.impact, found.latest.impact]).toEqual([
    { ...named, strandedCount: 3 },
    { ...named, strandedCount: 1 },
  ]);
});

describe('the preview', () => {
  async function previewOf(actor, name, visibility, more = '') {
    const { visibilityPreview } = (
      await actor.query(`{ package(name: "${name}") { visibilityPreview(visibility: ${visibility}) {
        anonymousLosesAccess losingUserCount hiddenDependentCount unreachableDependencies dependents { nodes { name } } ${more} } } }`)
    ).package;
    return { ...visibilityPreview, dependents: visibilityPreview.dependents.nodes.map((node) => node.name) };
  }

  test('names the dependents whose readers would lose it', async () => {
    const { name, uploader, path } = await app.package();
    const needing = { dependencies: { [name]: 'any' } };
    const [internal, open, covered, uncovered] = [
      await app.package(['1.0.0'], needing),
      await app.package(['1.0.0'], needing),
      await restricted(needing),
      await restricted(needing),
    ];
    const indirect = await app.package(['1.0.0'], { dependencies: { [internal.name]: 'any' } });
    for (const each of [name, open.name]) await setTo('public', each);
    await uploader.must('PUT', `${path}/readers/${covered.uploader.email}`);

    expect(await previewOf(uploader, name, 'INTERNAL')).toMatchObject({
      anonymousLosesAccess: true,
      losingUserCount: 0,
      dependents: [open.name],
      hiddenDependentCount: 0,
    });
    expect(await previewOf(uploader, name, 'RESTRICTED')).toMatchObject({
      dependents: [internal.name, open.name, indirect.name].sort(),
      hiddenDependentCount: 1,
    });

    const { dependents, losingUsers, losingUserCount } = await previewOf(
      app.owner,
      name,
      'RESTRICTED',
      'losingUsers(first: 100) { nodes { email } }',
    );
    expect(dependents).toEqual([internal.name, open.name, uncovered.name, indirect.name].sort());
    const { users } = await app.owner.query('{ users(first: 100) { nodes { email } } }');
    const keeping = [app.owner.email, uploader.email, covered.uploader.email];
    expect(losingUsers.nodes).toEqual(users.nodes.filter(({ email }) => !keeping.includes(email)));
    expect(losingUserCount).toBe(losingUsers.nodes.length);
  });

  test('names the dependencies that anonymous users could not fetch, also through public ones', async () => {
    const [deep, hidden] = [await app.package(), await restricted({ dependencies: { untold: { hosted: app.url } } })];
    const open = await app.package(['1.0.0'], { dependencies: { [deep.name]: 'any' } });
    await setTo('public', open.name);
    const dependencies = {
      [open.name]: 'any',
      [hidden.name]: 'any',
      http: 'any',
      proxied: { hosted: app.url },
      flutter: { sdk: 'flutter' },
    };
    const { name } = await app.package(['1.0.0'], { dependencies });
    expect((await previewOf(app.owner, name, 'PUBLIC')).unreachableDependencies).toEqual(
      [deep.name, hidden.name, 'proxied'].sort(),
    );
    expect((await previewOf(app.owner, name, 'RESTRICTED')).unreachableDependencies).toEqual([]);
  });
});

test('a page takes as many statements for 5 packages as for 100, restricted ones among them', async () => {
  const [author, reader, stem] = [await app.user(), await app.user(), uniqueName('aaa')];
  for (let index = 100; index < 210; index++)
    await author.publish(`${stem}_${index}`, '1.0.0', { dependencies: { [`${stem}_${index + 1}`]: 'any' } });
  for (let index = 110; index < 130; index++) {
    await setTo('restricted', `${stem}_${index}`);
    if (index % 2) await author.must('PUT', `/api/packages/${stem}_${index}/readers/${reader.email}`);
  }
  const count = (first) =>
    app.countStatements(async () => {
      const fields =
        'visibility viewerCanPublish dependents(first: 1) { totalCount } latest { dependencies { package { name } } }';
      expect((await reader.query(`{ packages(first: ${first}) { nodes { ${fields} } } }`)).packages.nodes).toHaveLength(
        first,
      );
    });
  await count(1);
  expect(await count(100)).toBe(await count(5));
});
