import { useRegistry } from '../../support/registry';

const app = useRegistry();

const IMPACT =
  'totalCount strandedCount pageInfo { endCursor } nodes { constraint dependent { package { name } } fallback { version } }';

async function impactOf(name, version, args = 'first: 100') {
  const { package: found } = await app.owner.query(
    `{ package(name: "${name}") { version(version: "${version}") { impact(${args}) { ${IMPACT} } } } }`,
  );
  const { nodes, ...impact } = found.version.impact;
  return {
    ...impact,
    lines: nodes.map(
      ({ dependent, constraint, fallback }) => `${dependent.package.name} ${constraint} -> ${fallback?.version}`,
    ),
  };
}

const depend = (name, base, version = '1.0.0') => app.owner.publish(name, version, { dependencies: { base } });

beforeAll(async () => {
  // Before the package itself: a name counts from when it exists here.
  await depend('a_caret', '^1.0.0');
  for (const version of ['1.0.0', '1.0.5', '1.0.9', '1.1.0', '1.2.0-dev', '2.0.0'])
    await app.owner.publish('base', version);
  await app.owner.must('PUT', '/api/packages/base/versions/1.0.9/options', { isRetracted: true });
  await app.owner.must('DELETE', '/api/admin/packages/base/versions/1.0.5');
  await depend('b_exact', '1.1.0');
  await depend('c_hosted', { hosted: `${app.url.replace('127.0.0.1', 'LOCALHOST')}/`, version: '^1.1.0' });
  await depend('d_unlisted', null);
  await app.owner.must('PUT', '/api/packages/d_unlisted/options', { isUnlisted: true });
  await depend('e_moved_on', '1.1.0');
  await depend('e_moved_on', '^2.0.0', '2.0.0');

  await depend('x_elsewhere', { hosted: 'https://pub.example.com' });
  await depend('x_git', { git: 'https://example.com/base' });
  await depend('x_sdk', { sdk: 'flutter' });
  await app.owner.publish('x_dev', '1.0.0', { dev_dependencies: { base: 'any' } });
  await depend('x_deleted', 'any');
  await app.owner.must('DELETE', '/api/packages/x_deleted');
});

test('dependents are the listed packages whose latest version depends on it here', async () => {
  const { package: base } = await app.owner.query(
    '{ package(name: "base") { dependents { totalCount nodes { name } } impact { strandedCount } } }',
  );
  expect(base.dependents.nodes.map(({ name }) => name)).toEqual(['a_caret', 'b_exact', 'c_hosted', 'e_moved_on']);
  expect([base.dependents.totalCount, base.impact.strandedCount]).toEqual([4, 5]);
});

test('impact says what each would fall back to, and who would be stranded', async () => {
  const lines = [
    'a_caret ^1.0.0 -> 1.0.0',
    'b_exact 1.1.0 -> undefined',
    'c_hosted ^1.1.0 -> 1.2.0-dev',
    'd_unlisted any -> 2.0.0',
  ];
  expect(await impactOf('base', '1.1.0')).toMatchObject({ totalCount: 4, strandedCount: 1, lines });
  const { pageInfo } = await impactOf('base', '1.1.0', 'first: 3');
  expect((await impactOf('base', '1.1.0', `after: "${pageInfo.endCursor}"`)).lines).toEqual(lines.slice(3));
  expect((await app.owner.put('/api/packages/base/versions/1.1.0/options', { isRetracted: true })).status).toBe(200);
});

test('1,000 dependents take as many statements as 3', async () => {
  for (const version of ['1.0.0', '1.1.0']) await app.owner.publish('popular', version);
  const addDependents = async (from, to) => {
    for (let i = from; i < to; i++)
      await app.owner.publish(`fan_${i}`, '1.0.0', { dependencies: { popular: `>=1.0.0 <2.0.${i}` } });
  };
  const count = (totalCount) =>
    app.countStatements(async () =>
      expect(await impactOf('popular', '1.1.0')).toMatchObject({ totalCount, strandedCount: 0 }),
    );
  await addDependents(0, 3);
  const few = await count(3);
  await addDependents(3, 1000);
  await count(1000);
  expect(await count(1000)).toBe(few);
}, 300_000);

describe('after the URL has changed', () => {
  const moved = useRegistry({ PUBGATE_FORMER_URLS: 'https://OLD.example.com/pub/, http://localhost:1' });

  test('a dependent that names a former URL still counts, and one that names another server does not', async () => {
    await moved.owner.publish('base');
    for (const [name, hosted] of Object.entries({
      old: 'https://old.example.com/pub',
      other: 'https://old.example.com',
    }))
      await moved.owner.publish(name, '1.0.0', { dependencies: { base: { hosted, version: '1.0.0' } } });
    expect(
      await moved.owner.query(
        '{ package(name: "base") { dependents { nodes { name } } latest { impact { strandedCount } } } }',
      ),
    ).toEqual({
      package: { dependents: { nodes: [{ name: 'old' }] }, latest: { impact: { strandedCount: 1 } } },
    });
  });
});
