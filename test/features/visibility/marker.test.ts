// Walks the schema and the route table, so that a field or a route that is added later is covered unasked.
import { getNamedType } from 'graphql';
import { createSchema } from '../../../src/gateway/graphql/schema';
import { ROUTES } from '../../../src/gateway/rest/routes';
import { packageArchive, sha256 } from '../../support/archive';
import { allowJobs, CLAIMS, serviceJob, trust } from '../../support/ci';
import { subscribe } from '../../support/events';
import { startIssuer } from '../../support/issuer';
import { eventually } from '../../support/process';
import { useRegistry } from '../../support/registry';
import { callOf, isLeaf, leafFields, pathsOf } from '../../support/schema-paths';

jest.setTimeout(300_000);

let issuer;
const app = useRegistry(
  async () => ({
    PUBGATE_GITHUB_ISSUER: (issuer = await startIssuer()).url,
    PUBGATE_ANONYMOUS_READ: 'true',
    PUBGATE_PUBLIC_PACKAGES: 'true',
    PUBGATE_DEFAULT_VISIBILITY: 'restricted',
  }),
  { withWorker: true },
);
afterAll(() => issuer.close());
const schema = createSchema();

const MARKER = 'zebracrossing';
const VERSION = `1.0.0+${MARKER}`;
const ARCHIVE = packageArchive('secret', VERSION, {
  description: MARKER,
  topics: [MARKER],
  homepage: `https://example.com/${MARKER}`,
  dependencies: { neighbour: 'any', [MARKER]: 'any' },
  files: {
    'README.md': `# ${MARKER} shared`,
    'CHANGELOG.md': MARKER,
    LICENSE: MARKER,
    'example/main.dart': `// ${MARKER}`,
    'lib/secret.dart': `/// ${MARKER}\nclass Zebracrossing {}`,
  },
});
const SIGNS = new RegExp(`${MARKER}|${sha256(ARCHIVE)}|keeper@`, 'i');

let callers, before, team, keeper;

/** A version that is not there stands in for the secret's, which an error would repeat. */
const samplesFor = (name) => ({
  name,
  package: name,
  version: name === 'secret' ? 'latest' : '1.0.0',
  dependency: name,
  search: 'secrets',
  path: '',
  'file.path': 'LICENSE',
  id: team,
  'user.id': 'new@example.com',
  String: 'unknown',
  ID: 'unknown',
  Boolean: true,
  Visibility: 'RESTRICTED',
});

const PATHS = pathsOf(Object.values(schema.getQueryType().getFields())).filter(
  ({ field, way }) => way.length === 1 || !isLeaf(field),
);

function queriesFor(name) {
  const samples = samplesFor(name);
  return PATHS.flatMap(({ field, way, query }) => {
    const selection = isLeaf(field) ? '' : `{ __typename ${leafFields(getNamedType(field.type), samples).join(' ')} }`;
    const isSearch = way[0].args.some((arg) => arg.name === 'search');
    return (isSearch ? [undefined, 'shared'] : [undefined]).map((search) =>
      query(selection, samples, { first: 2, search, package: name, email: 'visitor@example.com' }),
    );
  });
}

function routesFor(name, version) {
  const values = { package: name, version, file: `${version}.tar.gz`, id: 'unknown' };
  return ROUTES.filter(({ method }) => method === 'GET').flatMap(({ path }) => {
    const filled = path
      .replace('/archives/:file', `/archives/${name}-:file`)
      .replace(/:(\w+)(\(.*\))?/g, (_, key) => values[key] ?? 'unknown')
      .replace('files/*', 'files/LICENSE')
      .replace('*', `${name}/`);
    return path === '/api/search' ? [filled, `${filled}?q=shared`, `${filled}?q=${MARKER}`] : [filled];
  });
}

/** What differs from one asking to the next. */
const steady = (text) =>
  text.replace(
    /"(requestId|lastUsedAt|analyzedAt|generatedAt|expiresAt)":("[^"]*"|null)|uploads\/[\w-]+|"metrics":".*/g,
    '',
  );

async function askAll(caller, name, version) {
  const answers = {};
  const ask = async (question, request) => {
    const { status, text } = await request;
    expect([question, status >= 500 || text.includes('INTERNAL_SERVER_ERROR')]).toEqual([question, false]);
    answers[question] = `${status} ${steady(text)}`;
  };
  const questions = [
    ...[...new Set(queriesFor(name))].map((query) => () => ask(query, caller.post('/graphql', { query }))),
    ...routesFor(name, version).map((path) => () => ask(path, caller.get(path))),
  ];
  while (questions.length > 0) await Promise.all(questions.splice(0, 8).map((each) => each()));
  return answers;
}

