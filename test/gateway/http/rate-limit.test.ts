import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_RATE_LIMIT: '3', PUBGATE_TRUSTED_PROXIES: '127.0.0.1' });

async function statuses(actor, count, headers?) {
  const seen = [];
  while (seen.length < count) seen.push((await actor.get('/api/search', headers)).status);
  return seen;
}

afterEach(() => jest.restoreAllMocks());

test('each credential has its own requests, over REST and GraphQL together, until its minute is over', async () => {
  const [user, other] = [await app.user(), await app.user()];
  expect(await statuses(user, 3)).toEqual([200, 200, 200]);
  const answers = [await user.get('/api/search'), await user.post('/graphql', { query: '{ viewer { id } }' })];
  expect(answers).toMatchObject([
    refusal(429, /3 requests a minute \(PUBGATE_RATE_LIMIT\)/),
    { status: 429, body: { errors: [{ extensions: { code: 'RATE_LIMITED' } }] } },
  ]);
  for (const { headers } of answers) expect(headers.get('retry-after')).toMatch(/^([1-5]?\d|60)$/);
  expect(await statuses(other, 1)).toEqual([200]);

  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 1000 * Number(answers[1].headers.get('retry-after')));
  expect(await statuses(user, 1)).toEqual([200]);
});

test('without a valid credential the address counts, and health is never limited', async () => {
  const from = (address) => ({ 'x-forwarded-for': address });
  expect(await statuses(app.anonymous, 2, from('192.0.2.1'))).toEqual([401, 401]);
  expect(await statuses(app.anonymous.with({ token: 'guess' }), 2, from('192.0.2.1'))).toEqual([401, 429]);
  expect(await statuses(app.anonymous, 1, from('192.0.2.2'))).toEqual([401]);
  expect(await statuses(await app.user(), 1, from('192.0.2.1'))).toEqual([200]);
  expect((await app.anonymous.get('/api/v1/health', from('192.0.2.1'))).status).toBe(200);
});
