import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

test('entries come newest first, and page by id or by time', async () => {
  const { name, uploader, path } = await app.package(['1.0.0', '1.1.0', '1.2.0']);
  await app.sql("UPDATE activity_entries SET createdAt = 1000000 WHERE version = '1.0.0'");
  const read = async (query) => (await uploader.must('GET', `${path}/activity-log?${query}`)).entries;
  const versions = async (query) => (await read(query)).map(({ version }) => version);

  const [newest] = await read('limit=1');
  expect(newest).toEqual({
    token: { id: uploader.tokenId, name: 'test' },
    id: expect.any(String),
    createdAt: expect.any(String),
    kind: 'package.version_published',
    summary: `Published ${name} 1.2.0`,
    version: '1.2.0',
    agent: { email: uploader.email, displayName: expect.any(String) },
  });
  expect(await versions('before=&limit=')).toEqual(['1.2.0', '1.1.0', '1.0.0']);
  expect(await versions(`before=${newest.id}`)).toEqual(['1.1.0', '1.0.0']);
  for (const time of ['2000-01-01', '1970-01-01T02:17:00+02:00', '1970-01-01T00:17:00'])
    expect(await versions(`before=${time}`)).toEqual(['1.0.0']);
  expect(await versions('before=1970-01-01T02:16:00+02:00')).toEqual([]);

  for (const [query, field] of [
    ['limit=0', /limit/],
    ['limit=101', /limit.*100/],
    ['limit=x', /limit/],
    ['before=2026-02-30', /before/],
  ]) {
    expect(await uploader.get(`${path}/activity-log?${query}`)).toMatchObject(refusal(400, field));
  }
});

test('a change whose entry cannot be written does not happen, and shows no SQL', async () => {
  const { uploader, path } = await app.package();
  await app.sql('ALTER TABLE activity_entries RENAME TO hidden_entries');
  const answer = await uploader.put(`${path}/options`, { isUnlisted: true });
  await app.sql('ALTER TABLE hidden_entries RENAME TO activity_entries');
  expect(answer).toMatchObject(refusal(500));
  expect(answer.text).not.toMatch(/activity_entries|INSERT/);
  expect(await uploader.must('GET', `${path}/options`)).toMatchObject({ isUnlisted: false });
});

test('user, token and publisher changes go to the same log', async () => {
  const user = await app.user();
  await app.publisher({ admins: [user] });
  const { activityLog } = await app.owner.query('{ activityLog(first: 4) { nodes { kind } } }');
  expect(activityLog.nodes.map(({ kind }) => kind)).toEqual([
    'PUBLISHER_MEMBER_ADDED',
    'PUBLISHER_CREATED',
    'USER_TOKEN_CREATED',
    'USER_CREATED',
  ]);
});

test('server admins filter the whole log by package, actor, kind and time', async () => {
  const { name, uploader, path } = await app.package(['1.0.0', '2.0.0']);
  await app.owner.must('DELETE', path);
  await app.sql("UPDATE activity_entries SET createdAt = 5000 WHERE version = '2.0.0'");
  const summaries = async (filter) =>
    (await app.owner.query(`{ activityLog(${filter}) { nodes { summary } } }`)).activityLog.nodes.map(({ summary }) =>
      summary.replace(` ${name}`, ''),
    );
  expect(await summaries(`packageName: "${name}"`)).toEqual(['Deleted', 'Published 2.0.0', 'Published 1.0.0']);
  expect(await summaries(`actor: "${uploader.email.toUpperCase()}"`)).toEqual(['Published 2.0.0', 'Published 1.0.0']);
  expect(await summaries('kinds: [PACKAGE_DELETED, PACKAGE_PURGED]')).toEqual(['Deleted']);
  expect(await summaries('since: "1970-01-01T00:00:05Z", until: "1970-01-01T00:00:06Z"')).toEqual(['Published 2.0.0']);
  expect((await uploader.graphql(`{ activityLog(packageName: "${name}") { totalCount } }`)).code).toBe('FORBIDDEN');
});

test('an entry names the token that acted, also after its revocation, and admins filter by it', async () => {
  const { name, path, uploader } = await app.package();
  const leaked = await uploader.withToken({ name: 'Laptop' });
  await leaked.publish(name, '2.0.0');
  await (await uploader.signIn()).must('PUT', `${path}/options`, { isUnlisted: true });
  await uploader.must('DELETE', `/api/auth/keys/${leaked.tokenId}`);

  const token = { id: leaked.tokenId, name: 'Laptop' };
  const { entries } = await uploader.must('GET', `${path}/activity-log`);
  expect(entries.map((entry) => entry.token)).toEqual([null, token, { id: uploader.tokenId, name: 'test' }]);
  const { activityLog } = await app.owner.query(
    `{ activityLog(token: "${token.id}") { nodes { version token { id name } } } }`,
  );
  expect(activityLog.nodes).toEqual([{ version: '2.0.0', token }]);
  expect((await uploader.must('GET', `${path}/activity-log?token=${token.id}`)).entries).toHaveLength(1);
});
