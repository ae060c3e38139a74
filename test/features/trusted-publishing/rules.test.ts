import { packageArchive } from '../../support/archive';
import { CLAIMS, githubJob, trust } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { refusal, useRegistry } from '../../support/registry';

let issuer;
const app = useRegistry(async () => ({ PUBGATE_GITHUB_ISSUER: (issuer = await startIssuer()).url }));
afterAll(() => issuer.close());

async function trusted(tag = 'v2.0.0') {
  const fixture = await app.package();
  const repository = `acme/${fixture.name}`;
  const { trustedPublishers } = await trust(fixture.uploader, fixture.name, { repository });
  return { ...fixture, repository, rule: trustedPublishers[0], job: await githubJob(app, issuer, repository, tag) };
}

const rulesOf = async (path) => (await app.owner.must('GET', `${path}/trusted-publishing`)).trustedPublishers;
const lastEntry = async () =>
  (await app.owner.query('{ activityLog(first: 1) { nodes { summary } } }')).activityLog.nodes[0].summary;

test.each([
  [{ repository: 'https://github.com/acme/widgets' }, 400, /"repository"/],
  [{ tagPattern: 'v1' }, 400, /"tagPattern"/],
  [{ tagPattern: '{{version}}-{{version}}' }, 400, /"tagPattern"/],
  [{ tagPattern: "v{{version}}'; rm" }, 400, /"tagPattern"/],
  [{ workflow: '../publish.yml' }, 400, /"workflow"/],
  [{ provider: 'gitlab' }, 409, /PUBGATE_GITLAB_ISSUER/],
])('a rule with %j is refused', async (change, status, message) => {
  const { uploader, path } = await app.package();
  const rule = { provider: 'github', repository: 'acme/widgets', tagPattern: 'v{{version}}', ...change };
  expect(await uploader.post(`${path}/trusted-publishing/rules`, rule)).toMatchObject(refusal(status, message));
  expect(await rulesOf(path)).toEqual([]);
});

test('the same rule is added once, and one that is removed ends an upload under way', async () => {
  const { name, uploader, path, repository, rule, job } = await trusted();
  await trust(uploader, name, {
    repository: `${repository.toUpperCase()}.git`,
    tagPattern: 'refs/tags/v{{version}}',
    environment: ' ',
  });
  const location = await job.pub.send(await job.pub.begin(), packageArchive(name, '2.0.0'));
  await uploader.must('DELETE', `${path}/trusted-publishing/rules/${rule.id}`);
  await expect(job.pub.finish(location)).rejects.toMatchObject({ status: 403 });
  expect(await uploader.history(name)).toEqual([
    'version_published',
    'trusted_publisher_added',
    'trusted_publisher_removed',
  ]);
});

test('a package that requires it refuses people, and takes its job', async () => {
  const { name, uploader, path, job } = await trusted();
  await uploader.must('PUT', `${path}/trusted-publishing`, { isRequired: true });
  await expect(uploader.publish(name, '1.1.0')).rejects.toMatchObject({
    status: 403,
    message: expect.stringMatching(/only by its trusted CI jobs/),
  });
  expect(await uploader.query(`{ package(name: "${name}") { viewerCanPublish } }`)).toEqual({
    package: { viewerCanPublish: false },
  });
  await job.publish(name, '2.0.0');
  await uploader.must('PUT', `${path}/trusted-publishing`, { isRequired: false });
  await uploader.publish(name, '2.1.0');
  expect((await uploader.history(name)).slice(2)).toEqual([
    'trusted_publishing_required',
    'version_published',
    'trusted_publishing_optional',
    'version_published',
  ]);
});

test('a job reads what is internal, and what is restricted only with its own publisher or such a rule', async () => {
  const [own, sibling, twin, foreign, internal] = [
    await app.package(),
    await app.package(),
    await app.package(),
    await app.package(),
    await app.package(),
  ];
  const publisherId = await app.publisher({});
  for (const { path } of [own, sibling]) await app.owner.must('PUT', `${path}/publisher`, { publisherId });
  for (const { path } of [own, sibling, twin, foreign])
    await app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
  for (const { name } of [own, twin]) await trust(app.owner, name, { repository: 'acme/mono' });
  await trust(app.owner, foreign.name, { repository: 'acme/mono', environment: 'guarded' });

  const job = await githubJob(app, issuer, 'acme/mono', 'v2.0.0');
  const { packages } = await job.must('GET', '/api/package-name-completion-data');
  const seen = await Promise.all(
    [own, sibling, twin, foreign, internal].map(async ({ name, path }) => [
      (await job.get(path)).status,
      packages.includes(name),
    ]),
  );
  expect(seen).toEqual([
    [200, true],
    [200, true],
    [200, true],
    [403, false],
    [200, true],
  ]);
  await expect(job.publish(sibling.name, '2.0.0')).rejects.toMatchObject({ status: 403 });
});

