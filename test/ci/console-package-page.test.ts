import { useBrowser } from '../support/browser';
import { button, fill, follow, row, see } from '../support/console';
import { eventually } from '../support/process';
import { useRegistry } from '../support/registry';

const app = useRegistry({}, { withWorker: true });
const openPage = useBrowser();

async function visit(path) {
  const page = await openPage(app.owner);
  await page.goto(app.url + path);
  return page;
}

const PARAMETERS = Array.from({ length: 20 }, (_, index) => `    int? option${index},`);
const library = (parameters, modifier = '') => `
export 'package:core/core.dart' show Ref;
/// A client.
${modifier} class Client {
  Client({\n${parameters.join('\n')}\n  });
}
extension Sending on Client { void send() {} }`;

beforeAll(async () => {
  await app.owner.publish('core', '1.0.0', { files: { 'lib/core.dart': 'class Ref {}' } });
  for (const [version, source] of [
    ['0.9.0', library(PARAMETERS)],
    ['1.0.0', library(PARAMETERS)],
    ['1.1.0', library(PARAMETERS.toSpliced(10, 0, '    bool? retries,'), 'final')],
  ])
    await app.owner.publish('web_client', version, {
      description: 'A client that sends requests, and retries them when the server is busy.',
      dependencies: { core: { hosted: app.url, version: version === '0.9.0' ? 'any' : '^1.0.0' } },
      files: {
        'lib/web_client.dart': source,
        'README.md': 'Takes a List<Template>.\n\n```dart\nfinal a = 1;\n```\n\nThe ~old~ end.',
        'CHANGELOG.md': `## ${version}\n\nMore.`,
        'example/main.dart': 'void main() {}',
      },
    });
  await eventually(async () => (await app.sql('SELECT id FROM jobs WHERE dueAt IS NOT NULL')).length === 0);
});

test('the page has its facts on top, ordered tabs and copyable code, and asks for the session once', async () => {
  const page = await openPage(app.owner, { permissions: ['clipboard-read', 'clipboard-write'] });
  const operations = [];
  page.on('request', (request) => operations.push(/query (\w+)/.exec(request.postData())?.[1]));
  await page.goto(`${app.url}/packages/web_client`);
  await see(page, 'Takes a List<Template>.');
  expect(await page.locator('.prose s').textContent()).toBe('old');
  expect(await page.getByRole('group', { name: 'Summary' }).textContent()).toMatch(
    /^Published .* Owned by OwnerSDKDartFlutterPlatforms, inferred from importsAndroid.*Web/,
  );
  expect(await page.getByRole('group', { name: 'For owners' }).getByRole('link').allTextContents()).toEqual([
    'Activity',
    'Admin',
  ]);

  await button(page, 'Copy the code').click();
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe('final a = 1;');
  await follow(page, 'Score');
  await see(page, 'the 10 points for an open-source licence do not count against it');
  expect(operations.filter((name) => /^(Viewer|ServerInfo)$/.test(name)).sort()).toEqual(['ServerInfo', 'Viewer']);
});

test('API changes mark only what changed, by type, against a base from a list', async () => {
  const page = await visit('/packages/web_client/changes');
  const added = row(page, 'new optional parameter retries');
  expect([await added.locator('ins').textContent(), await added.locator('del').count()]).toEqual(['bool? retries,', 0]);
  expect((await added.locator('pre').textContent()).split('\n').length).toBeLessThan(9);
  await see(row(page, 'can no longer implement it or extend it'), 'breaking');

  await fill(page, { 'Compare with': ['0.9.0'] });
  await see(page, 'The constraint on core has changed');
  expect(await page.getByRole('heading', { level: 3 }).allTextContents()).toEqual([
    'Client',
    'Libraries and re-exports',
  ]);
});

test("the API docs tab leads to a type's extension members, and to a re-exported name's own page", async () => {
  const page = await visit('/packages/web_client');
  await follow(page, 'API docs');
  await follow(page, 'web_client');
  await follow(page, 'Client');
  await see(page, 'From the extension Sending');
  await follow(page, 'web_client');
  await follow(page, 'Ref');
  await page.waitForURL('**/core/Ref-class.html');
});

test('search filters by inferred platforms, and suggests a near name', async () => {
  const page = await visit('/?q=WebClient');
  await page.getByLabel('Web').click();
  await see(page, '1 package');
  await page.goto(`${app.url}/?q=web_cleint`);
  await see(page, 'Did you mean web_client?');
});