const idle = () =>
  eventually(
    async () =>
      (await app.sql("SELECT id FROM jobs WHERE dueAt < ? AND status <> 'completed'", [Date.now() + 60_000])).length ===
      0,
  );

/** A lease of the neighbour's docs job, as its worker would hold it. */
async function jobToken() {
  const secret = 'pubgate_job';
  const ofNeighbour = "SELECT latestVersionId FROM packages WHERE name = 'neighbour'";
  await app.sql(`UPDATE jobs SET leaseHash = ?, dueAt = ? WHERE kind = 'docs' AND versionId IN (${ofNeighbour})`, [
    sha256(secret),
    Date.now() + 3_600_000,
  ]);
  return app.anonymous.with({ token: secret });
}

beforeAll(async () => {
  keeper = await app.user('member', 'keeper@example.com');
  const [stranger, removed, suspended, viewer, admin] = await Promise.all(
    ['member', 'member', 'member', 'viewer', 'admin'].map((role) => app.user(role)),
  );
  team = await app.publisher({});
  await app.user('member', 'new@example.com');
  await app.user('guest', 'visitor@example.com');
  // The stranger owns a package that the secret needs and that needs the secret, and so may ask for its impact.
  await stranger.publish('neighbour', '1.0.0', {
    dependencies: { secret: '^0.1.0' },
    files: { 'README.md': 'shared' },
  });
  await app.owner.must('PUT', '/api/packages/neighbour/visibility', { visibility: 'public' });
  await trust(stranger, 'neighbour', { repository: 'acme/neighbour' });
  await idle();
  const account = await app.serviceAccount();
  await allowJobs(app.owner, account);
  callers = {
    'a guest': await app.user('guest'),
    "a service account's token": account,
    "a service account's job": await serviceJob(account, issuer),
    'a stranger': stranger,
    'a viewer': viewer,
    'an anonymous reader': app.anonymous,
    'a removed reader': removed,
    'a suspended uploader': suspended,
    "an admin's token without admin": await admin.withToken({ scopes: ['publish', 'manage'] }),
    "a job's token": await jobToken(),
    'a CI job': app.anonymous.with({
      token: await issuer.sign({ aud: app.url, exp: 2 ** 32, ...CLAIMS.github('acme/neighbour', 'v2.0.0') }),
    }),
  };
  before = {};
  for (const [who, caller] of Object.entries(callers)) before[who] = await askAll(caller, 'neighbour', '1.0.0');

  const path = '/api/packages/secret';
  await keeper.pub.publish(ARCHIVE);
  await keeper.must('PUT', `${path}/uploaders/${suspended.email}`);
  await keeper.must('PUT', `${path}/readers/${removed.email}`);
  await keeper.must('POST', `${path}/advisories`, { summary: MARKER, details: MARKER, affected: 'any' });
  await keeper.mutate('retractVersion', { package: 'secret', version: VERSION, reason: MARKER });
  await idle();
  // Twice, since the cache keeps only what is asked for twice. The same URLs are asked for below.
  for (const reader of [removed, suspended]) for (const route of routesFor('secret', VERSION)) await reader.get(route);
  await keeper.must('DELETE', `${path}/readers/${removed.email}`);
  await app.owner.must('PUT', `${path}/publisher`, { publisherId: team });
  await trust(app.owner, 'secret', { repository: `acme/${MARKER}` });
  await app.owner.mutate('rescoreVersion', { package: 'neighbour', version: '1.0.0' });
  await idle();
  for (const route of [...routesFor('secret', VERSION), ...routesFor('secret', VERSION)]) await app.owner.get(route);
});

const leaksIn = (answers) =>
  Object.entries(answers)
    .filter(([, answer]) => SIGNS.test(answer))
    .map(([question]) => question);