describe('a rule does not outlive the rights behind it unnoticed', () => {
  test('a change of publisher removes it, and so does the trash', async () => {
    const { name, path, repository, job } = await trusted();
    await app.owner.must('PUT', `${path}/publisher`, { publisherId: await app.publisher({}) });
    expect([await rulesOf(path), (await job.get(path)).status]).toEqual([[], 403]);
    await trust(app.owner, name, { repository });
    await app.owner.must('PUT', `${path}/publisher`, { publisherId: null });
    expect(await rulesOf(path)).toEqual([]);
    await trust(app.owner, name, { repository });
    await app.owner.must('DELETE', path);
    expect((await job.get('/api/search')).status).toBe(403);
  });

  test.each([
    ['removed', ({ path, uploader }) => app.owner.must('DELETE', `${path}/uploaders/${uploader.email}`)],
    ['deactivated', ({ uploader }) => app.owner.must('PUT', `/api/admin/users/${uploader.id}`, { isActive: false })],
    ['deleted', ({ uploader }) => app.owner.must('DELETE', `/api/admin/users/${uploader.id}`)],
  ])('when who added it is %s, the rule and the log say so', async (_, remove) => {
    const fixture = await trusted();
    await app.owner.must('PUT', `${fixture.path}/uploaders/${app.owner.email}`);
    expect(fixture.rule).toMatchObject({ addedBy: fixture.uploader.email, isOrphaned: false });
    await remove(fixture);
    expect(await rulesOf(fixture.path)).toMatchObject([{ addedBy: fixture.uploader.email, isOrphaned: true }]);
    expect(await lastEntry()).toContain(`rules that they added stay in force for ${fixture.name}`);
  });

  test("a publisher's admins see the rules of a member whom they remove, and no others", async () => {
    const [{ uploader }, { name, path }, lead] = [await trusted(), await app.package(), await app.user()];
    const publisherId = await app.publisher({ admins: [lead, uploader] });
    await app.owner.must('PUT', `${path}/publisher`, { publisherId });
    await trust(uploader, name, { repository: 'acme/team' });
    await lead.must('DELETE', `/api/publishers/${publisherId}/members/${uploader.id}`);
    expect(await lastEntry()).toMatch(new RegExp(`stay in force for ${name}$`));

    const ask = (actor, filter) =>
      actor.graphql(
        `{ addedTrustedPublishers(addedById: "${uploader.id}" ${filter}) { totalCount nodes { packageName isOrphaned } } }`,
      );
    expect((await ask(lead, `publisherId: "${publisherId}"`)).data.addedTrustedPublishers.nodes).toEqual([
      { packageName: name, isOrphaned: true },
    ]);
    expect((await ask(lead, '')).code).toBe('FORBIDDEN');
    expect((await ask(app.owner, '')).data.addedTrustedPublishers.totalCount).toBe(2);
  });
});

describe('a pinned repository', () => {
  const jobOf = async (repository, tag, id) =>
    app.anonymous.with({
      token: await issuer.sign({ aud: app.url, ...CLAIMS.github(repository, tag), repository_id: id }),
    });

  test('is pinned in every rule, earlier or later, of any package', async () => {
    const [{ name, uploader, repository, job }, earlier, later] = [
      await trusted(),
      await app.package(),
      await app.package(),
    ];
    await trust(earlier.uploader, earlier.name, { repository });
    await job.publish(name, '2.0.0');
    await trust(uploader, name, { repository, workflow: 'publish.yml' });
    await trust(later.uploader, later.name, { repository });
    const newHolder = await jobOf(repository, 'v3.0.0', '999');
    for (const each of [name, earlier.name, later.name])
      await expect(newHolder.publish(each, '3.0.0')).rejects.toThrow(/add the same rule again/);
  });

  test('is unpinned in one package when its rule is added again, as the error advises', async () => {
    const [{ name, path, uploader, repository, job }, other] = [await trusted(), await app.package()];
    await trust(other.uploader, other.name, { repository });
    await job.publish(name, '2.0.0');
    await trust(uploader, name, { repository });
    expect(await lastEntry()).toMatch(/^Unpinned .* from the id 101/);
    const recreated = await jobOf(repository, 'v3.0.0', '202');
    await recreated.publish(name, '3.0.0');
    await expect(recreated.publish(other.name, '3.0.0')).rejects.toMatchObject({ status: 403 });
    expect(await rulesOf(path)).toMatchObject([{ repositoryId: '202' }]);
  });
});

test('the jobs of one repository share the limit on unfinished uploads, whatever their tags', async () => {
  const { repository, job } = await trusted();
  await app.sql('DELETE FROM uploads');
  await Promise.all(Array.from({ length: 100 }, () => job.pub.begin()));
  const otherTag = await githubJob(app, issuer, repository, 'v3.0.0');
  expect(await otherTag.get('/api/packages/versions/new')).toMatchObject(refusal(429, /100 unfinished uploads/));
  await app.sql('DELETE FROM uploads');
});
