import fc from 'fast-check';
import { matchesRef } from '../../../src/features/service-accounts/authenticate';
import { allowJobs, serviceJob, trust } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { refusal, uniqueName, useRegistry } from '../../support/registry';

let github, gitlab;
const app = useRegistry(async () => ({
  PUBGATE_GITHUB_ISSUER: (github = await startIssuer()).url,
  PUBGATE_GITLAB_ISSUER: (gitlab = await startIssuer()).url,
}));
afterAll(() => Promise.all([github.close(), gitlab.close()]));

async function accountWith(...rules) {
  const account = await app.serviceAccount();
  for (const rule of rules) await allowJobs(app.owner, account, rule);
  return account;
}
const search = (actor) => actor.get('/api/search');

test('a job publishes a new name from a branch, and the version and the log say which job it was', async () => {
  const [account, name] = [await accountWith({ scopes: ['read'] }, { refPattern: 'refs/heads/main' }), uniqueName()];
  await (await serviceJob(account, github)).publish(name);
  const { package: pkg } = await app.owner.query(
    `{ package(name: "${name}") { uploaders { email } latest { provenance { ref } } activityLog { nodes { actor { email } token { name } } } } }`,
  );
  expect(pkg).toEqual({
    uploaders: [{ email: account.email }],
    latest: { provenance: { ref: 'refs/heads/main' } },
    activityLog: {
      nodes: [{ actor: { email: account.email }, token: { name: `acme/${account.name} at refs/heads/main` } }],
    },
  });
  const other = await serviceJob(account, github, { ref: 'refs/heads/other' });
  await expect(other.publish(name, '2.0.0')).rejects.toThrow(/No rule lets this job publish from 'refs\/heads\/other'/);
});

test.each([
  ['github', { event_name: 'pull_request', ref: 'refs/pull/1/merge' }],
  ['github', { event_name: 'pull_request_target' }],
  ['github', { event_name: 'workflow_run' }],
  ['github', { ref: 'refs/pull/1/head' }],
  ['gitlab', { pipeline_source: 'merge_request_event' }],
  ['gitlab', { pipeline_source: 'parent_pipeline' }],
])('a job on %s with %j reads, and never publishes', async (provider, claims) => {
  const job = await serviceJob(await accountWith({ provider }), { github, gitlab }[provider], claims, provider);
  expect((await search(job)).status).toBe(200);
  await expect(job.publish(uniqueName())).rejects.toThrow(/can only read/);
});

test('a token works only for the account, provider and ref of a rule', async () => {
  const [account, other] = [await accountWith({ refPattern: 'refs/heads/main' }), await accountWith({})];
  const audience = (name) => `${app.url}/service-accounts/${name}`;
  for (const [claims, expected] of [
    [{}, { status: 200 }],
    [{ aud: `${audience(account.name)}/` }, { status: 200 }],
    [{ aud: audience(other.name) }, refusal(403, /No active service account/)],
    [{ aud: audience('absent') }, refusal(403, /No active service account/)],
    [{ aud: app.url }, refusal(403, /No package here trusts/)],
    [{ aud: [app.url, audience(account.name)] }, refusal(403, /several audiences/)],
    [{ aud: ['https://pub.dev', audience(account.name)] }, refusal(401, /"aud"/)],
    [{ aud: `https://elsewhere.example/service-accounts/${account.name}` }, refusal(401, /"aud"/)],
    [{ ref: 'refs/heads/main2' }, refusal(403, /matches the ref/)],
    [{ exp: 1 }, refusal(401, /expired/)],
  ])
    expect([claims, await search(await serviceJob(account, github, claims))]).toMatchObject([claims, expected]);
  expect(await search(await serviceJob(account, gitlab, {}, 'gitlab'))).toMatchObject(refusal(403));
});

test('the first request pins the rules of accounts and packages alike, and adding the rule again unpins it', async () => {
  const [account, { name, uploader }] = [await accountWith({ scopes: ['read'] }), await app.package()];
  const repository = `acme/${account.name}`;
  await search(await serviceJob(account, github));
  expect((await trust(uploader, name, { repository })).trustedPublishers[0].repositoryId).toBe('101');
  for (const claims of [{ repository_id: '666' }, { repository_owner_id: '666' }])
    expect((await search(await serviceJob(account, github, claims))).status).toBe(403);

  await allowJobs(app.owner, account, { scopes: ['read'] });
  expect((await search(await serviceJob(account, github, { repository_id: '102' }))).status).toBe(200);
  expect((await search(await serviceJob(account, github))).status).toBe(403);
});

test('a package that requires trusted publishing takes only its own rules', async () => {
  const [account, { name, uploader, path }] = [await accountWith({}), await app.package()];
  await uploader.must('PUT', `${path}/uploaders/${account.email}`);
  await trust(uploader, name, { repository: `acme/${account.name}` });
  await uploader.must('PUT', `${path}/trusted-publishing`, { isRequired: true });
  for (const actor of [account, await serviceJob(account, github, { ref: 'refs/tags/v2.0.0' })])
    await expect(actor.publish(name, '2.0.0')).rejects.toThrow(/only by its trusted CI jobs/);
});

test('a rule with bad input gets a 400 that names the field', async () => {
  const account = await accountWith();
  for (const [field, values] of Object.entries({
    repository: ['', 'acme', 'https://github.com/acme/app', 'acme/*'],
    refPattern: ['', 'main', '*', 'refs/a b', `refs/${'a'.repeat(255)}`],
    scopes: [[], ['manage'], ['read', 'admin']],
  }))
    for (const value of values)
      await expect(allowJobs(app.owner, account, { [field]: value })).rejects.toThrow(new RegExp(`400.*${field}`));
  await expect(allowJobs(app.owner, await app.user())).rejects.toThrow(/400.*userId/);
});

test('a ref pattern matches as a regular expression with .* for each star would', () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  const agrees = (pattern, ref) =>
    matchesRef(pattern, ref) === new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(ref);
  fc.assert(fc.property(text('a', '/', '*'), text('a', '/'), agrees), { seed: 27, numRuns: 5000 });
});
