import { gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { seedDemo } from '../../src/cli/demo-data/seed';
import { OPERATOR } from '../../src/core/auth/principal';
import { analysed, filesRead } from '../support/analysis';
import { useBrowser } from '../support/browser';
import { eventually } from '../support/process';
import { listen } from '../support/proxy';
import { useRegistry } from '../support/registry';

const app = useRegistry({}, { withWorker: true });
const open = useRegistry({ PUBGATE_ANONYMOUS_READ: 'true' });
const openPage = useBrowser();

const TABS = [
  '',
  '/changelog',
  '/example',
  '/install',
  '/versions',
  '/dependencies',
  '/score',
  '/downloads',
  '/advisories',
  '/activity',
  '/admin',
];
const DATA_PAGES = [
  ...[
    '/packages',
    '/welcome',
    '/dependents?name=acme_http',
    '/admin/attention',
    '/admin/users/builds@service.invalid',
    '/admin/setup',
  ],
  ...['/', '/publishers', '/publishers/platform', '/my', '/my/tokens', '/my/sessions', '/admin/users/owner@localhost'],
  ...['', '/packages', '/publishers', '/jobs', '/webhooks', '/trash', '/log'].map((tab) => `/admin${tab}`),
  ...TABS.map((tab) => `/packages/acme_http${tab}`),
  ...[
    '/packages/acme_rest',
    '/packages/acme_ui',
    '/packages/acme_analytics/changes',
    '/packages/acme_http/versions/1.1.1/files/doc/retries.md',
    '/packages/acme_http/versions/1.1.0',
  ],
];

async function settle(page, path) {
  await page.goto(app.url + path);
  await eventually(() => page.evaluate('document.querySelector("h1") && !document.querySelector(".loading")'));
}

async function problemsOf(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations
    .filter(({ impact }) => /serious|critical/.test(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  const overflows = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
  return overflows ? [...serious, 'wider than the screen'] : serious;
}

beforeAll(async () => {
  await seedDemo({ ...app.registry, principal: OPERATOR });
  await Promise.all([analysed(app.owner, 'acme_rest'), filesRead(app.owner, 'acme_rest')]);
}, 120_000);

test.each([
  ['light', 1280, 'rgb(255, 255, 255)'],
  ['dark', 375, 'rgb(19, 24, 27)'],
])(
  'in %s at %i px, every page fits, stays on this host and has no serious axe finding',
  async (colorScheme, width, background) => {
    const page = await openPage(app.owner, { colorScheme, viewport: { width, height: 800 } });
    const problems = [];
    page.on('request', (request) => request.url().startsWith(app.url) || problems.push(request.url()));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));

    for (const path of [...DATA_PAGES, '/my/password', '/sign-in', '/invitation', '/packages/unknown']) {
      await settle(page, path);
      problems.push(...(await problemsOf(page)).map((problem) => `${path} ${problem}`));
    }
    await settle(page, '/packages/acme_http/admin');
    await page.getByRole('button', { name: 'Retract 1.1.1', exact: true }).press('Enter');
    await page.getByText('would be stranded').waitFor();
    expect([...problems, ...(await problemsOf(page))]).toEqual([]);
    await page.keyboard.press('Escape');
    expect(await page.evaluate('document.activeElement.ariaLabel')).toBe('Retract 1.1.1');
    expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(background);
  },
  240_000,
);

test('every page shows that it is loading, then a failure, and recovers', async () => {
  const page = await openPage(app.owner);
  for (const path of DATA_PAGES) {
    let fail;
    const failing = new Promise((resolve) => (fail = resolve));
    await page.route('**/graphql', (route) => failing.then(() => route.abort()));
    await page.goto(app.url + path);
    await page.getByText('Loading…').first().waitFor();
    fail();
    await page.getByText('The server cannot be reached').first().waitFor();
    await eventually(() => page.evaluate('!document.querySelector(".loading")'));
    await page.unroute('**/graphql');
    await page.getByRole('button', { name: 'Try again' }).first().click();
    await eventually(() => page.evaluate('!document.querySelector(".loading, [role=alert]")'));
    expect([path, await page.locator('main').innerText()]).toEqual([
      path,
      expect.not.stringContaining('no such section'),
    ]);
  }
}, 240_000);

test.each(['/', '/packages/acme_http'])(
  '%s costs under 120 KB of gzipped JavaScript, and none of GraphiQL',
  async (path) => {
    const page = await openPage(app.owner);
    const scripts = [];
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response));
    await settle(page, path);
    const sizes = await Promise.all(scripts.map(async (script) => gzipSync(await script.body()).length));
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(120_000);
    expect(
      scripts.filter(
        (script) => /graphiql|monaco/i.test(script.url()) || script.headers()['content-encoding'] !== 'gzip',
      ),
    ).toEqual([]);
  },
);

