import { LICENSE } from '../../src/cli/demo-data/pages';
import { saveDownloads } from '../../src/features/downloads/tally';
import { analysed, filesRead } from '../support/analysis';
import { PNG } from '../support/archive';
import { useBrowser } from '../support/browser';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { eventually } from '../support/process';
import { listen } from '../support/proxy';
import { useRegistry } from '../support/registry';

const app = useRegistry({}, { withWorker: true });
const openPage = useBrowser();

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>window.hasRun = 1</script></svg>';
const FILLER = 'Words.\n\n'.repeat(100);
const focused = (page) => page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent');
const isInView = async (locator) => Math.abs((await locator.boundingBox()).y) < 400;
const main = (page) => page.getByRole('main');

async function visit(path, actor = app.owner, options = {}) {
  const page = await openPage(actor, options);
  await page.goto(app.url + path);
  return page;
}

let elsewhere;
const referrers = [];
beforeAll(async () => {
  elsewhere = await listen((request, response) => {
    referrers.push(request.headers.referer);
    response.writeHead(200, { 'content-type': 'image/png' }).end(PNG);
  });
  const readme = `<p align="center"><img src="doc/a.png" width="60" alt="Inside"></p>\n\n![Drawn](./a.svg) ![Outside](${elsewhere.url}/b.png)

[Second](#usage-1) [Café](README.md#café) [Guide](doc/guide.md#later)\n\n> [!TIP]\n> Try it.\n\n- [x] Done already
${['Usage', 'Usage', 'Café'].map((title) => `\n## ${title}\n\n${FILLER}`).join('')}`;
  const fields = {
    topics: ['widgets'],
    environment: { sdk: '^3.4.0', flutter: '>=3.22.0' },
    platforms: { ios: null },
    screenshots: ['First', 'Second'].map((description) => ({ description, path: 'doc/a.png' })),
    files: {
      'README.md': readme,
      'doc/a.png': PNG,
      'a.svg': SVG,
      'doc/guide.md': `${FILLER}## Later\n\n${FILLER}`,
      'example/main.dart': 'void shown() {}',
      LICENSE,
    },
  };
  for (const version of ['1.0.0', '1.1.0', '2.0.0-dev.1']) await app.owner.publish('gallery', version, fields);
  await app.owner.must('PUT', '/api/packages/gallery/versions/1.1.0/options', { isRetracted: true });
  await app.owner.publish('plain', '1.0.0', {
    platforms: { web: null },
    files: { 'README.md': `${'> '.repeat(10_000)}deep\n\nStill here` },
  });
  await app.owner.pub.download('gallery', '1.0.0');
  await Promise.all([saveDownloads(app.registry), analysed(app.owner, 'gallery'), filesRead(app.owner, 'gallery')]);
});
afterAll(() => elsewhere.close());

test('a README has its images, alerts and tasks, and every link of it leads somewhere', async () => {
  const page = await visit('/packages/gallery');
  await page.getByRole('note').getByText('Try it.').waitFor();
  expect(await page.getByRole('checkbox').isChecked()).toBe(true);
  await eventually(() =>
    page.evaluate('[...document.querySelectorAll(".prose img")].filter((each) => each.naturalWidth).length === 3'),
  );
  expect([(await page.getByAltText('Inside').boundingBox()).width, referrers]).toEqual([60, [undefined]]);

  await follow(page, 'Second');
  await eventually(() => isInView(page.getByRole('heading', { name: 'Usage' }).last()));
  await follow(page, 'Café');
  await page.reload();
  await eventually(() => isInView(page.getByRole('heading', { name: 'Café' })));
  await follow(page, 'Guide');
  await eventually(() => isInView(page.getByRole('heading', { name: 'Later' })));
  expect(page.url()).toBe(`${app.url}/packages/gallery/versions/1.0.0/files/doc/guide.md#doc-later`);

  await expect(page.goto(`${app.url}/api/packages/gallery/versions/1.0.0/files/a.svg`)).rejects.toThrow(
    /Download is starting/,
  );
  await page.goto(`${app.url}/packages/plain`);
  await see(page, 'Still here');
});

test('a package page says what it is, and how to install a version that is not retracted', async () => {
  const page = await visit('/packages/gallery/versions/1.1.0/install');
  for (const text of [
    `dart pub token add ${app.url}`,
    `flutter pub add gallery --hosted-url ${app.url}`,
    'version: ^1.0.0',
    "import 'package:gallery/gallery.dart';",
  ])
    await see(page, text);
  expect(await main(page).innerText()).not.toContain('^1.1.0');

  await follow(page, '1.0.0');
  await follow(page, 'Example');
  for (const text of ['void shown() {}', '^3.4.0', '>=3.22.0', 'iOS', 'prerelease 2.0.0-dev.1']) await see(page, text);
  await button(page, 'First').click();
  await button(page, 'Next').click();
  await see(page.getByRole('dialog'), 'Second');
  await page.keyboard.press('Escape');
  await follow(page, 'MIT');
  await see(page, 'Permission is hereby granted');
  await follow(page, 'Versions');
  expect(await page.getByRole('link', { name: 'API docs of 1.0.0' }).getAttribute('href')).toBe(
    `${app.url}/documentation/gallery/1.0.0/`,
  );
  expect(await page.getByRole('link', { name: 'Archive of 1.1.0' }).getAttribute('href')).toBe(
    `${app.url}/api/archives/gallery-1.1.0.tar.gz`,
  );
});

