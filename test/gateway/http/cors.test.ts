import { loadConfig } from '../../../src/base/config';
import { PASSWORD, refusal, useRegistry } from '../../support/registry';

const [NAMED, OTHER] = ['https://app.example.com', 'https://other.example.com'];
const closed = useRegistry();
const named = useRegistry({ PUBGATE_CORS_ORIGINS: 'HTTPS://App.example.com:443/, capacitor://localhost' });
const open = useRegistry({ PUBGATE_CORS_ORIGINS: `*,${NAMED}` });

const corsOf = ({ headers }) => ['origin', 'credentials'].map((name) => headers.get(`access-control-allow-${name}`));
const preflight = (app, path, origin) =>
  app.anonymous.request('OPTIONS', path, undefined, {
    origin,
    'access-control-request-method': 'PUT',
    'access-control-request-headers': 'authorization,traceparent',
  });

test('by default no other origin is let in', async () => {
  expect(await preflight(closed, '/graphql', NAMED)).toMatchObject(refusal(403, /PUBGATE_CORS_ORIGINS/));
  expect(corsOf(await closed.owner.get('/api/search', { origin: NAMED }))).toEqual([null, null]);
});

test.each(['/graphql', '/api/packages/a/options'])('a named origin passes the preflight of %s', async (path) => {
  const answer = await preflight(named, path, NAMED);
  expect([answer.status, ...corsOf(answer)]).toEqual([204, NAMED, 'true']);
  expect(answer.headers.get('access-control-allow-headers')).toBe('authorization,traceparent');
  expect(answer.headers.get('access-control-allow-methods')).toContain('PUT');
  expect((await preflight(named, path, 'capacitor://localhost')).status).toBe(204);
});

test.each([OTHER, 'null', '*', `${NAMED}.evil.example`, 'http://app.example.com'])('%s does not', async (origin) => {
  const answer = await preflight(named, '/graphql', origin);
  expect(answer).toMatchObject(refusal(403, /PUBGATE_CORS_ORIGINS/));
  expect(corsOf(answer)).toEqual([null, null]);
});

test('it can read every answer, errors included, and caches keep origins apart', async () => {
  const { path } = await named.package();
  const headers = { origin: NAMED };
  const answers = [
    await named.owner.get(path, headers),
    await named.owner.with({ token: 'revoked' }).post('/graphql', { query: '{ viewer { id } }' }, headers),
    await named.owner.post('/graphql', '{broken', headers),
    await named.owner.post('/graphql', { query: 'x'.repeat(2 ** 20) }, headers),
    await named.owner.get('/nowhere', headers),
    await named.owner.get('/api/packages/%zz', headers),
  ];
  expect(answers.map(({ status }) => status)).toEqual([200, 401, 400, 413, 404, 400]);
  for (const answer of answers) {
    expect(corsOf(answer)).toEqual([NAMED, 'true']);
    expect(answer.headers.get('access-control-expose-headers')).toMatch(/retry-after.*x-request-id/);
  }
  expect((await named.owner.get(path)).headers.get('vary')).toBe('origin, accept-encoding');
});

test('a named origin signs in and writes with the cookie, and one under * only with a token', async () => {
  const { uploader, path } = await open.package();
  const { cookie } = await uploader.signIn();
  const signIn = (origin) =>
    open.anonymous.post('/api/auth/login', { email: uploader.email, password: PASSWORD }, { origin });
  const write = (actor, headers) => actor.put(`${path}/options`, { isUnlisted: true }, headers);

  expect([(await signIn(NAMED)).status, (await write(open.anonymous, { cookie, origin: NAMED })).status]).toEqual([
    200, 200,
  ]);
  for (const origin of [OTHER, '*']) {
    expect(await signIn(origin)).toMatchObject(refusal(403, /Origin.*open the registry at http/));
    expect(await write(open.anonymous, { cookie, origin })).toMatchObject(refusal(403, /Origin/));
    const withToken = await write(uploader, { origin });
    expect([withToken.status, ...corsOf(withToken)]).toEqual([200, '*', null]);
  }
});

test.each([
  'app.example.com',
  'https://app.example.com/console',
  'https://*.example.com',
  'null',
  'https://a.example,',
])('%s is no origin', (value) =>
  expect(() => loadConfig({ PUBGATE_CORS_ORIGINS: value })).toThrow(/^PUBGATE_CORS_ORIGINS must be/),
);
