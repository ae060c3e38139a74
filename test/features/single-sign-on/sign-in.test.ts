import { newKey, startIssuer } from '../../support/issuer';
import { PASSWORD, refusal, TestRegistry, uniqueName, useRegistry } from '../../support/registry';
import { beginLink, clientSettings, comeBack, cookiesOf, signInAs } from '../../support/single-sign-on';

let issuer;
const app = useRegistry(async () => ({
  ...clientSettings((issuer = await startIssuer())),
  PUBGATE_OIDC_ALLOWED_DOMAINS: 'acme.example',
  PUBGATE_OIDC_ALLOWED_GROUPS: 'engineers, /org/contractors',
  PUBGATE_OIDC_MAX_IDLE_DAYS: '30',
}));
afterAll(() => issuer.close());
afterEach(() => issuer.answers.clear());

const someone = (claims = {}) => ({
  sub: uniqueName('sub'),
  email: `${uniqueName('p')}@acme.example`,
  email_verified: true,
  ...claims,
});
const outsider = (claims) => someone({ email: `${uniqueName('p')}@other.example`, ...claims });
const signIn = (claims, options?) => signInAs(app, issuer, claims, options);
const viewerOf = async ({ session }) =>
  (await session.query('{ viewer { id email displayName role hasPassword singleSignOn { email isEmailVerified } } }'))
    .viewer;
const userCount = async () => (await app.sql('SELECT id FROM users')).length;

async function expectRefused(claims, message, options?) {
  const before = await userCount();
  const answer = await signIn(claims, options);
  expect(answer).toMatchObject(refusal(403, message));
  expect([cookiesOf(answer), await userCount()]).toEqual([[], before]);
}

test('the first half asks for a code with PKCE, state and nonce', async () => {
  const { status, headers } = await app.anonymous.get('/api/auth/oidc/start');
  const random = expect.stringMatching(/^[\w-]{43}$/);
  expect([status, Object.fromEntries(new URL(headers.get('location')).searchParams)]).toEqual([
    302,
    {
      client_id: 'pubgate',
      response_type: 'code',
      redirect_uri: `${app.url}/api/auth/oidc/callback`,
      scope: 'openid email profile',
      code_challenge_method: 'S256',
      code_challenge: random,
      state: random,
      nonce: random,
    },
  ]);
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax$/);
});

test('a newcomer becomes a member, whatever roles they claim, and keeps the account when their email changes', async () => {
  const claims = someone({ name: ' Zoë\n Doe ', role: 'admin', groups: ['admin', 'owner'] });
  const viewer = await viewerOf(await signIn(claims));
  expect(viewer).toMatchObject({
    email: claims.email,
    displayName: 'Zoë Doe',
    role: 'MEMBER',
    hasPassword: false,
    singleSignOn: expect.objectContaining({ isEmailVerified: true }),
  });
  expect(await viewerOf(await signIn({ ...claims, email: 'renamed@acme.example' }))).toEqual({
    ...viewer,
    email: 'renamed@acme.example',
    singleSignOn: { email: 'renamed@acme.example', isEmailVerified: true },
  });
  expect((await app.anonymous.post('/api/auth/login', { email: claims.email, password: '' })).status).toBe(401);
});

test.each([
  ['/packages/a?tab=1#b', '/packages/a?tab=1#b'],
  ['//evil.example/x', '/evil.example/x'],
  ['/\\evil.example', '/evil.example'],
  ['https://evil.example', '/https://evil.example'],
  ['/a\r\nset-cookie: x', '/aset-cookie:%20x'],
  [`/${'x'.repeat(3000)}`, '/'],
])('next stays on this server: case %#', async (next, path) => {
  expect((await signIn(someone(), { next })).headers.get('location')).toBe(app.url + path);
});