test('HTML in a README, a name or a reason stays harmless, even without the page’s policy', async () => {
  const html = '<img src=x onerror="window.hasRun=1"><script>window.hasRun=1</script>';
  const readme = `${html}\n\n[link](javascript:window.hasRun=1) <a class="banner" href="JaVaScRiPt:window.hasRun=1">raw</a>
<form><button>Go</button></form><iframe></iframe><style>body{display:none}</style>`;
  const { name, uploader, path } = await app.package(['1.0.0'], {
    description: html,
    homepage: 'javascript:window.hasRun=1',
    files: { 'README.md': readme },
  });
  await app.owner.must('PUT', `/api/admin/users/${uploader.id}`, { displayName: html });
  await uploader.must('PUT', `${path}/versions/1.0.0/options`, { isRetracted: true, reason: html });

  const page = await openPage(uploader, { bypassCSP: true });
  for (const tab of ['/activity', '/admin', '']) {
    await settle(page, `/packages/${name}${tab}`);
    expect(await page.getByText(html).count()).toBeGreaterThan(2);
    expect(
      await page
        .locator(
          'main :is([onerror], script, iframe, style, [href^=java i]), .prose :is(form, button, [class]):not(.copyable, .copyable > button)',
        )
        .count(),
    ).toBe(0);
    expect(await page.evaluate('window.hasRun')).toBeUndefined();
  }
  for (const route of ['/', '/graphiql']) {
    const policy = (await app.anonymous.get(route)).headers.get('content-security-policy');
    expect(policy).toMatch(/^default-src 'self';.*frame-ancestors 'none'/);
    expect(policy).not.toMatch(/script-src|unsafe-eval/);
  }
});

test('a write from another origin with the reader’s cookie is refused', async () => {
  const { name, uploader } = await app.package();
  // Another port of the same host is the same site, so the browser does send the cookie.
  const other = await listen((_, response) => response.end());
  const page = await openPage(uploader);
  await page.goto(other.url);
  const body = JSON.stringify({ query: `mutation { deletePackage(input: { package: "${name}" }) { name } }` });
  await page.evaluate(
    `fetch('${app.url}/graphql', { method: 'POST', mode: 'no-cors', credentials: 'include', body: ${JSON.stringify(body)} }).catch(() => {})`,
  );
  await other.close();
  const sessions = await app.sql("SELECT lastUsedAt FROM credentials WHERE userId = ? AND kind = 'session'", [
    uploader.id,
  ]);
  expect(sessions).toEqual([{ lastUsedAt: expect.any(Number) }]);
  expect(await uploader.history(name)).toEqual(['version_published']);
});

test('an anonymous reader browses where that is allowed, and sees no email', async () => {
  const { name } = await open.package();
  const page = await openPage();
  await page.goto(open.url);
  await page.getByRole('link', { name }).click();
  await page.getByText('This version has no README').waitFor();
  expect(await page.content()).not.toContain('@example.com');
  expect(await page.getByRole('link', { name: 'Sign in' }).count()).toBe(1);
});
