import { SignJWT, UnsecuredJWT } from 'jose';
import { packageArchive } from '../../support/archive';
import { CLAIMS, trust } from '../../support/ci';
import { newKey, startIssuer } from '../../support/issuer';
import { eventually } from '../../support/process';
import { refusal, TestRegistry, useRegistry } from '../../support/registry';

const issuers = {};
const app = useRegistry(async () => {
  for (const name of ['github', 'gitlab', 'stranger']) issuers[name] = await startIssuer();
  return { PUBGATE_GITHUB_ISSUER: issuers.github.url, PUBGATE_GITLAB_ISSUER: `${issuers.gitlab.url}/` };
});
afterAll(() => Promise.all(Object.values(issuers).map((issuer) => issuer.close())));

const secondsAgo = (seconds) => Math.floor(Date.now() / 1000) - seconds;

describe.each([
  [
    'github',
    'repository',
    'repository_id',
    'repository_owner_id',
    'ref',
    'event_name',
    'workflow_ref',
    'pull_request_target',
  ],
  [
    'gitlab',
    'project_path',
    'project_id',
    'namespace_id',
    'ref_path',
    'pipeline_source',
    'ci_config_ref_uri',
    'merge_request_event',
  ],
])('%s', (provider, repositoryClaim, idClaim, ownerClaim, refClaim, eventClaim, workflowClaim, otherEvent) => {
  const REPOSITORY = 'Acme/Widgets';
  let name, uploader;
  const claimsFor = (tag, changes?) => ({ aud: app.url, ...CLAIMS[provider](REPOSITORY, tag), ...changes });
  const sign = (changes?, options?) => issuers[provider].sign(claimsFor('w-v3.0.0', changes), options);
  const jobFor = async (tag, changes?) =>
    app.anonymous.with({ token: await issuers[provider].sign(claimsFor(tag, changes)) });

  beforeAll(async () => {
    ({ name, uploader } = await app.package());
    await trust(uploader, name, {
      provider,
      repository: 'acme/widgets',
      tagPattern: 'w-v{{version}}',
      environment: 'Production',
      workflow: 'publish.yml',
    });
  });

  test('a job publishes its tag, and the version and the log say from where', async () => {
    const job = await jobFor('w-v2.0.0+1', { exp: secondsAgo(30) });
    await job.pub.list(name);
    expect(await job.publish(name, '2.0.0+1')).toBe(`Published ${name} 2.0.0+1.`);
    const { sha } = claimsFor('');
    const { package: found } =
      await uploader.query(`{ package(name: "${name}") { trustedPublishers { repositoryId } activityLog(first: 1) { nodes { summary } }
      latest { publishedBy provenance { provider repository commit ref commitUrl runUrl } } } }`);
    const site = `${issuers[provider].url}/${REPOSITORY}`;
    expect(found).toEqual({
      trustedPublishers: [{ repositoryId: '101' }],
      activityLog: { nodes: [{ summary: `Published ${name} 2.0.0+1 from ${REPOSITORY} at ${sha}` }] },
      latest: {
        publishedBy: null,
        provenance: {
          provider: provider.toUpperCase(),
          repository: REPOSITORY,
          commit: sha,
          ref: 'refs/tags/w-v2.0.0+1',
          commitUrl: `${site}${provider === 'gitlab' ? '/-' : ''}/commit/${sha}`,
          runUrl: `${site}/${provider === 'gitlab' ? '-/pipelines' : 'actions/runs'}/555`,
        },
      },
    });
  });

  const stranger =
    /^No package here trusts the '\w+' '[\w/]+' with the '\w+' \d+ and the '\w+' \d+\. A package's admins add a rule under Admin\. If the repository was recreated or moved, they add the same rule again\.$/;
  const mismatch = (claim) => new RegExp(`^For the rule of pkg_\\d+, '${claim}' is .*, but must be `);
  const workflowWith = (from, to) => () =>
    sign({ [workflowClaim]: claimsFor('w-v3.0.0')[workflowClaim].replace(from, to) });
  const unsigned = () => ({ ...claimsFor('w-v3.0.0'), iss: issuers[provider].url, exp: secondsAgo(-300) });

  test.each([
    ['another tag', () => sign({ [refClaim]: 'refs/tags/v3.0.0' }), 403, mismatch(refClaim)],
    ['a tag that holds no version', () => sign({ [refClaim]: 'refs/tags/w-v3' }), 403, mismatch(refClaim)],
    [
      'a branch that is named like the tag',
      () => sign({ ref: 'w-v3.0.0', [refClaim]: 'refs/heads/w-v3.0.0' }),
      403,
      mismatch(refClaim),
    ],
    ['another event', () => sign({ [eventClaim]: otherEvent }), 403, mismatch(eventClaim)],
    ['another environment', () => sign({ environment: 'staging' }), 403, mismatch('environment')],
    ['no environment', () => sign({ environment: undefined }), 403, /'environment' is missing/],
    ['another workflow', workflowWith('publish.yml', 'test.yml'), 403, mismatch(workflowClaim)],
    [
      'a workflow whose name only starts alike',
      workflowWith('publish.yml', 'publish.yml@x.yml'),
      403,
      mismatch(workflowClaim),
    ],
    [
      'the workflow of another repository',
      workflowWith(REPOSITORY, `evil/${REPOSITORY}`),
      403,
      mismatch(workflowClaim),
    ],
    ['another repository', () => sign({ [repositoryClaim]: 'evil/widgets' }), 403, stranger],
    ['another repository under the same name', () => sign({ [idClaim]: '102' }), 403, stranger],
    ['another owner under the same name', () => sign({ [ownerClaim]: '8' }), 403, stranger],
    ['no id', () => sign({ [idClaim]: undefined }), 403, new RegExp(`has no '${idClaim}'`)],
    [
      "pub.dev's audience beside ours",
      () => sign({ aud: [app.url, 'https://pub.dev'] }),
      401,
      /with the audience http/,
    ],
    ["pub.dev's audience", () => sign({ aud: 'https://pub.dev' }), 401, /with the audience http:\/\/127/],
    ['another issuer', () => issuers.stranger.sign(claimsFor('w-v3.0.0')), 401, /does not trust the issuer/],
    [
      "the other CI's issuer",
      () => issuers[provider === 'github' ? 'gitlab' : 'github'].sign(claimsFor('w-v3.0.0')),
      403,
      /has no/,
    ],
    [
      'another key',
      () => sign({}, { key: { ...newKey(), kid: issuers[provider].key.kid } }),
      401,
      /signature verification failed/,
    ],
    [
      'keys of its own',
      () => sign({}, { key: issuers.stranger.key, header: { jku: `${issuers.stranger.url}/keys` } }),
      401,
      /no applicable key/,
    ],
    ['a token past its five minutes', () => sign({ exp: secondsAgo(61) }), 401, /has expired.*five minutes/],
    ['a token that never expires', () => sign({ exp: undefined }), 401, /exp/],
    ['alg none', () => new UnsecuredJWT(unsigned()).encode(), 401, /RS256/],
    [
      'HS256 with the public key',
      () =>
        new SignJWT(unsigned())
          .setProtectedHeader({ alg: 'HS256' })
          .sign(Buffer.from(issuers[provider].key.publicKey.export({ type: 'spki', format: 'pem' }))),
      401,
      /RS256/,
    ],
    ['what only looks like a token', () => 'eyJa.b.c', 401, /not valid/],
  ])('%s is refused, and reads and changes nothing', async (_, makeToken, status, message) => {
    const [token, before] = [await makeToken(), await uploader.history(name)];
    for (const act of [(job) => job.pub.list(name), (job) => job.pub.begin()])
      await expect(act(app.anonymous.with({ token }))).rejects.toMatchObject({
        status,
        message: expect.stringMatching(message),
      });
    expect([await uploader.history(name), issuers.stranger.requests]).toEqual([before, []]);
  });

  test('a job publishes no other version, no other package, and no new name', async () => {
    const [job, other] = [await jobFor('w-v3.0.0'), await app.package()];
    await expect(job.publish(name, '3.0.1')).rejects.toThrow(/stands for 3.0.0, but the pubspec has 3.0.1/);
    for (const each of [other.name, 'brand_new'])
      await expect(job.publish(each, '3.0.0')).rejects.toThrow(/No rule of '\w+' matches/);
    const upload = await uploader.pub.send(await uploader.pub.begin(), packageArchive(name, '3.0.0'));
    await expect(job.pub.finish(upload)).rejects.toMatchObject({ status: 404 });
    expect(await uploader.versionsOf(name)).toEqual(['1.0.0', '2.0.0+1']);
  });
});

