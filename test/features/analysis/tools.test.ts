import { parse } from 'yaml';
import { analysed, jobsOf, steer, useStandIns } from '../../support/analysis';
import { eventually, isRunning } from '../../support/process';
import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry(useStandIns, { withWorker: true });
const impatient = useRegistry(() => ({ ...useStandIns(), PUBGATE_JOB_TIMEOUT_SECONDS: '4' }), { withWorker: true });

/** Both jobs' reasons for their first failure. The package is then deleted, to spare the retries. */
async function errorsOf(registry, behaviour) {
  const tool = steer(behaviour);
  const { name, path, uploader } = await registry.package(['1.0.0'], { control: tool.control });
  const errors = await eventually(async () => {
    const reasons = (await jobsOf(registry.owner, name)).map(({ error }) => error);
    return reasons.every(Boolean) && reasons;
  });
  await uploader.must('DELETE', path);
  return { errors, tool };
}

test('the tools give the score and the docs', async () => {
  const { name, uploader } = await app.package();
  const { score, docs } = await analysed(uploader, name);
  expect(score).toMatchObject({ engine: 'pana', grantedPoints: 20, maxPoints: 30, tags: ['sdk:dart'] });
  expect(score.sections[0].summary).toBe(
    '<h3>Fine &lt;script&gt;alert(1)&lt;/script&gt;</h3>\n<details>`List&lt;int&gt;`</details>',
  );
  expect(docs).toMatchObject({ engine: 'dartdoc', url: `${app.url}/documentation/${name}/1.0.0/` });

  const page = (path) => uploader.get(`/documentation/${name}/latest/${path}`);
  expect((await page('')).text).toBe('<h1>Docs</h1>');
  expect((await page('static/app.js')).headers.get('content-type')).toMatch(/^text\/plain/);
  expect(await page('link/dart/pub-tokens.json')).toMatchObject(refusal(404));
});

test('they get a clean environment, harmless options, and a token that only reads while they run', async () => {
  jest.replaceProperty(requireNatively('node:process'), 'env', {
    ...process.env,
    AWS_SECRET_ACCESS_KEY: 'not for tools',
  });
  const tool = steer('hold docs');
  const options =
    'dartdoc:\n  tools: {x: {command: [x.sh]}}\n  exclude: [a]\n  categories: {A: {markdown: doc/a.md}, B: {markdown: ../../task.json}}';
  const fields = { control: tool.control, resolution: 'workspace', files: { 'dartdoc_options.yaml': options } };
  const { name, path, uploader } = await app.package(['1.0.0'], fields);
  const run = await eventually(() => tool.docsRuns()[0]);

  expect(Object.keys(run.env).filter((key) => /PUBGATE|PUB_HOSTED|AWS|npm|JEST/.test(key))).toEqual([]);
  expect(run.pubspec).not.toHaveProperty('resolution');
  expect(parse(run.options)).toEqual({ dartdoc: { exclude: ['a'], categories: { A: { markdown: 'doc/a.md' } } } });
  const job = app.anonymous.with({ token: run.token }, run.url);
  expect(await job.versionsOf(name)).toEqual(['1.0.0']);
  for (const route of [`${path}/uploaders`, '/api/packages/versions/new'])
    expect(await job.get(route)).toMatchObject(refusal(401));

  tool.set('');
  await analysed(uploader, name);
  expect(await job.get(path)).toMatchObject(refusal(401));
});

describe('on a registry that proxies', () => {
  const proxying = useRegistry(() => ({ ...useStandIns(), PUBGATE_UPSTREAM_URL: app.url }), { withWorker: true });

  test('it is the tools’ default server', async () => {
    const tool = steer();
    await proxying.owner.publish('resolved_here', '1.0.0', { control: tool.control });
    const { env, url } = await eventually(() => tool.scoreRuns()[0]);
    expect(env.PUB_HOSTED_URL).toBe(url);
  });
});

test.each([{ dependencies: { flutter: { sdk: 'flutter' } } }, { environment: { sdk: '^3.0.0', flutter: 'any' } }])(
  'the Flutter package %j gets the flutter beside dart, and its example is left alone',
  async (fields) => {
    const { name } = await app.package(['1.0.0'], { ...fields, files: { 'example/pubspec.yaml': 'name: example' } });
    expect(await analysed(app.owner, name)).toMatchObject({ score: { engine: 'pana' }, docs: { engine: 'dartdoc' } });
  },
);

test('where pana fails for good on a first score, the built-in engine stands in and says why', async () => {
  const { name: ahead } = await app.package(['1.0.0', '2.0.0']);
  const hosted = `http://localhost:${app.server.port}`;
  const { name } = await app.package(['1.0.0'], { dependencies: { [ahead]: { hosted, version: '^1.0.0' } } });
  expect(await analysed(app.owner, name)).toMatchObject({
    score: { status: 'FAILED', engine: 'builtin', standInReason: expect.stringContaining(`401 for ${ahead}`) },
    docs: { engine: 'dartdoc', standInReason: null },
  });
});

test.each([
  ['exit 1', /exit code 1: It broke, using \[token\]$/, /exit code 1: It broke, using \[token\]$/],
  ['garbage', /other than its JSON report: <garbage>/, /without writing index.html/],
  ['no report', /no report: Unreadable pubspec/, /without writing index.html/],
  ['flood', /printed more than 16 MiB/, /printed more than 16 MiB/],
])('%s is stored as the reason for a failure', async (behaviour, ...reasons) => {
  expect((await errorsOf(app, behaviour)).errors).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
});

test('a hang ends at the time limit, with every process that it started', async () => {
  const { errors, tool } = await errorsOf(impatient, 'hang');
  expect(errors).toEqual(Array(2).fill(expect.stringMatching(/time limit of 4 seconds/)));
  const pids = [tool.scoreRuns()[0], tool.docsRuns()[0]].flatMap((run) => run.pids);
  expect(pids).toHaveLength(4);
  await eventually(() => !pids.some(isRunning));
});