test('on a phone, the install command is on the first screen', async () => {
  const page = await visit('/packages/gallery', app.owner, { viewport: { width: 375, height: 667 } });
  await see(page, 'Try it.');
  expect((await page.getByText('flutter pub add').boundingBox()).y).toBeLessThan(500);
});

test('search starts with a slash, keeps the focus, filters and sorts', async () => {
  const page = await visit('/publishers');
  const names = () => main(page).locator('.package .title a').allInnerTexts();
  const shows = (expected) => eventually(async () => (await names()).join() === expected);
  await see(page, 'There are no publishers');
  await page.keyboard.press('/');
  await page.keyboard.type('-topic:widgets\n');
  await shows('plain');
  expect(await focused(page)).toBe('Search packages');

  await page.getByRole('searchbox').fill('');
  await page.keyboard.press('Enter');
  await page.getByLabel('Sort by').selectOption('created');
  await shows('plain,gallery');
  await page.getByLabel('iOS').click();
  await shows('gallery');
  expect(await row(page, 'gallery').innerText()).toMatch(
    /Owner[^]*#widgets[^]*\d+%\s+score; improve[^]*\s1\s+download\b/,
  );
  await follow(page, '#widgets');
  await eventually(async () => (await page.getByRole('searchbox').inputValue()) === 'topic:widgets');
});

test('downloads have a chart, and the dialogs name who downloaded', async () => {
  const page = await visit('/packages/gallery/downloads');
  await see(page, '1 download in the last 30 days');
  await page
    .getByRole('img', { name: /by week and version/ })
    .locator('[title*="1.0.0: 1"]')
    .waitFor();
  await follow(page, 'Admin');
  for (const opener of ['Retract 1.0.0', 'Delete 1.0.0', 'Delete package gallery']) {
    await button(page, opener).click();
    await see(page.getByRole('dialog').getByRole('list', { name: 'Downloaders' }), 'owner@localhost');
    await page.keyboard.press('Escape');
  }
});

test('stranding a package is warned of, and a server admin finds it though it is unlisted', async () => {
  const [{ name }, team] = [await app.package(), await app.publisher({})];
  const page = await visit(`/packages/${name}/admin`);
  await fill(page, { Unlisted: true, Discontinued: true, 'Replaced by': 'galery' });
  await button(page, 'Save options').press('Enter');
  await see(page, 'galery is not on this server');
  expect(await focused(page)).toBe('Save options');

  await button(page, 'Set publisher').click();
  await fill(page.getByRole('dialog'), { Publisher: [team] });
  await see(page.getByRole('alert'), 'nobody could publish');
  await button(page, 'Move').click();
  await see(page, 'Nobody can publish this package.');

  await follow(page, 'Server');
  await see(page.getByRole('region', { name: 'Overview' }), /of archives/);
  await follow(page, '1 that nobody can publish');
  await eventually(async () => (await page.getByRole('rowheader').allInnerTexts()).join().startsWith(name));
  expect(await page.getByRole('rowheader').count()).toBe(1);
});

test('an ended sign-in and a wrong address each show the way on', async () => {
  const { name, uploader } = await app.package();
  const page = await visit(`/packages/${name}/admin`, uploader);
  // Without this, a live update could notice the ended sign-in first, and leave the page.
  await page.routeWebSocket('**/graphql', () => undefined);
  await page.reload();
  await see(page, 'No readers have been added');
  await page.waitForLoadState('networkidle');
  await page.context().clearCookies();
  await button(page, 'Save options').click();
  await page
    .getByRole('alert')
    .getByRole('link', { name: /Sign in/ })
    .waitFor();
  expect(await main(page).innerText()).not.toContain('token add');

  const other = await visit('/packages?q=gallery');
  await see(other, '1 package');
  await other.goto(`${app.url}/foo`);
  await see(other, 'There is no page at this address.');
  await other.goto(`${app.url}/documentation/gallery/latest/gone.html`);
  await follow(other, 'First page of the docs');
  await see(other, 'API reference');
});

test('a release that breaks semver has a badge, which leads to its changes and on to the retraction', async () => {
  await app.owner.publish('breaking', '1.0.0', { files: { 'lib/a.dart': 'void gone(int a) {}' } });
  await app.owner.publish('breaking', '1.0.1');
  const page = await visit('/packages/breaking');
  await follow(page, 'breaks semver');
  await see(row(page, 'package:breaking/a.dart'), 'breaking');
  await inDialog(page, 'Retract 1.0.1');
  await see(page, 'Breaks the API of 1.0.0');
});
