import { analysed, useStandIns } from '../support/analysis';
import { useBrowser } from '../support/browser';
import { eventually } from '../support/process';
import { useRegistry } from '../support/registry';

const builtIn = useRegistry({}, { withWorker: true });
const withDart = useRegistry(useStandIns, { withWorker: true });
const openPage = useBrowser();

const SCRIPT = "window.hasRun = true; fetch('/api/auth/logout', { method: 'POST' })";
const AUTHORS_HTML = `<script>${SCRIPT}</script><img src="x" onerror="${SCRIPT}"><script src="static/app.js"></script>
<iframe srcdoc="<script>parent.hasRun = true</script>"></iframe><a id="trap" href="javascript:${SCRIPT}">Link</a>
<form method="post" action="/api/auth/logout"><button>Go</button></form>`;

async function openDocs(app, fields, path = '') {
  const { name, uploader } = await app.package(['1.0.0'], fields);
  const page = await openPage(uploader);
  await page.goto((await analysed(uploader, name)).docs.url + path);
  return page;
}

async function expectHarmless(app, page) {
  expect(await page.evaluate('window.hasRun')).toBeUndefined();
  expect((await page.request.get(`${app.url}/api/search`)).status()).toBe(200);
}

test('the built-in reference has its styles and its filter, and only harmless HTML from a comment', async () => {
  const comment = AUTHORS_HTML.replace(/^/gm, '/// ');
  const page = await openDocs(builtIn, {
    files: { 'README.md': AUTHORS_HTML, 'lib/a.dart': `${comment}\nclass Apple {}\nclass Pear {}` },
  });
  expect(await page.evaluate('getComputedStyle(document.querySelector("header")).position')).toBe('sticky');
  await expectHarmless(builtIn, page);

  await page.getByRole('link', { name: 'Find a symbol' }).click();
  await page.waitForLoadState();
  await page.getByRole('searchbox').fill('app');
  expect(await page.locator('#symbols a:visible').allTextContents()).toEqual(['Apple']);
  await page.getByRole('link', { name: 'Apple' }).click();
  await page.getByRole('heading', { name: 'Apple' }).waitFor();
  expect(await page.locator('main').innerText()).toMatch(/Link\s+Go/);
  expect(await page.locator('main :is(script, iframe, form, [onerror], [href^=java])').count()).toBe(0);
  await expectHarmless(builtIn, page);
});

test('generated HTML has its styles, and neither its scripts nor its forms act as the reader', async () => {
  const page = await openDocs(withDart, {
    html: `<link rel="stylesheet" href="static/a b.css"><h1>Docs</h1>${AUTHORS_HTML}`,
  });
  expect(await page.evaluate('getComputedStyle(document.querySelector("h1")).color')).toBe('rgb(1, 2, 3)');
  await page.evaluate(
    'window.blocked = new Set(); addEventListener("securitypolicyviolation", (e) => blocked.add(e.effectiveDirective))',
  );
  await page.evaluate('document.querySelector("#trap").click(); document.querySelector("button").click()');
  await eventually(() => page.evaluate('blocked.has("form-action") && blocked.has("script-src-elem")'));
  await expectHarmless(withDart, page);
});
