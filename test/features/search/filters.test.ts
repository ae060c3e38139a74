import fc from 'fast-check';
import { LICENSE } from '../../../src/cli/demo-data/pages';
import { saveDownloads } from '../../../src/features/downloads/tally';
import { eventually } from '../../support/process';
import { useRegistry } from '../../support/registry';

const app = useRegistry({}, { withWorker: true });

async function find(search, sort?) {
  const rest = await app.owner.must('GET', `/api/search?q=${encodeURIComponent(search)}${sort ? `&sort=${sort}` : ''}`);
  const { packages } = await app.owner.query(
    'query ($search: String, $sort: PackageSort) { packages(search: $search, sort: $sort) { totalCount nodes { name } } }',
    { search, sort: sort?.toUpperCase() },
  );
  const names = packages.nodes.map(({ name }) => name);
  expect([rest.packages.map((each) => each.package), rest.totalCount, packages.totalCount]).toEqual([
    names,
    names.length,
    names.length,
  ]);
  return names.join(' ');
}

beforeAll(async () => {
  const { owner } = app;
  const readme =
    '[![pub](https://img.example/v.svg)](doc/x.svg) <img src="logo.svg"> Routes http calls.\n\n[ref]: ./a.svg';
  await owner.publish('http', '1.0.0', {
    topics: ['HTTP', 'network'],
    files: { LICENSE },
    dev_dependencies: { path: 'any' },
  });
  await owner.publish('router', '1.0.0', {
    dependencies: { flutter: { sdk: 'flutter' }, http: 'any' },
    flutter: { plugin: { platforms: { ios: {}, web: {} } } },
    files: { 'README.md': readme },
  });
  await owner.publish('http_old', '1.0.0', { topics: ['http-2'], description: 'Draws svg' });
  await owner.publish('hidden', '1.0.0', { topics: ['http'] });
  await owner.publish('router', '0.9.0', { topics: ['network'] });
  await owner.publish('http', '1.1.0', {
    topics: ['HTTP', 'network'],
    files: { LICENSE },
    dev_dependencies: { path: 'any' },
  });
  await owner.must('PUT', '/api/packages/hidden/options', { isUnlisted: true });
  await owner.must('PUT', '/api/packages/http_old/options', { isDiscontinued: true });
  await owner.must('POST', '/api/publishers', { id: 'dart.dev', displayName: 'Dart' });
  await owner.must('PUT', '/api/packages/http/publisher', { publisherId: 'dart.dev' });
  for (const name of ['router', 'router', 'http_old']) await owner.pub.download(name, '1.0.0');
  await saveDownloads(app.registry);
  await eventually(async () => (await app.sql('SELECT id FROM jobs WHERE dueAt IS NOT NULL')).length === 0);
});

test.each([
  ['topic:http', 'http'],
  ['Topic:Network', 'http'],
  ['topic:http topic:http-2', ''],
  ['-topic:http', 'http_old router'],
  ['publisher:dart.dev', 'http'],
  ['-publisher:dart.dev', 'http_old router'],
  ['package:http', 'http http_old'],
  ['package:router/router.dart', 'router'],
  ['package:h%', ''],
  ['package:h_tp', ''],
  ['dependency:http', 'router'],
  ['dependency:path', 'http'],
  ['sdk:dart', 'http http_old'],
  ['sdk:flutter -sdk:dart', 'router'],
  ['platform:ios +platform:web', 'http http_old router'],
  ['platform:android', 'http http_old'],
  ['license:mit', 'http'],
  ['license:osi-approved', 'http'],
  ['is:discontinued', 'http_old'],
  ['http -is:discontinued', 'http router'],
  ['is:plugin', 'router'],
  ['is:unlisted', ''],
  ['is:restricted', ''],
  ['has:topic updated:2d', 'http http_old'],
  ['-updated:1y', ''],
  ['http -routes', 'http http_old'],
  ['-draws -routes', 'http'],
  ['draws:svg', 'http_old'],
  ['svg', 'http_old'],
  ['example', ''],
  ['img', ''],
  ['http -"routes"', 'http http_old'],
  ['http sort:downloads', 'router http_old http'],
])('%s', async (search, names) => expect(await find(search)).toBe(names));

test.each([
  ['relevance', 'http http_old router'],
  ['name', 'http http_old router'],
  ['created', 'http_old router http'],
  ['updated', 'http http_old router'],
  ['downloads', 'router http_old http'],
])('sorted by %s, with words or without', async (sort, names) => {
  expect([await find('', sort), await find('http', sort)]).toEqual([names, names]);
});

test('any text is a query, and a term and its negation divide the packages between them', async () => {
  const value = fc.string({
    unit: fc.oneof(
      fc.constantFrom(...'ht"\'*%_\\:-+/(@~\0'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    maxLength: 5,
  });
  const key = fc.constantFrom('topic', 'publisher', 'package', 'dependency', 'is', 'updated', 'license');
  await fc.assert(
    fc.asyncProperty(key, value, fc.array(value), async (name, text, noise) => {
      await find(`${noise.join(' ')} ${name}:${text}`);
      const term = `${name}:h${text.replace(/[\s"]/g, '')}`;
      const halves = `${await find(term)} ${await find(`-${term}`)}`;
      expect(halves.trim().split(' ').sort()).toEqual(['http', 'http_old', 'router']);
    }),
    { seed: 16, numRuns: 40 },
  );
});