describe('the keys', () => {
  let issuer, own;
  const read = async (options?) =>
    own.anonymous
      .with({ token: await issuer.sign({ aud: own.url, ...CLAIMS.github('a/b', 'v1.0.0') }, options) })
      .get('/api/packages/a');
  const fetches = () => issuer.requests.filter((path) => path === '/keys').length;

  beforeEach(async () => {
    issuer = await startIssuer();
    own = await new TestRegistry().start({ PUBGATE_GITHUB_ISSUER: issuer.url });
    await own.owner.publish('a');
    await trust(own.owner, 'a', { repository: 'a/b' });
  });
  afterEach(() => Promise.all([own.stop(), issuer.close(), jest.restoreAllMocks()]));

  const stopClock = () => jest.spyOn(Date, 'now').mockReturnValue(Date.now());

  test('follow a rotation, and a flood of unknown ones does not flood the issuer', async () => {
    const clock = stopClock();
    expect((await read()).status).toBe(200);
    clock.mockReturnValue(Date.now() + 6000);
    for (let i = 0; i < 50; i++) expect((await read({ header: { kid: `unknown-${i}` } })).status).toBe(401);
    expect(fetches()).toBe(2);

    issuer.key = newKey();
    clock.mockReturnValue(Date.now() + 6000);
    expect([(await read()).status, fetches()]).toEqual([200, 3]);
  });

  test.each(['/keys', '/.well-known/openid-configuration'])(
    'are a 503 while %s is down, which is not flooded either',
    async (path) => {
      issuer.answers.set(path, [{}, 500]);
      stopClock();
      for (let i = 0; i < 20; i++)
        expect(await read()).toMatchObject(refusal(503, /cannot be fetched \(it answered 500\)/));
      expect(issuer.requests.filter((each) => each === path)).toHaveLength(1);
      jest.restoreAllMocks();
      issuer.answers.clear();
      await eventually(async () => (await read()).status === 200);
    },
  );
});
