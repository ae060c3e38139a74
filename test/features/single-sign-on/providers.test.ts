// Each case imitates what a real provider is reported to do.
import { startIssuer } from '../../support/issuer';
import { refusal, TestRegistry, uniqueName } from '../../support/registry';
import { clientSettings, cookiesOf, signInAs } from '../../support/single-sign-on';

let issuer, app;
beforeAll(async () => (issuer = await startIssuer()));
afterAll(() => issuer.close());
afterEach(() => app.stop());

async function start(settings = {}, metadata = {}) {
  issuer.answers.clear();
  const path = '/.well-known/openid-configuration';
  issuer.answers.set(path, [{ ...(await (await fetch(issuer.url + path)).json()), ...metadata }]);
  app = await new TestRegistry().start({
    ...clientSettings(issuer),
    PUBGATE_OIDC_ALLOWED_GROUPS: 'staff',
    ...settings,
  });
}

const signIn = (claims = {}, options = {}) =>
  signInAs(
    app,
    issuer,
    { sub: uniqueName(), email: `${uniqueName()}@acme.example`, groups: ['staff'], ...claims },
    options,
  );
const forOperator = (message) => refusal(503, new RegExp(`^(?!.*Try again).*${message.source}`));

async function beginSignIn() {
  const begun = await app.anonymous.get('/api/auth/oidc/start');
  return { cookie: cookiesOf(begun)[0], ...Object.fromEntries(new URL(begun.headers.get('location')).searchParams) };
}

describe('Keycloak lists a scope that this client lacks', () => {
  const realm = { scopes_supported: ['openid', 'email', 'profile', 'groups'] };

  test('the error names the scopes and the setting', async () => {
    await start({}, realm);
    const { state, cookie } = await beginSignIn();
    expect(
      await app.anonymous.get(`/api/auth/oidc/callback?state=${state}&error=invalid_scope`, { cookie }),
    ).toMatchObject(forOperator(/"openid email profile groups".*PUBGATE_OIDC_SCOPES/));
  });

  test.each(['email profile', 'openid, email,profile'])('PUBGATE_OIDC_SCOPES=%s replaces the guess', async (scopes) => {
    await start({ PUBGATE_OIDC_SCOPES: scopes }, realm);
    expect((await beginSignIn()).scope).toBe('openid email profile');
  });
});

test.each([
  ['Basic', true, 3],
  ['the body', false, 2],
])(
  'Authelia offers two ways to send the secret, and this client is registered for %s',
  async (_, wantsHeader, requests) => {
    await start({}, { token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post'] });
    issuer.answers.set(
      '/token',
      ({ headers }) => !!headers.authorization !== wantsHeader && [{ error: 'invalid_client' }, 401],
    );
    issuer.requests.length = 0;
    expect([(await signIn()).status, (await signIn()).status]).toEqual([302, 302]);
    expect(issuer.requests.filter((path) => path === '/token')).toHaveLength(requests);
  },
);

test("Keycloak's word for a wrong secret is addressed to the operator", async () => {
  await start();
  issuer.answers.set('/token', [{ error: 'unauthorized_client' }, 401]);
  expect(await signIn()).toMatchObject(forOperator(/PUBGATE_OIDC_CLIENT_SECRET/));
});

test.each([
  ['with a challenge', { 'www-authenticate': 'Bearer error="invalid_token", error_description="MSIS9921"' }],
  ['without one', {}],
])('AD FS refuses userinfo %s, and the ID token has the claims', async (_, headers) => {
  await start();
  issuer.answers.set('/userinfo', [undefined, 401, headers]);
  expect((await signIn()).status).toBe(302);
  for (const lacking of [{ email: undefined }, { groups: undefined }])
    expect(await signIn(lacking)).toMatchObject(forOperator(/add the email and groups claims/));
});

test('a refused userinfo request takes nothing from a user whose groups are only there', async () => {
  await start();
  const claims = { sub: 'one', groups: undefined };
  const token = await (await signIn(claims, { userInfo: { groups: ['staff'] } })).session.withToken({});
  issuer.answers.set('/userinfo', [{}, 403]);
  expect([(await signIn(claims)).status, (await token.get('/api/search')).status]).toEqual([503, 200]);
});

test('the groups are a list, one string, or the keys of an object', async () => {
  await start();
  const statuses = [];
  for (const groups of [['staff'], 'staff', { staff: { 1: 'acme.example' } }, { staff: false }, { other: ['staff'] }])
    statuses.push((await signIn({ groups })).status);
  expect(statuses).toEqual([302, 302, 302, 403, 403]);
});

test.each([[['HS256']], [undefined]])('Authentik has no signing key, and announces %j', async (algorithms) => {
  await start({}, { id_token_signing_alg_values_supported: algorithms });
  issuer.answers.set('/keys', [{}]);
  const key = { privateKey: Buffer.from('the client secret'), header: { alg: 'HS256' } };
  expect(await signIn({}, { key })).toMatchObject(forOperator(/HS256.*signing key/));
});

test('Authentik and Entra ID call no address verified, and the operator trusts them', async () => {
  await start({ PUBGATE_OIDC_TRUST_EMAIL: 'true', PUBGATE_OIDC_ALLOWED_DOMAINS: 'acme.example' });
  const { id, email } = await app.user();
  const viewerOf = async (claims) =>
    (await (await signIn(claims)).session.query('{ viewer { id isEmailVerified } }')).viewer;
  expect(await viewerOf({ email, email_verified: false })).toEqual({ id, isEmailVerified: true });
  expect(await viewerOf({ groups: [] })).toMatchObject({ isEmailVerified: true });
});
