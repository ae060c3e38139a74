import { useRegistry } from '../../support/registry';

const app = useRegistry();

const page = (query, number = 1) => app.owner.must('GET', `/api/search?q=${encodeURIComponent(query)}&page=${number}`);
const find = async (query) => (await page(query)).packages.map((each) => each.package);

beforeAll(async () => {
  await app.owner.publish('a_readme', '1.0.0', { files: { 'README.md': 'Speaks **HTTP** about the Café. 支付网关' } });
  await app.owner.publish('a_topic', '1.0.0', { topics: ['http'] });
  await app.owner.publish('b_described', '1.0.0', { description: 'An http client with retries' });
  for (const name of ['acme_http', 'http_parser', 'http', 'io', 'the']) await app.owner.publish(name);
});

test('an exact name ranks first, then names, summaries and READMEs', async () => {
  expect(await find(' HTTP ')).toEqual(['http', 'http_parser', 'acme_http', 'a_topic', 'b_described', 'a_readme']);
});

test.each([
  ['io', ['io']],
  ['the', ['the', 'a_readme']],
  ['http_parser', ['http_parser']],
  ['pars', ['http_parser']],
  ['retries http', ['b_described']],
  ['retries parser', []],
  ['cafe', ['a_readme']],
  ['网关', ['a_readme']],
  ['+http -"parser*', ['http_parser']],
  ['http AND', []],
  ...['"', '*', '(', '@', '%', '_', "'; --", '\\', '\0', '🎯', 'x'.repeat(3000)].map((text) => [text, []]),
])('case %#: a query finds what has all its words', async (query, names) => expect(await find(query)).toEqual(names));

test('the index follows the latest version', async () => {
  await app.owner.publish('moving', '1.0.0', { description: 'apples' });
  await app.owner.publish('moving', '2.0.0', { description: 'pears' });
  expect([await find('apples'), await find('pears')]).toEqual([[], ['moving']]);
  await app.owner.must('PUT', '/api/packages/moving/versions/2.0.0/options', { isRetracted: true });
  expect([await find('apples'), await find('pears')]).toEqual([['moving'], []]);
});

test('an unlisted package is in no list but its owners’, and a deleted one in none', async () => {
  const { name, uploader, path } = await app.package();
  const publisherId = await app.publisher({ admins: [uploader] });
  await uploader.must('PUT', `${path}/publisher`, { publisherId });
  async function sightings() {
    const names = '{ totalCount nodes { name } }';
    const data = await uploader.query(`{ search: packages(search: "${name}") ${names} browse: packages ${names}
      own: viewerPackages ${names} publisher(id: "${publisherId}") { packages ${names} } }`);
    expect(data.browse.totalCount).toBe(data.browse.nodes.length);
    data.completion = await uploader.must('GET', '/api/package-name-completion-data');
    return Object.keys(data).filter((key) => JSON.stringify(data[key]).includes(name));
  }
  const everywhere = ['search', 'browse', 'own', 'publisher', 'completion'];

  await uploader.must('PUT', `${path}/options`, { isUnlisted: true });
  expect(await sightings()).toEqual(['own']);
  await uploader.must('PUT', `${path}/options`, { isUnlisted: false, isDiscontinued: true });
  expect(await sightings()).toEqual(everywhere);
  await uploader.must('DELETE', path);
  expect(await sightings()).toEqual([]);
});

test('results come in pages', async () => {
  const names = Array.from({ length: 23 }, (_, i) => `zpaged_${i + 10}`);
  await Promise.all(names.map((name) => app.owner.publish(name)));
  expect(await page('zpaged', 2)).toEqual({
    packages: names.slice(20).map((name) => ({ package: name })),
    totalCount: 23,
  });
  expect((await page('', 2)).packages.at(-1)).toEqual({ package: names.at(-1) });
});

test('a long README is indexed to its end, up to 10,000 different words', async () => {
  const words = Array.from({ length: 12_000 }, (_, i) => `w${i}x`).join(' ');
  await app.owner.publish('wordy', '1.0.0', { files: { 'README.md': words } });
  await app.owner.publish('lengthy', '1.0.0', { files: { 'README.md': `${'again '.repeat(80_000)}finale` } });
  expect([await find('w9990x'), await find('w10001x'), await find('finale')]).toEqual([['wordy'], [], ['lengthy']]);
});
