import { PASSWORD, refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

const works = async (actor) => (await actor.get('/api/search')).status === 200;
const create = (actor, fields) => actor.post('/api/auth/keys', { name: 'ci', ...fields });

test('a token has read and publish by default, and records its use', async () => {
  const user = await app.user();
  const { status, body } = await create(user);
  expect({ status, ...body }).toMatchObject({
    status: 201,
    name: 'ci',
    scopes: ['read', 'publish'],
    packages: null,
    expiresAt: null,
  });
  expect(body.secret).toMatch(/^[\w.~+/=-]{40,}$/);

  const lastUsed = async () =>
    (await user.query('{ viewerTokens { nodes { id lastUsedAt } } }')).viewerTokens.nodes.find(
      ({ id }) => id === body.id,
    ).lastUsedAt;
  expect(await lastUsed()).toBeNull();
  await works(user.with({ token: body.secret }));
  expect(await lastUsed()).not.toBeNull();
});

test.each([
  { name: ' ' },
  { scopes: [] },
  { scopes: ['write'] },
  { packages: [] },
  { packages: ['a*b'] },
  { expiresInDays: 0 },
  { expiresInDays: 1.5 },
])('%j is refused by name', async (fields) =>
  expect(await create(app.owner, fields)).toMatchObject(refusal(400, new RegExp(Object.keys(fields)[0]))),
);

test('a token creates none that is wider or longer-lived', async () => {
  const limits = { scopes: ['manage'], packages: ['acme_*', 'tool'], expiresInDays: 10 };
  const parent = await app.owner.withToken(limits);
  const narrower = { scopes: ['read'], packages: ['acme_ui*', 'tool'], expiresInDays: 9 };
  expect((await create(parent, narrower)).status).toBe(201);
  const widenings = [
    { scopes: ['publish'] },
    { scopes: null },
    { packages: null },
    { packages: ['acme*'] },
    { packages: ['tool*'] },
    { expiresInDays: 11 },
    { expiresInDays: null },
  ];
  for (const wider of widenings) expect(await create(parent, { ...narrower, ...wider })).toMatchObject(refusal(403));
  expect(await create(await app.owner.withToken({}), { scopes: ['read'] })).toMatchObject(refusal(403, /manage/));
});

test('revoking a token revokes those that came from it, and another member cannot', async () => {
  const user = await app.user();
  const child = await user.withToken({ scopes: ['manage'] });
  const grandchild = await child.withToken({ scopes: ['manage'], packages: ['a'] });
  const last = await grandchild.withToken({ scopes: ['read'], packages: ['a'] });
  expect(await (await app.user()).delete(`/api/auth/keys/${child.tokenId}`)).toMatchObject(refusal(404));
  expect(await grandchild.delete(`/api/auth/keys/${child.tokenId}`)).toMatchObject(refusal(403));
  await user.must('DELETE', `/api/auth/keys/${child.tokenId}`);
  expect(await Promise.all([user, child, grandchild, last].map(works))).toEqual([true, false, false, false]);
});

test('an expired token is a 401', async () => {
  const token = await app.owner.withToken({ expiresInDays: 1 });
  await app.sql('UPDATE credentials SET expiresAt = ? WHERE id = ?', [Date.now() - 1, token.tokenId]);
  expect(await token.get('/api/search')).toMatchObject(refusal(401, /expired/));
});

test.each([{ expiresInDays: 1 }, { packages: ['*'] }])('a token with %j hands out no password', async (limit) => {
  const token = await app.owner.withToken({ scopes: ['admin', 'manage'], ...limit });
  expect(await token.post('/api/admin/users', { email: 'x@example.com', displayName: 'X' })).toMatchObject(
    refusal(403),
  );
  expect((await token.mutate('resetPassword', { userId: (await app.user()).id })).code).toBe('FORBIDDEN');
  expect((await token.mutate('changePassword', { currentPassword: PASSWORD, newPassword: 'another one' })).code).toBe(
    'FORBIDDEN',
  );
});

test('a token loses what its user loses', async () => {
  const admin = await app.user('admin');
  expect((await admin.mutate('resetPassword', { userId: admin.id })).code).toBe('BAD_USER_INPUT');
  await app.owner.must('PUT', `/api/admin/users/${admin.id}`, { role: 'viewer' });
  expect((await admin.graphql('{ users { totalCount } }')).code).toBe('FORBIDDEN');
  await expect(admin.publish('anything')).rejects.toThrow(/is a viewer/);
});

test('a package list also confines first publishes', async () => {
  const token = await app.owner.withToken({ packages: ['acme_*'] });
  expect(await token.publish('acme_new')).toMatch(/^Published/);
  await expect(token.publish('other')).rejects.toMatchObject({ status: 403 });
});
