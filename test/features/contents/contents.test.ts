import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { TaskLimitError, WorkerPool } from '../../../src/base/worker-pool';
import { LICENSE } from '../../../src/cli/demo-data/pages';
import { analysed, filesRead } from '../../support/analysis';
import { PNG } from '../../support/archive';
import { pubgate } from '../../support/process';
import { refusal, useRegistry } from '../../support/registry';
import { filesUnder } from '../../support/storage';

const app = useRegistry({}, { withWorker: true });

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
const bundles = () => app.storedFiles().filter((file) => file.startsWith('contents'));
const latestOf = async (name, fields, actor = app.owner) =>
  (await actor.query(`{ package(name: "${name}") { latest { ${fields} } } }`)).package.latest;

async function published(files, fields = {}) {
  const pkg = await app.package(['1.0.0+1'], { files, ...fields });
  await filesRead(app.owner, pkg.name);
  return { ...pkg, files: `${pkg.path}/versions/1.0.0%2B1/files` };
}

test('a page has its example, screenshots, licence and what to import', async () => {
  const { name, files } = await published(
    {
      'example/main.dart': 'void main() {}',
      'example/README.md': 'A stub',
      'doc/é #1.png': PNG,
      'a.html': '',
      LICENSE,
    },
    {
      topics: ['HTTP', 'Two words', 7],
      platforms: { web: null, android: null, amiga: null },
      environment: { sdk: '^3.0.0', flutter: '>=3.0.0' },
      screenshots: [{ description: 'One', path: './doc/é #1.png' }, { path: 'gone.png' }, { path: 'a.html' }, 'odd'],
    },
  );
  await analysed(app.owner, name);
  const url = `${app.url}${files}/doc/%C3%A9%20%231.png`;
  expect(
    await latestOf(
      name,
      'example { path text html } screenshots { description url } license { spdxId path } libraries topics platforms usesFlutter',
    ),
  ).toEqual({
    example: { path: 'example/main.dart', text: 'void main() {}', html: expect.stringContaining('hljs-keyword') },
    screenshots: [{ description: 'One', url }],
    license: { spdxId: 'MIT', path: 'LICENSE' },
    libraries: [`${name}.dart`],
    topics: ['http', 'two-words'],
    platforms: ['android', 'web'],
    usesFlutter: true,
  });
  const response = await app.owner.pub.request(url);
  expect([response.headers.get('content-type'), Buffer.from(await response.arrayBuffer())]).toEqual(['image/png', PNG]);
});

test('what a README refers to is served, also through other documents, and none of it as a page', async () => {
  const { name, files, path, uploader } = await published({
    'README.md': '[guide](doc/guide.md) [page](a.html) [script](a.js) [paper](a.pdf)',
    'doc/guide.md': '<img src="../a.svg">',
    'a.svg': SVG,
    'a.html': '<script>alert(1)</script>',
    'a.js': 'alert(1)',
    'a.pdf': Buffer.from([1, 2, 0]),
    'unnamed.txt': '',
  });
  const served = async (file) => {
    const { headers } = await uploader.get(`${files}/${file}`);
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none';.* sandbox$/);
    return `${headers.get('content-type')} ${headers.get('content-disposition')}`;
  };
  expect(await Promise.all(['a.svg', 'a.html', 'a.js', 'a.pdf'].map(served))).toEqual([
    'image/svg+xml attachment',
    'text/plain; charset=utf-8 inline',
    'text/plain; charset=utf-8 inline',
    'application/octet-stream attachment',
  ]);
  for (const file of ['unnamed.txt', 'constructor', '', '..%2Fa.svg'])
    expect(await uploader.get(`${files}/${file}`)).toMatchObject(refusal(404));
  expect(
    await latestOf(name, 'guide: file(path: "doc/guide.md") { html } paper: file(path: "a.pdf") { html }'),
  ).toEqual({
    guide: { html: expect.stringContaining(`src="${app.url}${files}/a.svg"`) },
    paper: { html: null },
  });

  const { text, headers } = await uploader.get(`${files}/a.svg`, { 'accept-encoding': 'identity' });
  const again = { 'if-none-match': headers.get('etag') };
  expect([text, (await uploader.get(`${files}/a.svg`, again)).status]).toEqual([SVG, 304]);
  await uploader.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
  expect(await (await app.user()).get(`${files}/a.svg`, again)).toMatchObject(refusal(403));
  expect(await app.anonymous.get(`${files}/a.svg`)).toMatchObject(refusal(401));
});

test('of 20,000 files and 5,000 images, 500 are kept and shown', async () => {
  const paths = Array.from({ length: 20_000 }, (_, i) => `img/${i}.png`);
  const readme = paths
    .slice(0, 5000)
    .map((path) => `![](${path})`)
    .join('\n');
  const { name, files } = await published({
    ...Object.fromEntries(paths.map((path) => [path, PNG])),
    'README.md': readme,
  });
  expect((await latestOf(name, 'readmeHtml')).readmeHtml.match(/<img /g)).toHaveLength(500);
  expect([
    (await app.owner.get(`${files}/img/499.png`)).status,
    (await app.owner.get(`${files}/img/500.png`)).status,
  ]).toEqual([200, 404]);
});

