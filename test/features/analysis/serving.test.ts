import { analysed } from '../../support/analysis';
import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry({}, { withWorker: true });

let name, path, docs;
beforeAll(async () => {
  ({ name, path } = await app.package(['1.0.0+1']));
  await analysed(app.owner, name);
  await app.owner.must('PUT', `${path}/uploaders/${app.owner.email}`);
  await app.owner.publish(name, '2.0.0');
  await analysed(app.owner, name);
  docs = `/documentation/${name}`;
});

test('without Dart, a score and docs appear by themselves', async () => {
  expect(await app.owner.must('GET', `${path}/versions/2.0.0/scoring-report`)).toMatchObject({
    status: 'completed',
    engine: 'builtin',
    grantedPoints: 20,
    maxPoints: 60,
  });
  expect(await app.owner.must('GET', `${path}/versions/1.0.0+1/score`)).toEqual(
    await app.owner.must('GET', `${path}/score`),
  );
  expect(await app.owner.must('GET', `${path}/dartdoc-status`)).toMatchObject({
    status: 'completed',
    engine: 'builtin',
    docsUrl: `${app.url}${docs}/2.0.0/`,
  });
});

test('pages need a credential, and are never publicly cacheable', async () => {
  expect(await app.anonymous.get(`${docs}/latest/style.css`)).toMatchObject(refusal(401));
  for (const encoding of ['gzip', 'identity']) {
    const { text, headers } = await app.owner.get(`${docs}/latest/${name}/`, { 'accept-encoding': encoding });
    expect(text).toContain('The answer.');
    expect([headers.get('cache-control'), headers.get('content-encoding') ?? 'identity']).toEqual([
      'private, no-cache',
      encoding,
    ]);
  }
});

test('a folder gets its slash, and nothing outside the docs is found', async () => {
  for (const [from, to] of [
    ['', '/latest/'],
    ['/', '/latest/'],
    ['/2.0.0', '/2.0.0/'],
    [`/latest/${name}`, `/latest/${name}/`],
  ]) {
    expect((await app.owner.get(docs + from)).headers.get('location')).toBe(app.url + docs + to);
  }
  for (const page of ['latest/none.html', 'latest/constructor', 'latest/..%2F..%2Fpubgate.sqlite', '9.0.0/']) {
    expect(await app.owner.get(`${docs}/${page}`)).toMatchObject(refusal(404));
  }
});

test('latest follows retraction and deletion', async () => {
  const shown = async () => /<title>.* (\S+)<\/title>/.exec((await app.owner.get(`${docs}/latest/`)).text)[1];
  for (const [isRetracted, version] of [
    [true, '1.0.0+1'],
    [false, '2.0.0'],
  ]) {
    await app.owner.must('PUT', `${path}/versions/2.0.0/options`, { isRetracted });
    expect(await shown()).toBe(version);
  }
  await app.owner.must('DELETE', `/api/admin/packages/${name}/versions/2.0.0`);
  expect(await shown()).toBe('1.0.0+1');
  expect(await app.owner.get(`${docs}/2.0.0/`)).toMatchObject(refusal(404));
});
