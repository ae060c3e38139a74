import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { Actor } from '../support/actor';
import { useBrowser } from '../support/browser';
import { CLAIMS } from '../support/ci';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { startIssuer } from '../support/issuer';
import { eventually, run } from '../support/process';
import { listen } from '../support/proxy';
import { TestRegistry } from '../support/registry';

const openPage = useBrowser();
let app, github, gitlab;
beforeAll(async () => {
  [github, gitlab] = [await startIssuer(), await startIssuer()];
  app = await new TestRegistry().start({ PUBGATE_GITHUB_ISSUER: github.url, PUBGATE_GITLAB_ISSUER: gitlab.url });
});
afterAll(() => Promise.all([app.stop(), github.close(), gitlab.close()]));

async function visit(actor, path) {
  const page = await openPage(actor);
  await page.goto(app.url + path);
  return page;
}

test('an invited person chooses a password, once; a later link resets it and ends their sessions', async () => {
  const email = 'invited@example.com';
  const [admin, page] = [await visit(app.owner, '/admin'), await openPage()];
  async function useLink(password, path, text) {
    const link = await admin.locator('.snippet pre').textContent();
    await page.goto(link);
    await fill(page, { 'New password': password, 'Repeat new password': password });
    expect(await page.getByLabel('Email').inputValue()).toBe(email);
    await button(page, 'Save and sign in').click();
    await page.waitForURL(app.url + path);
    await see(page, text);
    await see(page.getByRole('banner'), 'Newcomer');
    return link;
  }
  await inDialog(admin, 'Invite user', { fields: { Email: email, 'Display name': 'Newcomer' } });
  await see(row(admin, email), 'no password yet');
  await page.goto(await useLink('the first password', '/welcome', 'dart pub token add'));
  await see(page.getByRole('alert'), 'link');

  const elsewhere = await new Actor(app.url, { email }).signIn('the first password');
  await inDialog(admin, `Password link for ${email}`);
  await useLink('the second password', '/', 'Home');
  expect((await elsewhere.get('/api/search')).status).toBe(401);
});

test('a user ends their other session, and an admin revokes their token and then the rest', async () => {
  const user = await app.user();
  const [elsewhere, page] = [await user.signIn(), await visit(user, '/my/sessions')];
  await see(page, 'this browser');
  await inDialog(page, 'End session');
  await see(page, 'Ended the session');
  expect((await elsewhere.get('/api/search')).status).toBe(401);

  const admin = await visit(app.owner, '/admin');
  await row(admin, user.email).getByRole('link').click();
  await inDialog(admin, 'Revoke test');
  expect((await user.get('/api/search')).status).toBe(401);
  await inDialog(admin, 'Revoke all');
  await see(admin, 'This user has no active sessions');
  expect((await page.request.get(`${app.url}/api/search`)).status()).toBe(401);
});

test('what only a leaver can publish is shown, and handed over as they go', async () => {
  const [{ name, uploader }, successor] = [await app.package(), await app.user()];
  const publisherId = await app.publisher({ admins: [uploader] });
  const page = await visit(app.owner, `/admin/users/${uploader.id}`);
  await see(page.getByRole('region', { name: 'Packages' }), name);
  await button(page, `Deactivate ${uploader.email}`).click();
  for (const text of [`Only this user can publish ${name}.`, `the publisher ${publisherId}.`]) await see(page, text);
  await page.keyboard.press('Escape');

  await follow(page, 'Server');
  await inDialog(page, `Delete ${uploader.email}`, {
    fields: { 'Transfer to (email)': successor.email, [`Type ${uploader.email} to confirm`]: uploader.email },
  });
  await eventually(async () => (await row(page, uploader.email).count()) === 0);
  expect(await successor.publish(name, '2.0.0')).toMatch(/^Published/);
});

async function addRule(page, provider, fields) {
  await inDialog(page, 'Add rule', { fields: { Provider: [provider], Repository: 'acme/widgets', ...fields } });
  return parse(await page.locator('.rule pre').textContent());
}