test.each([
  ['by a group', outsider({ groups: ['engineers'] })],
  ['by a group that is a single string', outsider({ groups: 'engineers' })],
  ["by Keycloak's path", outsider({ groups: ['/engineers'] })],
  ['by a deeper path', outsider({ groups: ['org/contractors'] })],
  [
    "by GitLab's inherited group, which is only in userinfo",
    outsider({ groups_direct: ['other'] }),
    { groups: ['engineers'] },
  ],
  [
    'by an email that is only in userinfo',
    someone({ email: undefined }),
    { email: 'info@acme.example', email_verified: true },
  ],
  ['by a domain that Entra has verified', someone({ email_verified: undefined, xms_edov: true })],
])('someone is admitted %s', async (_, claims, userInfo = undefined) => {
  expect((await viewerOf(await signIn(claims, { userInfo }))).role).toBe('MEMBER');
});

test.each([
  ['another domain', outsider(), /its domain is not allowed, and the provider sent no groups/],
  ['a domain that only ends alike', someone({ email: 'a@notacme.example' }), /domain/],
  ['an address that is not verified', someone({ email_verified: false }), /has not verified that address/],
  ['an address that an Entra user has set themselves', someone({ email_verified: undefined }), /verified/],
  ['an address that is only in userinfo, beside a verified one', outsider(), /domain/, { email: 'a@acme.example' }],
  ['a group of the same name elsewhere in the tree', outsider({ groups: ['/other/engineers'] }), /none of its groups/],
  ['more groups than Entra lists', outsider({ _claim_names: { groups: 'src1' } }), /too many groups/],
  ['no email', outsider({ email: undefined, groups: ['engineers'] }), /no email address/],
])('nobody is admitted with %s', (_, claims, message, userInfo = undefined) =>
  expectRefused(claims, message, { userInfo }),
);

test('an account that was made this way must pass at every sign-in, and one that an admin made need not', async () => {
  const claims = outsider({ groups: ['engineers'] });
  await signIn(claims);
  expect((await signIn({ ...claims, groups: undefined, hasgroups: true })).status).toBe(302);
  await expectRefused({ ...claims, groups: [] }, /may not use this registry/);
  const { email, id } = await app.user('viewer');
  expect(await viewerOf(await signIn(outsider({ email: email.toUpperCase() })))).toMatchObject({ id, role: 'VIEWER' });
});

test('a sign-in that is refused still takes away what the groups gave, and ends the sessions', async () => {
  const [claims, publisherId] = [outsider({ groups: ['engineers', 'vault'] }), await app.publisher({})];
  await app.owner.mutate('setPublisherGroup', { publisherId, group: 'vault' });
  const { path } = await app.package();
  await app.owner.must('PUT', `${path}/publisher`, { publisherId });
  await app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
  const { session } = await signIn(claims);
  const token = await session.withToken({});
  const statuses = () => Promise.all([session, token].map(async (actor) => (await actor.get(path)).status));
  expect(await statuses()).toEqual([200, 200]);
  await expectRefused({ ...claims, groups: [] }, /may not use this registry/);
  expect(await statuses()).toEqual([401, 403]);
});

test('an account that a group admitted shows whether its address is verified', async () => {
  const claims = outsider({ email_verified: false, groups: ['engineers'] });
  expect((await viewerOf(await signIn(claims))).singleSignOn).toEqual({ email: claims.email, isEmailVerified: false });
  expect((await viewerOf(await signIn({ ...claims, email_verified: true }))).singleSignOn.isEmailVerified).toBe(true);
});

