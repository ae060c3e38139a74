import { useRegistry } from '../../support/registry';

const app = useRegistry();

const NAMES = Array.from({ length: 100 }, (_, i) => `page_${100 + i}`);
let user;

beforeAll(async () => {
  user = await app.user();
  const publishers = [await app.publisher({ admins: [user] }), await app.publisher({ admins: [user] })];
  for (const [index, name] of NAMES.entries()) {
    await user.publish(name);
    if (index % 3 < 2)
      await user.must('PUT', `/api/packages/${name}/publisher`, { publisherId: publishers[index % 3] });
  }
  for (const version of ['1.10.0', '1.2.0', '2.0.0-dev']) await user.publish(NAMES[0], version);
});

test.each([
  'latest { version } publisher { displayName } uploaders { email } viewerCanAdminister',
  `description version(version: "1.0.0") { archiveUrl package { name } } versions(first: 3) { totalCount nodes { version } }
   activityLog(first: 2) { totalCount nodes { kind } } publisher { viewerCanAdminister members { email } packages(first: 1) { totalCount } }`,
])('5 packages take as many statements as 100: case %#', async (fields) => {
  const count = (first) =>
    app.countStatements(async () => {
      const { packages } = await user.query(`{ packages(first: ${first}) { nodes { ${fields} } } }`);
      expect(packages.nodes).toHaveLength(first);
    });
  const few = await count(5);
  expect(few).toBeGreaterThan(3);
  expect(await count(100)).toBe(few);
});

test.each(['', 'search: "page"'])('cursors walk packages(%s) once', async (filter) => {
  const seen = [];
  for (let after = null, more = true; more;) {
    const query = `query ($after: String) { packages(first: 30, after: $after ${filter}) {
      totalCount edges { cursor node { name } } pageInfo { hasNextPage endCursor } } }`;
    const { totalCount, edges, pageInfo } = (await user.query(query, { after })).packages;
    expect([totalCount, edges.at(-1).cursor]).toEqual([100, pageInfo.endCursor]);
    seen.push(...edges.map(({ node }) => node.name));
    ({ endCursor: after, hasNextPage: more } = pageInfo);
  }
  expect(seen).toEqual(NAMES);
});

test('nested pages keep each parent’s own order and cursor', async () => {
  const versions = async (after) => {
    const query =
      'query ($after: String) { packages(first: 2) { nodes { versions(first: 2, after: $after) { nodes { version } pageInfo { endCursor } } } } }';
    return (await user.query(query, { after })).packages.nodes.map((node) => node.versions);
  };
  const numbers = (pages) => pages.map(({ nodes }) => nodes.map(({ version }) => version));
  const first = await versions(null);
  expect(numbers(first)).toEqual([['2.0.0-dev', '1.10.0'], ['1.0.0']]);
  expect(numbers(await versions(first[0].pageInfo.endCursor))).toEqual([['1.2.0', '1.0.0'], ['1.0.0']]);
});

test('a bad size or cursor is refused', async () => {
  const foreign = (await app.owner.query('{ activityLog(first: 1) { pageInfo { endCursor } } }')).activityLog.pageInfo
    .endCursor;
  for (const args of ['first: 101', 'first: -1', 'after: "nonsense"', `after: "${foreign}"`, 'offset: -1']) {
    expect((await user.graphql(`{ packages(${args}) { totalCount } }`)).code).toBe('BAD_USER_INPUT');
  }
});
