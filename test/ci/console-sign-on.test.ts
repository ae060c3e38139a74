import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser } from '../support/browser';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { eventually, launch, serve } from '../support/process';
import { freePorts, startProxy } from '../support/proxy';
import { PASSWORD, TestRegistry } from '../support/registry';
import { clientSettings } from '../support/single-sign-on';

const openPage = useBrowser();

describe.each([
  ['at the root', ''],
  ['under a sub-path', '/tools/pub'],
])('with a real provider and two nodes, %s', (_, basePath) => {
  let proxy, app, other, peopleFile;
  const callbacks = [];

  beforeAll(async () => {
    proxy = await startProxy();
    const [port, otherPort] = await freePorts(2);
    app = await new TestRegistry().start({
      ...clientSettings({ url: `http://127.0.0.1:${port}` }),
      PUBGATE_URL: proxy.url + basePath,
      PUBGATE_OIDC_ALLOWED_DOMAINS: 'example.com',
    });
    other = await serve({ ...app.env, PUBGATE_PORT: String(otherPort), PUBGATE_LOG_LEVEL: 'debug' }, ['--no-worker']);
    proxy.targetOf = ({ url }) => (url.includes('/oidc/callback') && callbacks.push(url) ? otherPort : app.server.port);

    peopleFile = join(app.registry.config.dataDir, 'people.json');
    const program = join(__dirname, '../support/oidc-provider.mjs');
    const provider = launch([process.execPath, program, port, `${app.url}/api/auth/oidc/callback`, peopleFile]);
    await eventually(() => provider.stdout.includes('listening'));
  }, 120_000);
  afterAll(async () => {
    await Promise.all([proxy.close(), other.stop()]);
    await app.stop();
  });

  async function atProvider(page, login, claims) {
    writeFileSync(peopleFile, JSON.stringify({ [login]: { email_verified: true, ...claims } }));
    await page.locator('[name=login]').fill(login);
    await page.locator('[name=password]').fill('any');
    await button(page, 'Sign-in').click();
    await button(page, 'Continue').click();
  }

  async function signIn(path, login, claims) {
    const page = await openPage();
    await page.goto(app.url + path);
    await follow(page, 'Continue with single sign-on');
    await atProvider(page, login, claims);
    return page;
  }

  test('a person lands where they asked, reads a restricted package by their group, and loses it with the group', async () => {
    const { name, path } = await app.package(['1.0.0'], { files: { 'CHANGELOG.md': 'For the group only' } });
    const publisherId = await app.publisher({});
    await app.owner.must('PUT', `${path}/publisher`, { publisherId });
    await app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
    const admin = await openPage(app.owner);
    await admin.goto(`${app.url}/publishers/${publisherId}`);
    await inDialog(admin, 'Set group', { fields: { Group: 'payments' } });

    const [wanted, ada] = [`/packages/${name}/changelog`, { email: 'ada@example.com', name: 'Ada' }];
    const page = await signIn(wanted, 'ada', { ...ada, groups: ['/payments'] });
    await see(page, 'For the group only');
    expect(page.url()).toBe(app.url + wanted);
    await admin.reload();
    await see(row(admin, ada.email), 'by group');

    await see(await signIn(wanted, 'ada', { ...ada, groups: [] }), 'Ask its owners');
    expect((await page.request.get(app.url + path)).status()).toBe(403);

    expect(callbacks).toHaveLength(2);
    const codes = callbacks.map((url) => new URL(url, app.url).searchParams.get('code'));
    expect(other.stderr).toContain('/oidc/callback');
    expect(codes.filter((code) => other.stderr.includes(code))).toEqual([]);
  });

  test('someone of another domain is told why they stay out', async () => {
    await see(await signIn('/', 'guest', { email: 'guest@example.org' }), 'its domain is not allowed');
  });

  test('the owner links their account while signed in, and can unlink it', async () => {
    const page = await openPage();
    await page.goto(`${app.url}/my/single-sign-on`);
    await page.getByText('Use a password').click();
    await fill(page, { Email: app.owner.email, Password: PASSWORD });
    await button(page, 'Sign in').click();
    await button(page, 'Link my account').click();
    await page.getByLabel('Your Pubgate password').fill(app.owner.password);
    await button(page, 'Continue').click();
    await atProvider(page, 'boss', { email: 'boss@example.org' });
    await see(page, 'Your account is linked');

    const again = await signIn(`/admin/users/${app.owner.email}`, 'boss', { email: 'boss@example.org' });
    await button(again, 'Unlink single sign-on').click();
    await button(again, 'Unlink').click();
    await again.waitForURL('**/sign-in?**');
    await see(await signIn('/', 'boss', { email: 'boss@example.org' }), 'may not use this registry');
  });
});
