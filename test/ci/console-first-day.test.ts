import { rmSync } from 'node:fs';
import { Actor } from '../support/actor';
import { useBrowser } from '../support/browser';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { pubgate } from '../support/process';
import { PASSWORD, uniqueName, useRegistry } from '../support/registry';
import { temporaryFolder } from '../support/storage';

const openPage = useBrowser();
const app = useRegistry({ PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' });

async function visit(actor, path) {
  const page = await openPage(actor);
  await page.goto(app.url + path);
  return page;
}
const region = (page, name) => page.getByRole('region', { name });

test("a new registry's checklist ticks itself off, and names the settings of what is off", async () => {
  const page = await visit(app.owner, '/');
  const open = () =>
    region(page, 'Set up your registry')
      .getByRole('listitem')
      .filter({ hasText: 'to do' })
      .locator('.title')
      .allTextContents();
  await see(page, 'Make a backup');
  expect(await open()).toHaveLength(5);

  await app.package();
  await app.serviceAccount();
  const folder = temporaryFolder();
  await pubgate(['backup', folder], app.env).finally(() => rmSync(folder, { recursive: true }));
  await page.reload();
  await see(page, 'Make a backup');
  expect(await open()).toEqual(['Set the public URL']);

  await follow(page, 'See the features that are switched off');
  for (const setting of [
    'PUBGATE_UPSTREAM_URL=https://pub.dev',
    'PUBGATE_PUBLIC_PACKAGES=true',
    'PUBGATE_OIDC_ISSUER=',
  ])
    await see(page, setting);
  await follow(page, 'Pubgate');
  await button(page, 'Hide').click();
  await page.reload();
  await see(page, 'Recent releases');
  expect(await region(page, 'Set up your registry').count()).toBe(0);
});

test('an invited person opens their link, chooses a password, and has the command', async () => {
  const { url } = await app.owner.must('POST', '/api/admin/invitations', {
    email: 'new@example.com',
    displayName: 'New',
  });
  const page = await openPage();
  await page.goto(url);
  await fill(page, { 'New password': PASSWORD, 'Repeat new password': PASSWORD });
  await button(page, 'Save and sign in').click();
  const [, token, hostedUrl] = /^echo (\S+)\| dart pub token add (\S+)$/.exec(
    await page.locator('.snippet pre').textContent(),
  );
  const person = new Actor(hostedUrl, { token });
  expect(await person.publish(uniqueName())).toMatch(/^Published/);

  await page.reload();
  await see(page, 'You already have a token');
  expect((await person.query('{ viewerTokens { totalCount } }')).viewerTokens.totalCount).toBe(1);
});

test('if the first token cannot be created, the welcome page says so and offers another try', async () => {
  const user = await app.user();
  await user.must('DELETE', `/api/auth/keys/${user.tokenId}`);
  const page = await openPage(user);
  await page.route('**/graphql', (route) =>
    route.request().postData().includes('createToken') ? route.abort() : route.continue(),
  );
  await page.goto(`${app.url}/welcome`);
  await see(page.getByRole('alert'), 'The server cannot be reached');
  expect(await page.getByText('You already have a token').count()).toBe(0);

  await page.unroute('**/graphql');
  await button(page, 'Create a token').click();
  await see(page, 'dart pub token add');
});

test('a retraction shows on the home page of whoever it strands, and leads to the dependents of any name', async () => {
  const core = await app.package(['1.0.0', '2.0.0']);
  const { name, uploader } = await app.package(['1.0.0'], {
    dependencies: { [core.name]: { hosted: app.url, version: '^1.0.0' }, http: '^1.2.0' },
  });
  await core.uploader.must('PUT', `${core.path}/versions/1.0.0/options`, { isRetracted: true });

  const page = await visit(uploader, '/');
  expect(await region(page, 'Recent releases').getByRole('listitem').first().textContent()).toContain(name);
  await see(region(page, 'Needs attention'), 'Change the constraint to allow 2.0.0');
  await follow(region(page, 'Needs attention'), name);
  await see(row(page, core.name), 'stranded');
  expect(await page.getByRole('link', { name: 'http', exact: true }).getAttribute('href')).toBe(
    'https://pub.dev/packages/http',
  );
  await follow(page, 'Who uses it: http');
  await see(page.getByRole('row', { name }), '^1.2.0');
  await fill(page, { 'Package name': core.name });
  await page.keyboard.press('Enter');
  await see(page.getByRole('row', { name }), 'stranded');
  await see(row(await visit(app.owner, '/admin/attention'), name), 'stranded');
});

test('a webhook takes a preset and a header, and editing it keeps both', async () => {
  const page = await visit(app.owner, '/admin/webhooks');
  const preset = 'Warnings: advisories, retractions and deletions';
  await inDialog(page, 'New webhook', {
    fields: { URL: 'http://127.0.0.1:9/hook', Events: [preset], 'Authorization header': 'Bearer a' },
  });
  await follow(page, 'http://127.0.0.1:9');
  await inDialog(page, 'Edit the webhook', { fields: { Packages: 'acme_*' } });
  const [hook] = (await app.owner.query('{ webhooks { nodes { kinds packages hasAuthorization } } }')).webhooks.nodes;
  expect([hook.hasAuthorization, hook.packages, hook.kinds.length]).toEqual([true, ['acme_*'], 9]);
  await button(page, 'Edit the webhook').click();
  expect(await page.getByLabel('Events').inputValue()).toBe(preset);
});
