import { analysed } from '../../support/analysis';
import { startMockUpstream } from '../../support/mock-upstream';
import { refusal, useRegistry } from '../../support/registry';

let upstream;
const app = useRegistry(
  async () => ({
    PUBGATE_PUBLIC_PACKAGES: 'true',
    PUBGATE_UPSTREAM_URL: (upstream = await startMockUpstream()).url,
  }),
  { withWorker: true },
);
afterAll(() => upstream.close());

const hosted = () => ({ hosted: app.url, version: 'any' });
const share = (name, reader) => app.owner.must('PUT', `/api/packages/${name}/readers/${reader}`);
const setVisibility = (name, visibility) => app.owner.must('PUT', `/api/packages/${name}/visibility`, { visibility });
const namesFor = async (actor) => (await actor.query('{ packageNames }')).packageNames;

test('a guest sees what names them, directly or through a publisher, and the publishers of that', async () => {
  const guest = await app.user('guest');
  const [customers, team, hidden] = [
    await app.publisher({ members: [guest] }),
    await app.publisher({}),
    await app.publisher({}),
  ];
  for (const name of ['direct', 'through', 'owned', 'other']) await app.owner.publish(name);
  await app.owner.must('PUT', '/api/packages/direct/publisher', { publisherId: team });
  await app.owner.must('PUT', '/api/packages/owned/publisher', { publisherId: customers });
  await share('direct', guest.email);
  await share('through', customers);
  expect([await namesFor(guest), await guest.query('{ publishers { nodes { id } } }')]).toEqual([
    ['direct', 'through'],
    { publishers: { nodes: [{ id: team }] } },
  ]);

  const rename = async (publisherId) =>
    (await guest.mutate('renamePublisher', { publisherId, displayName: 'a' })).message;
  expect(await rename(hidden)).toBe(await rename('absent'));
  expect(await app.owner.put(`/api/publishers/${team}/members/${guest.id}`, { role: 'admin' })).toMatchObject(
    refusal(400, /is a guest/),
  );
  expect(await app.owner.put(`/api/packages/other/uploaders/${guest.email}`)).toMatchObject(refusal(400, /is a guest/));
  await expect(guest.publish('brand_new')).rejects.toThrow(/is a guest/);
});

test('any other name is a 403, even while its listing is cached', async () => {
  const [guest, { name: internal }, { name: deleted }] = [
    await app.user('guest'),
    await app.package(),
    await app.package(),
  ];
  upstream.add('proxied', { '1.0.0': {} });
  await share(deleted, guest.email);
  await app.owner.must('DELETE', `/api/packages/${deleted}`);
  for (const name of [internal, deleted, 'proxied', 'absent']) {
    for (const path of [`/api/packages/${name}`, `/api/archives/${name}-1.0.0.tar.gz`]) {
      for (let count = 0; count < 3; count++) await app.owner.get(path);
      expect(await guest.get(path)).toMatchObject(refusal(403, /is not shared with the guest/));
    }
  }
});

test('before a guest is added, the dependencies that they could not read are listed', async () => {
  const [guest, caller] = [await app.user('guest'), await app.user()];
  const customers = await app.publisher({ members: [guest, await app.user('guest')] });
  for (const name of ['behind_secret', 'deep', 'granted']) await app.owner.publish(name);
  await app.owner.publish('secret', '1.0.0', { dependencies: { behind_secret: hosted() } });
  await setVisibility('secret', 'restricted');
  await share('granted', guest.email);
  await caller.publish('own', '1.0.0', { dependencies: { deep: 'any', top: hosted() } });
  // This version needs nothing, but it is not the one that the constraint selects.
  await caller.publish('own', '2.0.0');
  const elsewhere = { hosted: 'https://example.com', version: 'any' };
  await caller.publish('top', '1.0.0', {
    dependencies: {
      own: { ...hosted(), version: '^1.0.0' },
      granted: hosted(),
      secret: hosted(),
      proxied: hosted(),
      http: 'any',
      other: elsewhere,
    },
  });

  async function missing(args) {
    const { package: pkg } = await caller.query(
      `{ package(name: "top") { unreadableDependencies(${args}) { name package { viewerCanAdminister } } } }`,
    );
    return pkg.unreadableDependencies
      .map(({ name, package: its }) => name + (its?.viewerCanAdminister ? '!' : ''))
      .join(' ');
  }
  expect(await missing(`email: "${guest.email.toUpperCase()}"`)).toBe('deep own! proxied secret');
  expect(await missing(`publisherId: "${customers}"`)).toBe('deep granted own! proxied secret');
  expect(await missing(`email: "${caller.email}"`)).toBe('');
  await expect(missing('email: null')).rejects.toThrow(/either .*email/);
});

test("a shared package's score report says nothing to a guest about its dependencies", async () => {
  const [guest, hidden] = [await app.user('guest'), await app.package(['1.0.0', '7.7.7'])];
  const { name, path } = await app.package(['1.0.0'], { dependencies: { [hidden.name]: '^1.0.0' } });
  await share(name, guest.email);
  await analysed(app.owner, name);
  const reports = await Promise.all(
    [app.owner, guest].map((actor) => actor.get(`${path}/versions/1.0.0/scoring-report`)),
  );
  expect(reports.map(({ status, text }) => [status, text.includes('7.7.7')])).toEqual([
    [200, true],
    [200, false],
  ]);
});

test('a guest reads a public package only while public packages are on, and counts in its preview', async () => {
  const [guest, { name }] = [await app.user('guest'), await app.package()];
  await setVisibility(name, 'public');
  const { package: pkg } = await app.owner.query(
    `{ package(name: "${name}") { visibilityPreview(visibility: INTERNAL) { losingUsers { nodes { role } } } } }`,
  );
  expect(new Set(pkg.visibilityPreview.losingUsers.nodes.map(({ role }) => role))).toEqual(new Set(['GUEST']));
  expect([await namesFor(guest), await guest.versionsOf(name)]).toEqual([[name], ['1.0.0']]);

  await app.restart({ PUBGATE_PUBLIC_PACKAGES: 'false' });
  expect([await namesFor(guest), (await guest.get(`/api/packages/${name}`)).status]).toEqual([[], 403]);
});
