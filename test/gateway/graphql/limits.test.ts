import { getIntrospectionQuery } from 'graphql';
import { useRegistry } from '../../support/registry';

const app = useRegistry();

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(' ');
const nested = (pairs, leaf) => `${'latest { package { '.repeat(pairs)}${leaf}${' } }'.repeat(pairs)}`;

test('depth 15 passes and 16 does not, also through fragments', async () => {
  expect((await app.owner.graphql(`{ package(name: "a") { ${nested(6, 'latest { id }')} } }`)).errors).toBeUndefined();
  const tooDeep = `{ package(name: "a") { ...F } } fragment F on Package { ... on Package { ${nested(7, 'id')} } }`;
  expect(await app.owner.graphql(tooDeep)).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringMatching(/depth of 16.*15/),
  });
});

test.each([
  [
    'nested pages',
    'query ($n: Int = 100) { packages(first: $n) { nodes { versions(first: $n) { nodes { package { versions(first: $n) { nodes { id } } } } } } } }',
  ],
  [
    'pages of the default size',
    '{ packages { nodes { versions { nodes { package { versions { nodes { id } } } } } } } }',
  ],
  ['aliases', `{ ${repeat(200, (i) => `a${i}: packages(first: 100) { nodes { id name } }`)} }`],
  [
    'a negative page as a discount',
    `{ x: packages(first: -999999) { totalCount } ${repeat(9, (i) => `a${i}: packageNames`)} }`,
  ],
  [
    'many sign-ins',
    `mutation { ${repeat(10, (i) => `a${i}: signIn(input: { email: "a", password: "b" }) { __typename }`)} }`,
  ],
  [
    'fragments that double',
    `{ viewer { ...F0 } } ${repeat(40, (i) => `fragment F${i} on User { ...F${i + 1} ...F${i + 1} }`)} fragment F40 on User { id }`,
  ],
  ['aliases within introspection', '{ __schema { a: types { name } } }'],
  ['repeated introspection', `{ ${repeat(10, (i) => `a${i}: __schema { types { name } }`)} }`],
])('the cost bound counts %s', async (_, query) => {
  expect(await app.owner.graphql(query)).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringMatching(/cost/),
  });
});

test('a huge document is refused before it is validated', async () => {
  expect((await app.owner.graphql(`{ viewer { ${'id '.repeat(20_000)} } }`)).message).toMatch(/5000 tokens/);
});

test('introspection passes without a credential', async () => {
  const { __schema } = await app.anonymous.query(
    getIntrospectionQuery({ inputValueDeprecation: true, schemaDescription: true }),
  );
  expect(__schema.queryType.name).toBe('Query');
});

test('errors have a code and no stack', async () => {
  const answers = [
    await app.anonymous.with({ token: 'unknown' }).post('/graphql', { query: '{ viewer { id } }' }),
    await app.owner.post('/graphql', '{broken'),
    await app.owner.post('/graphql', {
      query: 'query ($n: Int) { packages(first: $n) { totalCount } }',
      variables: { n: '1' },
    }),
    await app.owner.post('/graphql', { query: 'x'.repeat(2 ** 20) }),
  ];
  expect(answers.map(({ status, body }) => [status, body.errors[0].extensions])).toEqual([
    [401, { code: 'UNAUTHENTICATED', requestId: expect.any(String) }],
    [400, { code: 'BAD_USER_INPUT', requestId: expect.any(String) }],
    [400, { code: 'BAD_USER_INPUT', requestId: expect.any(String) }],
    [413, { code: 'BAD_USER_INPUT', requestId: expect.any(String) }],
  ]);
});

test.each(['subscription { a }', '{ unknown }', '{', `{ a(b: ${'['.repeat(4000)}) }`])(
  'an unusable document is bad input: case %#',
  async (query) => {
    expect(await app.anonymous.graphql(query)).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.not.stringContaining('stack'),
    });
  },
);

test('large texts are counted as they are read', async () => {
  const { name, uploader } = await app.package(['1.0.0'], { description: 'x'.repeat(120_000) });
  const latest = (fields) => uploader.graphql(`{ package(name: "${name}") { latest { ${fields} } } }`);
  expect((await latest('description')).data.package.latest.description).toHaveLength(1000);
  expect((await latest(repeat(200, (i) => `a${i}: pubspec`))).message).toMatch(/more than 16 MiB/);
});
