import { auditServer } from 'graphql-http';
import { sha256 } from '../../support/archive';
import { useRegistry } from '../../support/registry';

const app = useRegistry();

test('the GraphQL over HTTP audit fails only where docs/reference/routes.md says so', async () => {
  const results = await auditServer({ url: `${app.url}/graphql` });
  expect(results.length).toBeGreaterThanOrEqual(61);
  expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([
    expect.stringContaining('4xx status code if content-type is not supplied'),
    expect.stringContaining('on document parsing failure when accepting application/json'),
    expect.stringContaining('on document validation failure when accepting application/json'),
    expect.stringContaining('on variable coercion failure when accepting application/json'),
  ]);
});

test.each([
  ['application/graphql-response+json,application/json;q=0.9', 'application/graphql-response+json'],
  ['application/json, application/graphql-response+json;q=0', 'application/json'],
  ['*/*', 'application/json'],
])('a revoked token is a 401 that "%s" can read', async (accept, type) => {
  const revoked = app.owner.with({ token: 'revoked' });
  const { status, headers, body } = await revoked.post('/graphql', { query: '{ viewer { id } }' }, { accept });
  expect([status, headers.get('content-type'), body.errors[0].extensions.code]).toEqual([
    401,
    `${type}; charset=utf-8`,
    'UNAUTHENTICATED',
  ]);
});

describe('automatic persisted queries', () => {
  const extensionsOf = (query) => ({ persistedQuery: { version: 1, sha256Hash: sha256(query) } });
  const register = (query) => app.owner.post('/graphql', { query, extensions: extensionsOf(query) });
  const byHash = async (actor, query) =>
    (await actor.get(`/graphql?extensions=${encodeURIComponent(JSON.stringify(extensionsOf(query)))}`)).body;
  const notFound = {
    errors: [{ message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } }],
  };

  test('a hash stands for its text once that was sent, with the rights of whoever sends it', async () => {
    const query = '{ viewer { email } }';
    expect(await byHash(app.owner, query)).toMatchObject(notFound);
    await register(query);
    expect(await byHash(app.owner, query)).toEqual({ data: { viewer: { email: app.owner.email } } });
    expect((await byHash(app.anonymous, query)).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  });

  test('a hash cannot be given to another text', async () => {
    const extensions = extensionsOf('{ viewer { id } }');
    expect((await app.owner.post('/graphql', { query: '{ __typename }', extensions })).status).toBe(400);
    expect(await byHash(app.owner, '{ viewer { id } }')).toMatchObject(notFound);
  });

  test('the oldest texts give way', async () => {
    const queries = Array.from({ length: 25 }, (_, index) => `{ a${index}: __typename } #${'x'.repeat(100_000)}`);
    for (const query of queries) await register(query);
    expect(await byHash(app.owner, queries[0])).toMatchObject(notFound);
    expect(await byHash(app.owner, queries[24])).toEqual({ data: { a24: 'Query' } });
  });
});