describe('no sign-in takes over an account', () => {
  test('by an address that is not verified', async () => {
    const { email } = await app.user('admin');
    await expectRefused(someone({ email, email_verified: false, groups: ['engineers'] }), /not verified/);
  });

  test('by an address that only becomes theirs in lower case', async () => {
    await app.user('admin', 'kate@acme.example');
    await expectRefused(someone({ email: '\u212Aate@acme.example' }), /not verified/);
  });

  test('by another sub with the same address, until an admin unlinks the first', async () => {
    const claims = someone();
    const first = await signIn(claims);
    const { id } = await viewerOf(first);
    await expectRefused({ ...claims, sub: 'reused' }, /change that account's address/);
    const former = [first.session, await first.session.withToken({})];
    await app.owner.mutate('unlinkSingleSignOn', { userId: id });
    for (const credential of former) expect((await credential.get('/api/search')).status).toBe(401);
    expect((await viewerOf(await signIn({ ...claims, sub: 'reused' }))).id).toBe(id);
  });

  test('that is deactivated, linked or not', async () => {
    const [linked, unlinked] = [someone(), await app.user()];
    await signIn(linked);
    for (const { email } of [linked, unlinked])
      await app.owner.must('PUT', `/api/admin/users/${email}`, { isActive: false });
    for (const claims of [linked, someone({ email: unlinked.email })]) await expectRefused(claims, /deactivated/);
  });

  test("that is the owner's, who links it while signed in", async () => {
    const claims = someone({ email: app.owner.email });
    await expectRefused(claims, /the owner's/);
    expect((await beginLink(app.owner)).body.errors[0].message).toMatch(/Only a browser/);
    const session = await app.owner.signIn();
    const begun = await beginLink(session);
    await comeBack(app, issuer, begun, claims, { cookies: [...cookiesOf(begun), session.cookie] });
    expect((await viewerOf(await signIn(claims))).role).toBe('OWNER');
  });

  test("by finishing one's own link in someone else's browser, or linking someone else's identity", async () => {
    const [attacker, victim] = [await (await app.user()).signIn(), await (await app.user('admin')).signIn()];
    const begun = await beginLink(attacker);
    const finish = (claims, { cookie }) =>
      comeBack(app, issuer, begun, claims, { cookies: [...cookiesOf(begun), cookie] });
    expect(await finish(someone(), victim)).toMatchObject(refusal(403, /has ended/));
    const taken = someone();
    await signIn(taken);
    expect(await finish(taken, attacker)).toMatchObject(refusal(403, /already linked/));
  });

  test.each([
    ['nonce', { nonce: 'another' }],
    ['aud', { aud: 'another client' }],
    ['iss', { iss: 'https://other.example' }],
    ['exp', { exp: 1000 }],
  ])('by an ID token with another %s', (claim, change) => expectRefused(someone(change), new RegExp(claim)));

  test('by another key, the userinfo of another person, or a callback that this browser did not begin', async () => {
    await expectRefused(someone(), /signature/, { key: { ...newKey(), kid: issuer.key.kid } });
    await expectRefused(someone(), /sub/, { userInfo: { sub: 'another' } });
    expect(await signIn(someone(), { cookies: [] })).toMatchObject(refusal(400, /not started in this browser/));
  });
});

test("a publisher's members follow its group, and those added by hand are left alone", async () => {
  const [claims, byHand] = [someone(), someone()];
  await signIn(byHand);
  const publisherId = await app.publisher({ members: [{ id: byHand.email }] });
  const setGroup = (group) => app.owner.mutate('setPublisherGroup', { publisherId, group });
  const members = async () =>
    (await app.owner.query(`{ publisher(id: "${publisherId}") { members { email isFromGroup } } }`)).publisher.members
      .map(Object.values)
      .sort();
  const both = [
    [claims.email, true],
    [byHand.email, false],
  ].sort();
  await setGroup('/teams/mobile');

  for (const each of [claims, byHand]) await signIn({ ...each, groups: ['/teams/mobile'] });
  expect(await members()).toEqual(both);
  for (const overage of [{ hasgroups: true }, { _claim_names: { groups: 'src1' } }])
    await signIn({ ...claims, ...overage });
  issuer.answers.set('/userinfo', [{}, 500]);
  expect(await signIn(claims)).toMatchObject(refusal(503, /answered 500/));
  issuer.answers.clear();
  expect(await members()).toEqual(both);

  for (const each of [claims, byHand]) await signIn({ ...each, groups: ['mobile'] });
  expect(await members()).toEqual([[byHand.email, false]]);
  await signIn({ ...claims, groups: ['teams/mobile'] });
  await setGroup(null);
  expect(await members()).toEqual([[byHand.email, false]]);
  const { nodes } = (await app.owner.query('{ activityLog(first: 5) { nodes { kind } } }')).activityLog;
  expect(nodes.map(({ kind }) => kind.replace('PUBLISHER_', '')).reverse()).toEqual([
    'MEMBER_ADDED',
    'MEMBER_REMOVED',
    'MEMBER_ADDED',
    'GROUP_CHANGED',
    'MEMBER_REMOVED',
  ]);
});

test("an idle user's tokens get a 403 until they sign in, which a linked user must do at the provider", async () => {
  const [linked, unlinked] = [await app.user(), await app.user()];
  const claims = someone({ email: linked.email });
  await signIn(claims);
  await app.sql('UPDATE users SET signedInAt = ? WHERE id IN (?, ?)', [
    Date.now() - 30.1 * 86_400_000,
    linked.id,
    unlinked.id,
  ]);
  await expect(unlinked.pub.list('any')).rejects.toMatchObject({
    status: 403,
    message: expect.stringMatching(/not signed in for 30 days/),
  });
  for (const user of [linked, unlinked]) await user.signIn();
  expect([(await linked.get('/api/search')).status, (await unlinked.get('/api/search')).status]).toEqual([403, 200]);
  await signIn(claims);
  expect((await linked.get('/api/search')).status).toBe(200);
});

test('a failure names its cause, and a browser gets it as a page on which text stays text', async () => {
  issuer.answers.set('/token', [{ error: 'invalid_client' }, 401]);
  expect(await signIn(someone())).toMatchObject(refusal(503, /PUBGATE_OIDC_CLIENT_SECRET/));
  const begun = await app.anonymous.get('/api/auth/oidc/start');
  const state = new URL(begun.headers.get('location')).searchParams.get('state');
  const page = await app.anonymous.get(
    `/api/auth/oidc/callback?state=${state}&error=access_denied&error_description=<script>`,
    { cookie: cookiesOf(begun)[0], accept: 'text/html' },
  );
  expect([page.status, page.text]).toEqual([403, expect.stringContaining('access_denied: &lt;script&gt;')]);
});

describe('with a provider that cannot be used', () => {
  test.each([
    ['down', [{}, 503], /answered 503/],
    ['another issuer', [{ issuer: 'https://other.example' }], /calls itself "https:\/\/other.example"/],
  ])('because it is %s, the server starts and tokens work', async (_, answer, message) => {
    issuer.answers.set('/.well-known/openid-configuration', answer);
    const other = await new TestRegistry().start(clientSettings(issuer));
    expect(await other.anonymous.get('/api/auth/oidc/start')).toMatchObject(refusal(503, message));
    expect(await (await other.owner.signIn()).get('/api/search')).toMatchObject({ status: 200 });
    await other.stop();
  });
});

describe('with passwords switched off, and nobody allowed', () => {
  const strict = useRegistry(() => ({ ...clientSettings(issuer), PUBGATE_PASSWORD_SIGN_IN: 'false' }));

  test('only the owner has a password, and only people who were invited sign in', async () => {
    const admin = await strict.user('admin');
    expect(await strict.anonymous.post('/api/auth/login', { email: admin.email, password: PASSWORD })).toMatchObject(
      refusal(401, /single sign-on/),
    );
    await strict.owner.signIn();
    expect((await strict.owner.mutate('createPasswordLink', { userId: admin.id })).code).toBe('FORBIDDEN');

    const claims = someone();
    expect(await signInAs(strict, issuer, claims)).toMatchObject(refusal(403));
    expect(
      await strict.owner.must('POST', '/api/admin/invitations', { email: claims.email, displayName: 'New' }),
    ).toMatchObject({ url: null });
    expect((await signInAs(strict, issuer, claims)).status).toBe(302);
  });
});
