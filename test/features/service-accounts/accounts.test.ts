import { allowJobs, serviceJob } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { pubgate } from '../../support/process';
import { refusal, useRegistry } from '../../support/registry';
import { clientSettings, signInAs } from '../../support/single-sign-on';

let issuer;
const app = useRegistry(async () => ({
  ...clientSettings((issuer = await startIssuer())),
  PUBGATE_OIDC_ALLOWED_GROUPS: 'staff',
  PUBGATE_OIDC_MAX_IDLE_DAYS: '30',
  PUBGATE_GITHUB_ISSUER: issuer.url,
}));
afterAll(() => issuer.close());

const ACCOUNTS = '/api/admin/service-accounts';
const statusOf = async (actor) => (await actor.get('/api/search')).status;

test('a service account is a marked user that publishes under its own name', async () => {
  const account = await app.serviceAccount();
  const { name, uploader, path } = await app.package();
  await uploader.must('PUT', `${path}/uploaders/${account.name}@service.invalid`);
  await account.publish(name, '2.0.0');
  expect(
    await account.query(
      `{ viewer { isServiceAccount hasPassword } package(name: "${name}") { latest { publishedBy } } }`,
    ),
  ).toEqual({
    viewer: { isServiceAccount: true, hasPassword: false },
    package: { latest: { publishedBy: account.email } },
  });
});

test('bad input gets a 400 that names the field', async () => {
  const [account, person] = [await app.serviceAccount(), await app.user()];
  const user = `/api/admin/users/${account.id}`;
  for (const [method, path, body, field] of [
    ...['', 'Upper', 'a b', 'a@b', '-a', 'a/b', 'a\n', 'a'.repeat(65)].map((name) => [
      'POST',
      ACCOUNTS,
      { name, role: 'viewer' },
      'name',
    ]),
    ...['admin', 'owner', 'boss', undefined].map((role) => ['POST', ACCOUNTS, { name: 'fine', role }, 'role']),
    ['PUT', user, { role: 'admin' }, 'role'],
    ['PUT', user, { role: 'owner' }, 'role'],
    ['PUT', user, { email: 'person@example.com' }, 'email'],
    ['PUT', `/api/admin/users/${person.id}`, { email: 'fake@service.invalid' }, 'email'],
    ['POST', '/api/admin/invitations', { email: 'Fake@Service.invalid', displayName: 'Fake' }, 'email'],
    ['POST', '/api/auth/keys', { name: 'a', userId: person.id }, 'userId'],
    ['POST', '/api/auth/keys', { name: 'a', userId: account.id, scopes: ['admin'] }, 'scopes'],
  ])
    expect([body, await app.owner.request(method, path, body)]).toMatchObject([
      body,
      refusal(400, new RegExp(`"${field}"`)),
    ]);
  expect(await app.owner.post(ACCOUNTS, { name: account.name, role: 'viewer' })).toMatchObject(refusal(409));
});

test('no person can sign in as it', async () => {
  const { id: userId, email } = await app.serviceAccount();
  for (const mutation of ['resetPassword', 'createPasswordLink'])
    expect((await app.owner.mutate(mutation, { userId })).message).toMatch(/has no password/);
  expect((await app.anonymous.post('/api/auth/login', { email, password: '' })).status).toBe(401);
  for (const [sub, address] of [
    ['1', email],
    ['2', 'new@service.invalid'],
  ])
    expect(
      (await signInAs(app, issuer, { sub, email: address, email_verified: true, groups: ['staff'] })).status,
    ).not.toBe(302);
});

