import { useRegistry } from '../../support/registry';

const app = useRegistry();

const works = async (...actors) =>
  Promise.all(actors.map(async (actor) => (await actor.get('/api/search')).status === 200));
const credentialsOf = (actor, user) =>
  actor.graphql(`{ user(id: "${user.email}") { tokens { nodes { id } } sessions { nodes { id } } } }`);

test('a user sees their sessions, and ends another one', async () => {
  const user = await app.user('viewer');
  const [here, there] = [await user.signIn(), await user.signIn()];
  const { nodes } = (await here.query('{ viewerSessions { nodes { id name isCurrent } } }')).viewerSessions;
  expect(nodes.map(({ name, isCurrent }) => [name, isCurrent]).sort()).toEqual(
    [false, true].map((each) => ['Password, from 127.0.0.1', each]),
  );
  const { id } = nodes.find(({ isCurrent }) => !isCurrent);
  expect((await (await app.user()).mutate('revokeToken', { id })).code).toBe('NOT_FOUND');
  await here.mutate('revokeToken', { id });
  expect(await works(here, there)).toEqual([true, false]);
});

test("a server admin revokes someone's leaked token, with those that it created, for good", async () => {
  const [user, admin] = [await app.user(), await (await app.user('admin')).withToken({ scopes: ['admin'] })];
  const leaked = await user.withToken({ scopes: ['manage'] });
  const child = await leaked.withToken({ scopes: ['read'] });
  expect((await credentialsOf(admin, user)).data.user.tokens.nodes).toContainEqual({ id: leaked.tokenId });
  await app.owner.must('PUT', `/api/admin/users/${user.id}`, { isActive: false });
  await admin.must('DELETE', `/api/auth/keys/${leaked.tokenId}`);
  await app.owner.must('PUT', `/api/admin/users/${user.id}`, { isActive: true });
  expect(await works(user, leaked, child)).toEqual([true, false, false]);
});

test('or all that they have, which is logged once', async () => {
  const user = await app.user();
  const session = await user.signIn();
  for (let i = 0; i < 2; i++) await app.owner.must('DELETE', `/api/admin/users/${user.email}/credentials`);
  expect(await works(user, session, await user.signIn())).toEqual([false, false, true]);
  expect(
    (await app.owner.query('{ activityLog(kinds: [USER_CREDENTIALS_REVOKED]) { nodes { summary } } }')).activityLog
      .nodes,
  ).toEqual([{ summary: `Revoked every token, session and link of ${user.email}: 2 in all` }]);
});

test('only of those whom their role manages, and only with the admin scope', async () => {
  const [admin, otherAdmin, member] = [await app.user('admin'), await app.user('admin'), await app.user()];
  expect(await credentialsOf(admin, otherAdmin)).toMatchObject({
    code: 'FORBIDDEN',
    data: { user: { tokens: null, sessions: null } },
  });
  expect((await admin.mutate('revokeToken', { id: otherAdmin.tokenId })).code).toBe('FORBIDDEN');
  expect((await admin.mutate('revokeUserCredentials', { userId: app.owner.email })).code).toBe('FORBIDDEN');
  for (const limits of [{ scopes: ['manage'] }, { scopes: ['manage', 'admin'], packages: ['none'] }])
    expect((await (await admin.withToken(limits)).mutate('revokeToken', { id: member.tokenId })).code).toBe(
      'NOT_FOUND',
    );
  expect(await works(otherAdmin, member, app.owner)).toEqual([true, true, true]);
  await app.owner.must('DELETE', `/api/auth/keys/${otherAdmin.tokenId}`);
  expect(await works(otherAdmin)).toEqual([false]);
});
