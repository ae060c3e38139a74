import { startMockUpstream } from '../../support/mock-upstream';
import { eventually } from '../../support/process';
import { useRegistry } from '../../support/registry';

let upstream;
const app = useRegistry(
  async () => ({
    PUBGATE_UPSTREAM_URL: (upstream = await startMockUpstream()).url,
    PUBGATE_UPSTREAM_BLOCK: 'blocked@2.0.0,banned',
    PUBGATE_LOCAL_PREFIXES: 'ours_',
  }),
  { withWorker: true },
);
afterAll(() => upstream.close());

const hosted = (version = 'any') => ({ hosted: app.url, version });
const retract = ({ path }, version) =>
  app.owner.must('PUT', `${path}/versions/${version}/options`, { isRetracted: true });

/** Publishes a package with these dependencies, and returns a function that reads each one's status and problems. */
async function depending(dependencies) {
  const pkg = await app.package(['1.0.0'], { dependencies });
  async function health(actor = pkg.uploader) {
    const data = await actor.query(
      `{ package(name: "${pkg.name}") { latest { dependencies { status problems { kind } } } } }`,
    );
    return data.package.latest.dependencies.map(({ status, problems }) =>
      [status, ...problems.map(({ kind }) => kind)].join(' '),
    );
  }
  return { ...pkg, health };
}

async function attentionOf(actor, args = '', field = 'viewerAttention') {
  const data = await actor.query(
    `{ ${field}${args && `(${args})`} { totalCount pageInfo { endCursor hasNextPage } nodes { kind advice package { name } dependency { name } } } }`,
  );
  return {
    ...data[field],
    rows: data[field].nodes.map(({ kind, package: pkg, dependency }) => `${kind} ${pkg.name} ${dependency?.name}`),
  };
}

test('a status follows the versions that the constraint allows', async () => {
  const core = await app.package(['1.0.0', '1.1.0', '2.0.0', '3.0.0-dev']);
  await retract(core, '1.1.0');
  for (const [constraint, expected] of Object.entries({
    any: 'CURRENT',
    '^2.0.0': 'CURRENT',
    '^3.0.0-dev': 'CURRENT',
    '^1.0.0': 'OUTDATED',
    '^1.1.0': 'STRANDED STRANDED',
    '^4.0.0': 'STRANDED STRANDED',
  }))
    expect([constraint, await (await depending({ [core.name]: hosted(constraint) })).health()]).toEqual([
      constraint,
      [expected],
    ]);

  const elsewhere = {
    [core.name]: { hosted: 'https://example.com', version: '^4.0.0' },
    absent: hosted(),
    flutter: { sdk: 'flutter' },
  };
  expect(await (await depending(elsewhere)).health()).toEqual(['UNKNOWN', 'UNKNOWN', 'UNKNOWN']);
  expect(await (await depending({ ours_purged: hosted(), banned: hosted() })).health()).toEqual(
    Array(2).fill('STRANDED STRANDED'),
  );
});