test('its tokens never go idle, and cannot make or revoke tokens', async () => {
  const [account, person] = [await app.serviceAccount(), await app.user()];
  await app.sql('UPDATE users SET createdAt = 1 WHERE id IN (?, ?)', [account.id, person.id]);
  expect([await statusOf(account), await statusOf(person)]).toEqual([200, 403]);
  for (const userId of [undefined, account.id])
    expect(await account.post('/api/auth/keys', { name: 'child', userId })).toMatchObject(
      refusal(403, /service account/),
    );
  expect(await account.delete(`/api/auth/keys/${account.tokenId}`)).toMatchObject(refusal(403));
  await app.owner.must('DELETE', `/api/auth/keys/${account.tokenId}`);
  expect(await statusOf(account)).toBe(401);
});

describe('what an admin made for it', () => {
  async function setUp() {
    const admin = await app.user('admin');
    const account = await app.serviceAccount('viewer', admin);
    await allowJobs(admin, account);
    const job = await serviceJob(account, issuer);
    return { admin, account, statuses: async () => [await statusOf(account), await statusOf(job)] };
  }

  test('is listed, and outlives the admin', async () => {
    const { admin, account, statuses } = await setUp();
    const { user } = await app.owner.query(
      `{ user(id: "${admin.id}") { leftBehind { nodes { kind serviceAccount } } } }`,
    );
    expect(user.leftBehind.nodes.map(({ kind, serviceAccount }) => `${kind} ${serviceAccount}`).sort()).toEqual([
      `SERVICE_ACCOUNT_RULE ${account.email}`,
      `SERVICE_ACCOUNT_TOKEN ${account.email}`,
    ]);
    for (const [method, rest, body] of [
      ['PUT', '', { role: 'guest' }],
      ['PUT', '', { isActive: false }],
      ['DELETE', '/credentials'],
      ['DELETE', ''],
    ]) {
      await app.owner.must(method, `/api/admin/users/${admin.id}${rest}`, body);
      expect(await statuses()).toEqual([200, 200]);
    }
  });

  test('outlives the token that made it', async () => {
    const { admin, statuses } = await setUp();
    await app.owner.must('DELETE', `/api/auth/keys/${admin.tokenId}`);
    expect(await statuses()).toEqual([200, 200]);
  });

  test('cannot outlast an admin token that expires', async () => {
    const [account, brief] = [
      await app.serviceAccount(),
      await app.owner.withToken({ scopes: ['admin'], expiresInDays: 2 }),
    ];
    const create = (expiresInDays) => brief.post('/api/auth/keys', { name: 'a', userId: account.id, expiresInDays });
    expect([(await create(null)).status, (await create(1)).status]).toEqual([403, 201]);
    await expect(allowJobs(brief, account)).rejects.toThrow(/403/);
  });

  test.each([
    ['PUT', '', { isActive: false }],
    ['DELETE', '/credentials'],
    ['DELETE', ''],
  ])('ends with %s of the account%s', async (...call) => {
    const { account, statuses } = await setUp();
    await app.owner.must(
      call[0],
      `/api/admin/users/${account.id}${call[1]}`,
      typeof call[2] === 'object' ? call[2] : undefined,
    );
    expect(await statuses()).toEqual([401, 403]);
  });
});

test('it can publish a package, but does not count as a successor when the last person leaves', async () => {
  const [{ name, uploader, path }, account] = [await app.package(), await app.serviceAccount()];
  await uploader.must('PUT', `${path}/uploaders/${account.email}`);
  await app.owner.must('PUT', `/api/admin/users/${uploader.id}`, { isActive: false });
  expect(
    await app.owner.query(
      `{ user(id: "${uploader.id}") { solePackages { totalCount } } package(name: "${name}") { canBePublished } }`,
    ),
  ).toEqual({
    user: { solePackages: { totalCount: 1 } },
    package: { canBePublished: true },
  });
});

test('the command line creates one and its token', async () => {
  expect((await pubgate(['user', 'add-service-account', 'shell'], app.env)).stdout).toMatch(
    /^Created shell@service.invalid as viewer/,
  );
  const { stdout } = await pubgate(['token', 'create', 'shell@service.invalid'], app.env);
  expect(await statusOf(app.anonymous.with({ token: stdout.trim() }))).toBe(200);
});