test('no file of over 10 MiB is kept, and no more than 32 MiB', async () => {
  const sizes = { 'huge.gif': 11, 'a.gif': 10, 'b.gif': 10, 'c.gif': 10, 'd.gif': 10, 'e.gif': 1 };
  const { name } = await published({
    ...Object.fromEntries(Object.entries(sizes).map(([path, size]) => [path, Buffer.alloc(size * 2 ** 20)])),
    'README.md': Object.keys(sizes)
      .map((path) => `![](${path})`)
      .join(' '),
  });
  expect((await latestOf(name, 'readmeHtml')).readmeHtml.match(/\w+\.gif/g)).toEqual([
    'a.gif',
    'b.gif',
    'c.gif',
    'e.gif',
  ]);
});

test.each([
  ['quotes', '> '.repeat(10_000)],
  ['lists', '- '.repeat(10_000)],
  ['tags', '<div>'.repeat(5000)],
  ['uses of a long link', `[a]: https://example.com/${'x'.repeat(100_000)}\n\n${'[a] '.repeat(20_000)}`],
])('a README of endless %s is shown, and stays small and shallow', async (_, start) => {
  const { name } = await published({ 'README.md': `Before\n\n${start}x\n\nAfter` });
  const { readmeHtml } = await latestOf(name, 'readmeHtml');
  expect(readmeHtml).toMatch(/Before[^]*After/);
  expect([readmeHtml.length < 300_000, readmeHtml.split('<').length < 200]).toEqual([true, true]);
});

test('a backup holds the files of a page, and a purge erases them', async () => {
  const before = bundles();
  const { name, path } = await published({ 'README.md': '![](a.png)', 'a.png': randomBytes(100) });
  const [bundle] = bundles().filter((file) => !before.includes(file));
  const folder = join(app.env.PUBGATE_DATA_DIR, 'backup');
  expect(await pubgate(['backup', folder], app.env)).toMatchObject({ status: 0 });
  expect(filesUnder(join(folder, 'files'))).toContain(bundle);

  await app.owner.must('DELETE', path);
  expect((await app.owner.mutate('purgePackage', { package: name })).errors).toBeUndefined();
  expect(bundles()).toEqual(before);
});

describe('without a worker', () => {
  const idle = useRegistry({ PUBGATE_REMOTE_IMAGES: 'false' });

  test('a README is shown at once, and with PUBGATE_REMOTE_IMAGES=false has links for images of other hosts', async () => {
    const { name } = await idle.package(['1.0.0'], { files: { 'README.md': '![badge](https://example.com/a.svg)' } });
    expect(await latestOf(name, 'readmeHtml changelogHtml contentsStatus example { path }', idle.owner)).toEqual({
      readmeHtml: '<p><a href="https://example.com/a.svg" rel="noreferrer">badge</a></p>\n',
      changelogHtml: null,
      contentsStatus: 'PENDING',
      example: null,
    });
    expect((await idle.anonymous.get('/')).headers.get('content-security-policy')).toContain("img-src 'self' data:;");
  });

  test('a text that takes too long to render is shown as it was typed', async () => {
    const { name } = await idle.package(['1.0.0'], { files: { 'README.md': '<div>'.repeat(100_000) } });
    expect((await latestOf(name, 'readmeHtml', idle.owner)).readmeHtml).toMatch(/^<pre [^>]*>&lt;div&gt;/);
  });

  test('a newer prerelease is one above the latest that is not retracted', async () => {
    const { name, path, uploader } = await idle.package(['1.0.0-dev', '1.0.0', '2.0.0-a', '2.0.0-b']);
    const found = [];
    for (const version of ['2.0.0-b', '2.0.0-a', '1.0.0-dev']) {
      found.push(
        (await uploader.query(`{ package(name: "${name}") { newerPrerelease { version } } }`)).package.newerPrerelease
          ?.version,
      );
      await uploader.must('PUT', `${path}/versions/${version}/options`, { isRetracted: true });
    }
    expect(found).toEqual(['2.0.0-b', '2.0.0-a', undefined]);
  });
});

test('a README that timed out once is rendered at the next request', async () => {
  const { name, uploader } = await app.package(['1.0.0'], { files: { 'README.md': '# Busy moment' } });
  await filesRead(uploader, name);
  const html = async () =>
    (await uploader.query(`{ package(name: "${name}") { latest { readmeHtml } } }`)).package.latest.readmeHtml;
  const run = jest.spyOn(WorkerPool.prototype, 'run').mockRejectedValue(new TaskLimitError('3 seconds', true));
  expect(await html().finally(() => run.mockRestore())).toMatch(/^<pre/);
  expect(await html()).toMatch(/^<h1/);
});