test('the walk is valid, and finds the marker for someone who may read it', async () => {
  const [own, others] = [await askAll(app.owner, 'secret', VERSION), await askAll(app.owner, 'neighbour', '1.0.0')];
  expect(
    Object.entries({ ...own, ...others }).filter(
      ([question, answer]) => question[0] === '{' && !answer.startsWith('200'),
    ),
  ).toEqual([]);
  expect(leaksIn(own)).toEqual(
    expect.arrayContaining([
      '/api/packages/secret',
      '/api/packages/secret/advisories',
      `/documentation/secret/${VERSION}/secret/`,
    ]),
  );
  for (const field of ['packages(', 'dependents(', 'dependencies', 'impact(', 'publisher(', 'usages('])
    expect(leaksIn(others)).toContainEqual(expect.stringContaining(field));
});

describe.each([
  'a stranger',
  'a viewer',
  'an anonymous reader',
  'a removed reader',
  'a suspended uploader',
  "an admin's token without admin",
  "a job's token",
  'a CI job',
  'a guest',
  "a service account's token",
  "a service account's job",
])('%s', (who) => {
  test('finds no marker by its name, and is refused alike everywhere', async () => {
    const answers = await askAll(callers[who], 'secret', VERSION);
    expect(leaksIn(answers)).toEqual([]);
    const statuses = Object.keys(answers)
      .filter(
        (question) =>
          question[0] === '/' && question.includes('secret') && !/(activity-log|advisories)$/.test(question),
      )
      .map((question) => answers[question].slice(0, 3));
    expect(new Set(statuses)).toEqual(new Set([who === 'an anonymous reader' ? '401' : '403']));
    expect(answers['/api/packages/secret/advisories']).toMatch(/^404/);
  });

  test('gets, beside it, the very answers that they got before it existed', async () => {
    const answers = await askAll(callers[who], 'neighbour', '1.0.0');
    // The owner of the neighbour is told how many hidden packages they would strand, and has had it scored again.
    // The walk itself downloads it.
    const allowed = (text) => text.replace(/"((hidden\w*|stranded)Count|downloadCount30Days)":\d+/g, '');
    const changed = Object.keys(answers).filter(
      (question) =>
        allowed(answers[question]) !== allowed(before[who][question]) && !/activity-?log|download/i.test(question),
    );
    expect(changed.map((question) => [question, answers[question], before[who][question]])).toEqual([]);
    expect(leaksIn(answers)).toEqual([]);
  });

  test('hears no marker over a subscription, even from the start of the log', async () => {
    const after = `after: "${Array(16).fill(0).join('.')}"`;
    const [whole, secret, own] = await Promise.all(
      ['', 'package: "secret"', 'package: "neighbour"'].map((args) => subscribe(callers[who], `${args} ${after}`)),
    );
    await eventually(
      () => whole.failure && secret.failure && (own.failure || own.kinds().includes('PACKAGE_RESCORE_REQUESTED')),
    );
    expect([whole.events, secret.events, SIGNS.test(JSON.stringify([whole, secret, own]))]).toEqual([[], [], false]);
  });

  test('changes nothing of it, and learns nothing from being refused', async () => {
    const namesPackage = ({ args }) => args.some(({ type }) => 'package' in (getNamedType(type).getFields?.() ?? {}));
    for (const field of Object.values(schema.getMutationType().getFields()).filter(namesPackage)) {
      const { data, message } = await callers[who].graphql(
        `mutation { it: ${callOf(field, samplesFor('secret'))} { __typename } }`,
      );
      expect([field.name, data.it, message]).toEqual([
        field.name,
        null,
        expect.stringMatching(/^(secret is restricted|secret is not shared|This needs a credential)/),
      ]);
    }
  });
});

test('a guest finds no marker in an internal package either, and no address but their own', async () => {
  const guest = callers['a guest'];
  await app.owner.must('PUT', '/api/packages/secret/visibility', { visibility: 'internal' });
  const [secret, neighbour] = [await askAll(guest, 'secret', VERSION), await askAll(guest, 'neighbour', '1.0.0')];
  const addresses = JSON.stringify([secret, neighbour].map(Object.values)).match(
    /\w+@(example\.com|localhost|service\.invalid)/g,
  );
  expect([leaksIn(secret), leaksIn(neighbour), [...new Set(addresses)]]).toEqual([[], [], [guest.email]]);

  // A name that does not exist gets the very same answers.
  const absent = await askAll(guest, 'absent', VERSION);
  const ofSecret = JSON.parse(JSON.stringify(secret).replaceAll('secret', 'absent'));
  const paths = Object.keys(absent).filter((question) => question[0] === '/' && question.includes('absent'));
  expect(paths.map((path) => absent[path])).toEqual(paths.map((path) => ofSecret[path]));
});
