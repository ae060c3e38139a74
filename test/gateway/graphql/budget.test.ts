import { Budget } from '../../../src/core/schema/budget';
import { COSTLY_BY_HAND } from '../../support/costly-operations';
import { useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_ANONYMOUS_READ: 'true' });

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(' ');
const README = `€ "${'\u0001\n'.repeat(200_000)}`;
const FIELDS = { nested: { list: [1, null, 'two', {}] } };
const ofLatest = (fields) => `{ package(name: "wide") { latest { ${fields} } } }`;

beforeAll(async () => {
  const dependencies = Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`d${i}`, 'any']));
  for (let patch = 0; patch < 29; patch++) await app.owner.publish('wide', `0.0.${patch}`);
  await app.owner.publish('wide', '1.0.0', { ...FIELDS, dependencies, files: { 'README.md': README } });
});
afterEach(() => jest.restoreAllMocks());

async function refusalOf(request, actor = app.owner) {
  const { status, body } = await actor.post('/graphql', request);
  expect([status, body.data, body.errors?.length, body.errors?.[0].extensions.code]).toEqual([
    400,
    undefined,
    1,
    'BAD_USER_INPUT',
  ]);
  return body.errors[0].message;
}

test.each([
  ['a long key', ofLatest(`dependencies { ${'a'.repeat(20_000)}: name }`), /16 MiB, the limit on its size/],
  ['a long key of __typename', ofLatest(`dependencies { ${'a'.repeat(20_000)}: __typename }`), /16 MiB/],
  ['text that grows when it is escaped', ofLatest(repeat(12, (i) => `a${i}: readme`)), /16 MiB/],
  [
    'a list that is longer than was assumed',
    ofLatest(`dependencies { ${repeat(101, (i) => `a${i}: name`)} }`),
    /100000 fields/,
  ],
  ['one statement for each alias', `{ ${repeat(501, (i) => `a${i}: viewer { id }`)} }`, /500 statements/],
])('%s is refused by what it really spends', async (_, query, message) => {
  expect(await refusalOf({ query })).toMatch(message);
});

test('errors are bounded', async () => {
  const query = (count) =>
    `{ package(name: "wide") { versions(first: 30) { nodes { ${repeat(count, (i) => `a${i}: publishedBy`)} } } } }`;
  expect((await app.anonymous.graphql(query(80))).errors).toHaveLength(2400);
  expect(await refusalOf({ query: query(90) }, app.anonymous)).toMatch(/2500 errors/);
});

test.each([
  ['one field many times', /cost limit of validation/],
  ['many fragments', /cost limit of validation/],
  ['fragments that double in introspection', /cost limit of validation/],
  ['comments', /limit of 131072 characters/],
  ['a long variable in many fields', /arguments.*2 MiB/],
  ['a list of mistakes', /got invalid value "PACKAGE_DELETE" at "k\[0\]"/],
])('%s is refused', async (label, message) => {
  const { query, variables } = COSTLY_BY_HAND.find((each) => each.label === label);
  expect(await refusalOf({ query, variables })).toMatch(message);
});

test('a cycle of fragments is still named as one', async () => {
  const query = '{ package(name: "a") { ...A } } fragment A on Package { ...A latest { package { ...A } } }';
  expect((await app.owner.graphql(query)).message).toMatch(/Cannot spread fragment "A" within itself/);
});

test('a large answer is the same JSON as a small one, errors included', async () => {
  const fields = 'version publishedAt publishedBy pubspec dependencies { name package { id } }';
  const [small, large] = [
    await app.anonymous.graphql(ofLatest(fields)),
    await app.anonymous.graphql(ofLatest(`readme ${fields}`)),
  ];
  expect(small.data.package.latest.pubspec).toMatchObject(FIELDS);
  expect(large.data).toEqual({ package: { latest: { ...small.data.package.latest, readme: README } } });
  expect(large.errors).toMatchObject([{ message: small.message, path: ['package', 'latest', 'publishedBy'] }]);
});

test('large requests take turns, and all are answered', async () => {
  const query = ofLatest(
    `a: readme b: readme c: readme d: readme dependencies { ${repeat(10, (i) => `a${i}: name`)} }`,
  );
  const answers = await Promise.all(Array.from({ length: 6 }, () => app.owner.query(query)));
  for (const answer of answers) expect(answer.package.latest.dependencies.at(-1).a9).toBe('d999');
});

test('work beyond the time limit is refused, and waiting behind others is not counted', async () => {
  let now = 0;
  jest.spyOn(requireNatively('node:perf_hooks').performance, 'now').mockImplementation(() => now);
  const budget = new Budget(app.registry, 'someone');
  const work = (waiting, working) =>
    budget.run(async ({ onStart }) => {
      now += waiting;
      onStart();
      now += working;
    });
  await work(60_000, 9000);
  await work(60_000, 1001);
  await expect(work(0, 0)).rejects.toThrow(/time limit of 10 seconds/);
});

test('a variable with a default may be left out', async () => {
  expect(await app.owner.query('query ($n: Int! = 1) { packages(first: $n) { totalCount } }')).toEqual({
    packages: { totalCount: 1 },
  });
});

test('an operation that passed with small pages is costed again with large ones', async () => {
  const query = 'query ($n: Int) { packages(first: $n) { nodes { versions(first: $n) { nodes { readme } } } } }';
  await app.owner.query(query, { n: 1 });
  expect(await refusalOf({ query, variables: { n: 100 } })).toMatch(/has a cost of/);
});

test('a refusal says which mutations had run, and many small ones all do', async () => {
  const retract = (fields) => `retractVersion(input: { package: "wide", version: "1.0.0" }) { version { ${fields} } }`;
  const many = repeat(
    100,
    (i) => `a${i}: ${retract('package { uploaders { email } dependents(first: 1) { totalCount } latest { id } }')}`,
  );
  expect(Object.keys(await app.owner.query(`mutation { ${many} }`))).toHaveLength(100);
  const query = `mutation { small: ${retract('id')} large: ${retract(repeat(12, (i) => `a${i}: readme`))} last: ${retract('id')} }`;
  expect(await refusalOf({ query })).toMatch(/16 MiB.*up to and including "large" have run/);
});