test("GitHub's workflow, run as it is shown, gets a token that publishes, and the page shows the provenance", async () => {
  const { name, uploader } = await app.package();
  const page = await visit(uploader, `/packages/${name}/admin`);
  const workflow = await addRule(page, 'GITHUB', { 'Tag pattern': 'w-v{{version}}', Environment: 'Production' });
  const { environment, permissions, steps } = workflow.jobs.publish;
  expect([workflow.on.push.tags, environment, permissions['id-token']]).toEqual([
    ['w-v[0-9]+.[0-9]+.[0-9]+*'],
    'Production',
    'write',
  ]);

  const runner = await listen(async ({ url, headers }, response) => {
    const aud = new URL(url, app.url).searchParams.get('audience');
    if (headers.authorization !== 'Bearer runner') response.writeHead(401).end();
    else
      response.end(JSON.stringify({ value: await github.sign({ aud, ...CLAIMS.github('acme/widgets', 'w-v2.0.0') }) }));
  });
  const folder = app.registry.config.dataDir;
  writeFileSync(join(folder, 'dart'), '#!/bin/sh\necho "$* <$PUBGATE_TOKEN>"', { mode: 0o755 });
  const printed = await run(['bash', '-eo', 'pipefail', '-c', steps.at(-1).run], {
    PATH: `${folder}:${process.env.PATH}`,
    no_proxy: '*',
    ACTIONS_ID_TOKEN_REQUEST_URL: `${runner.url}/token?api-version=2.0`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'runner',
  }).finally(runner.close);
  expect(printed).toContain(`pub token add ${app.url} --env-var PUBGATE_TOKEN`);
  const [, token] = new RegExp(`pub publish --force --server ${app.url} <(.+)>`).exec(printed);

  await button(page, 'Require it').click();
  await see(page, 'Users cannot publish with their own tokens');
  await expect(uploader.publish(name, '2.0.0')).rejects.toThrow(/trusted/);
  await new Actor(app.url, { token }).publish(name, '2.0.0');
  await page.goto(`${app.url}/packages/${name}`);
  expect(await page.getByRole('link', { name: 'acme/widgets@0123456' }).getAttribute('href')).toMatch(
    /\/acme\/widgets\/commit\/0123456789/,
  );
});

test("GitLab's job starts for the rule's tags alone, and a rule is pointed out when its author goes", async () => {
  const [{ name, uploader, path }, second] = [await app.package(), await app.user()];
  await uploader.must('PUT', `${path}/uploaders/${second.email}`);
  const { publish } = await addRule(await visit(uploader, `/packages/${name}/admin`), 'GITLAB', {
    'Tag pattern': 'a.b/v{{version}}',
  });
  const pattern = new RegExp(/=~ \/(.*)\/$/.exec(publish.rules[0].if)[1]);
  expect(['a.b/v1.2.3+4', 'axb/v1.2.3', 'v1.2.3'].filter((tag) => pattern.test(tag))).toEqual(['a.b/v1.2.3+4']);
  expect(publish.id_tokens).toEqual({ PUBGATE_TOKEN: { aud: app.url } });

  const page = await visit(second, `/packages/${name}/admin`);
  await inDialog(page, `Remove ${uploader.email}`, { shows: 'keep working: acme/widgets' });
  await see(page, 'orphaned');
  await button(page, 'Set publisher').click();
  await see(page, "This removes the package's 1 trusted publishing rule");
  await page.keyboard.press('Escape');
  await inDialog(page, 'Remove the rule for acme/widgets');
  await see(page, 'This package has no trusted publishing rules');
  await follow(page, 'Activity');
  await see(page, 'Stopped trusting acme/widgets');
});

test('the workflow fits a Flutter package in a subfolder, whose folder can be corrected', async () => {
  const { name, uploader } = await app.package(['1.0.0'], {
    repository: 'https://github.com/acme/widgets/tree/main/packages/ui',
    dependencies: { flutter: { sdk: 'flutter' } },
  });
  const page = await visit(uploader, `/packages/${name}/admin`);
  const { steps } = (await addRule(page, 'GITHUB', {})).jobs.publish;
  expect(steps[1].run).toContain('flutter.git');
  expect(steps.at(-1).run).toMatch(
    /\ncd packages\/ui\nflutter pub token add .*\nflutter pub publish --force --server /,
  );
  await page.getByLabel("The package's folder").fill('libs/ui');
  await see(page, 'cd libs/ui');
});

test('the Installing tab warns of a dependency without hosted:', async () => {
  const core = await app.package();
  const { name, uploader } = await app.package(['1.0.0'], { dependencies: { [core.name]: '^1.0.0', http: 'any' } });
  const warning = (await visit(uploader, `/packages/${name}/install`)).getByRole('note');
  expect(parse(await warning.locator('pre').textContent())).toEqual({
    dependency_overrides: { [core.name]: { hosted: app.url, version: '^1.0.0' } },
  });
});