test('each kind of problem is listed for the owner, most urgent first, and says what to do', async () => {
  const [stranded, unsafe, old, unhosted, deleted] = await Promise.all(
    ['a_stranded', 'unsafe', 'old', 'unhosted', 'z_deleted'].map(async (name) => {
      for (const version of ['1.0.0', '2.0.0']) await app.owner.publish(name, version);
      return { name, path: `/api/packages/${name}` };
    }),
  );
  const constraints = Object.fromEntries([old, unsafe, stranded, deleted].map(({ name }) => [name, hosted('^1.0.0')]));
  const { name, uploader, path } = await app.package(['1.0.0'], { files: { 'lib/a.dart': 'class Gone {}' } });
  await uploader.publish(name, '1.1.0', {
    dependencies: { ...constraints, [unhosted.name]: 'any' },
    files: { 'lib/a.dart': '' },
  });
  await eventually(async () => (await uploader.history(name)).includes('semver_broken'));
  await retract(stranded, '1.0.0');
  const advisory = await app.owner.must('POST', `${unsafe.path}/advisories`, { summary: 'A flaw', affected: '<2.0.0' });
  await app.owner.must('PUT', `${old.path}/options`, { isDiscontinued: true, replacedBy: 'next' });
  await app.owner.must('DELETE', deleted.path);

  const { nodes } = await attentionOf(uploader);
  expect(nodes.map(({ kind, advice }) => `${kind} ${advice}`)).toEqual(
    [
      `^STRANDED .*${stranded.name} .*to allow 2.0.0`,
      `^STRANDED .*${deleted.name} was deleted`,
      `^ADVISORY .*${unsafe.name} 1.0.0.*"A flaw".*selects 2.0.0`,
      '^BREAKS_SEMVER .*Retract it',
      `^NOT_HOSTED .*"hosted: ${app.url}"`,
      '^DISCONTINUED .*Replace it with next',
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect([
    (await attentionOf(await app.user())).rows,
    (await uploader.graphql('{ attention { totalCount } }')).code,
  ]).toEqual([[], 'FORBIDDEN']);
  expect((await attentionOf(app.owner, '', 'attention')).nodes).toEqual(expect.arrayContaining(nodes));

  await app.owner.must('DELETE', `${unsafe.path}/advisories/${advisory.id}`);
  expect((await attentionOf(uploader)).totalCount).toBe(5);
  await retract({ path }, '1.1.0');
  expect((await attentionOf(uploader)).rows).toEqual([]);
});

test('an upstream package is judged by the cache alone', async () => {
  const affected = [
    {
      package: { name: 'http', ecosystem: 'Pub' },
      ranges: [{ type: 'SEMVER', events: [{ introduced: '0' }, { fixed: '2.0.0' }] }],
    },
  ];
  upstream.add('http', { '1.0.0': {}, '2.0.0': {} }, { isDiscontinued: true });
  upstream.routes.set('/pub/api/packages/http/advisories', { advisories: [{ id: 'GHSA-1', affected }] });
  upstream.add('blocked', { '1.0.0': { retracted: true }, '2.0.0': {} });
  const { name, path, health } = await depending({ http: '^1.0.0', blocked: { hosted: upstream.url, version: 'any' } });
  expect([await health(), upstream.asked('/http')]).toEqual([['UNKNOWN', 'UNKNOWN'], []]);

  for (const fetched of ['http', 'http/advisories', 'blocked']) await app.owner.must('GET', `/api/packages/${fetched}`);
  await app.sql('UPDATE upstream_documents SET fetchedAt = 1');
  const asked = upstream.requests.length;
  expect([await health(), upstream.requests.length]).toEqual([
    ['OUTDATED ADVISORY DISCONTINUED', 'STRANDED STRANDED'],
    asked,
  ]);
  expect(
    (
      await app.owner.query(
        '{ usages(dependency: "http") { nodes { package { name } dependency { constraint status } } } }',
      )
    ).usages.nodes,
  ).toEqual([{ package: { name }, dependency: { constraint: '^1.0.0', status: 'OUTDATED' } }]);

  // The version may have been published after the listing was cached.
  expect(await (await depending({ http: '^3.0.0' })).health()).toEqual(['UNKNOWN']);

  const guest = await app.user('guest');
  await app.owner.must('PUT', `${path}/readers/${guest.email}`);
  expect(await health(guest)).toEqual(['UNKNOWN', 'UNKNOWN']);
});

test('a package that the caller may not read is unknown, whatever happens to it', async () => {
  const secret = await app.package();
  const { uploader, health } = await depending({ [secret.name]: '^1.0.0' });
  await app.owner.must('PUT', `${secret.path}/visibility`, { visibility: 'restricted' });
  for (const change of [
    () => retract(secret, '1.0.0'),
    () => app.owner.must('PUT', `${secret.path}/options`, { isDiscontinued: true }),
    () => app.owner.must('DELETE', secret.path),
  ]) {
    await change();
    expect([await health(), (await attentionOf(uploader)).totalCount]).toEqual([['UNKNOWN'], 0]);
  }
});

test('an unlisted dependent is shown to its owners and to admins, and a bad name is refused', async () => {
  const { uploader, path } = await depending({ rare_one: 'any' });
  await uploader.must('PUT', `${path}/options`, { isUnlisted: true });
  const totals = [uploader, app.owner, await app.user()].map(
    async (actor) => (await actor.query('{ usages(dependency: "rare_one") { totalCount } }')).usages.totalCount,
  );
  expect(await Promise.all(totals)).toEqual([1, 1, 0]);
  expect((await uploader.graphql('{ usages(dependency: "a b") { totalCount } }')).message).toMatch(/"dependency"/);
});

describe('with many packages', () => {
  const quiet = useRegistry();

  test('pages of any size give the same list, and the number of statements does not grow', async () => {
    const counts = [];
    let published = 0;
    for (const total of [3, 12]) {
      for (; published < total; published++)
        await quiet.owner.publish(`p${published}`, '1.0.0', {
          dependencies: published > 0 ? { p0: '^2.0.0', [`p${published - 1}`]: `^${1 + (published % 2)}.0.0` } : {},
        });
      // The first request also fills the cache of versions.
      await attentionOf(quiet.owner);
      counts.push(await quiet.countStatements(() => attentionOf(quiet.owner)));
    }
    expect(counts[1]).toBe(counts[0]);

    const { rows, totalCount } = await attentionOf(quiet.owner);
    expect([new Set(rows).size, totalCount]).toEqual([37, 37]);
    for (const size of [1, 4, 11]) {
      const paged = [];
      for (
        let page = { pageInfo: { hasNextPage: true, endCursor: '' } };
        page.pageInfo.hasNextPage;
        paged.push(...page.rows)
      )
        page = await attentionOf(quiet.owner, `first: ${size}, after: "${page.pageInfo.endCursor}"`);
      expect(paged).toEqual(rows);
    }
  });
});
