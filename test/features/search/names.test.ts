import { ReadAgain1797900300000 } from '../../../src/core/db/migrations/1797900300000-read-again';
import { analysed, filesRead } from '../../support/analysis';
import { eventually } from '../../support/process';
import { useRegistry } from '../../support/registry';

const app = useRegistry({}, { withWorker: true });
const find = async (query) =>
  (await app.owner.must('GET', `/api/search?q=${encodeURIComponent(query)}`)).packages.map((each) => each.package);

beforeAll(async () => {
  for (const [name, description, readme] of [
    ['date_picker', 'Picks.'],
    ['acme_date_picker', 'Picks.'],
    ['timepicker', 'Picks.'],
    ['graphs', 'Draws a chart in a box, with one entry.'],
    ['retrieval', 'Two libraries.'],
    ['http', 'Makes requests.', 'Use a Client.'],
    ['http_client', 'Plain.'],
    ['dio', 'An HTTP client.'],
    ['bloc', 'State.', 'Works with an http client.'],
    ['chopper', 'For HTTP.', 'A client generator.'],
  ])
    await app.owner.publish(name, '1.0.0', { description, files: { 'README.md': readme ?? '' } });
});

test.each([
  ...['DatePicker', 'datepicker', 'date-picker', 'Date Picker', 'date_pickers', 'DatePickers'].map((query) => [
    query,
    ['date_picker', 'acme_date_picker'],
  ]),
  ...['time picker', 'time_picker'].map((query) => [query, ['timepicker']]),
  ...['charts', 'boxes', 'entries', 'charts boxes'].map((query) => [query, ['graphs']]),
  ['library', ['retrieval']],
  ['retries', []],
  ['http client', ['http_client', 'http', 'dio', 'chopper', 'bloc']],
])('%s', async (query, names) => expect(await find(query)).toEqual(names));

test('a near name is suggested, if the caller may find it', async () => {
  const suggest = async (search, actor = app.owner) =>
    (await actor.query('query ($search: String!) { suggestedName(search: $search) }', { search })).suggestedName;
  const searches = ['htpt', 'DatePikcer sdk:dart', 'choper', 'blocked', 'xy', '', 'x'.repeat(5000)];
  expect(await Promise.all(searches.map((search) => suggest(search)))).toEqual([
    'http',
    'date_picker',
    'chopper',
    null,
    null,
    null,
    null,
  ]);
  expect(await suggest('htpt', await app.user('guest'))).toBeNull();
});

test('inferred platforms are searchable, and declared ones take their place', async () => {
  await app.owner.publish('on_web', '1.0.0', { files: { 'lib/on_web.dart': "import 'dart:html';" } });
  await app.owner.publish('on_ios', '1.0.0', { platforms: { ios: null }, files: { 'lib/on_ios.dart': '' } });
  for (const name of ['on_web', 'on_ios']) await filesRead(app.owner, name);
  expect([await find('package:on_ platform:web'), await find('package:on_ platform:ios')]).toEqual([
    ['on_web'],
    ['on_ios'],
  ]);
  const { packages } = await app.owner.query(
    '{ packages(search: "package:on_") { nodes { latest { platforms inferredPlatforms } } } }',
  );
  expect(packages.nodes.map(({ latest }) => latest)).toEqual([
    { platforms: ['ios'], inferredPlatforms: [] },
    { platforms: [], inferredPlatforms: ['web'] },
  ]);
});

test('after an upgrade, a worker gives an old version its platforms, its repaired README and new docs', async () => {
  const readme = Buffer.concat([Buffer.from('Un café'), Buffer.from([0xff])]);
  await app.owner.publish('aged_one', '1.0.0', { files: { 'README.md': readme, 'lib/aged_one.dart': '' } });
  await Promise.all([analysed(app.owner, 'aged_one'), filesRead(app.owner, 'aged_one')]);
  const state = async () =>
    (
      await app.owner.query(
        '{ package(name: "aged_one") { latest { id readme inferredPlatforms docs { generatedAt } } } }',
      )
    ).package.latest;
  const { id, ...current } = await state();
  const [{ outline }] = await app.sql('SELECT outline FROM contents WHERE versionId = ?', [id]);
  await app.sql('UPDATE contents SET outline = ? WHERE versionId = ?', [
    JSON.stringify({ ...JSON.parse(outline), inferredPlatforms: undefined }),
    id,
  ]);
  await app.sql("UPDATE version_texts SET readme = 'Un cafÃ©' WHERE versionId = ?", [id]);

  await app.registry.db.write((tx) => new ReadAgain1797900300000().up(tx));
  await eventually(async () => (await app.sql('SELECT id FROM jobs WHERE dueAt IS NOT NULL')).length === 0);
  expect(await state()).toEqual({
    ...current,
    id,
    docs: { generatedAt: expect.not.stringMatching(current.docs.generatedAt) },
  });
});
