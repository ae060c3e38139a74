import { useBrowser } from '../support/browser';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { eventually } from '../support/process';
import { startProxy } from '../support/proxy';
import { PASSWORD, TestRegistry, uniqueName } from '../support/registry';

const openPage = useBrowser();

describe.each([
  ['at the root', ''],
  ['under a sub-path', '/tools/pub'],
])('%s', (_, basePath) => {
  let proxy, app;
  beforeAll(async () => {
    proxy = await startProxy();
    app = await new TestRegistry().start({ PUBGATE_URL: proxy.url + basePath }, { withWorker: true });
    proxy.target = app.server.port;
  });
  afterAll(() => proxy.close().then(() => app.stop()));

  async function visit(actor, path) {
    const page = await openPage(actor);
    await page.goto(app.url + path);
    return page;
  }

  test('a newcomer signs in by keyboard, is shown how to publish, makes a token, revokes it and signs out', async () => {
    const user = await app.user();
    const page = await visit(null, '/?q=');
    await page.getByLabel('Email').waitFor();
    for (const text of [user.email, 'wrong'])
      await page.keyboard.type(text).then(() => page.keyboard.press(text === 'wrong' ? 'Enter' : 'Tab'));
    await see(page.getByRole('alert'), 'The email or password is wrong');
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await see(page, `publish_to: ${app.url}`);

    await follow(page, 'Create a token');
    await inDialog(page, 'New token', { fields: { Name: 'Laptop', 'Limit to packages': 'first_*' } });
    await see(page, `dart pub token add ${app.url}`);
    const laptop = user.with({ token: await page.getByText(/^pubgate_/).textContent() });
    expect(await laptop.publish('first_one')).toMatch(/^Published/);
    await page.reload();
    await see(row(page, 'Laptop'), 'Can change only first_*');
    expect(await page.getByText(/^pubgate_/).count()).toBe(0);
    await inDialog(page, 'Revoke Laptop');
    expect((await laptop.get('/api/search')).status).toBe(401);

    await follow(page, 'Password');
    await fill(page, {
      'Current password': PASSWORD,
      'New password': 'a better one',
      'Repeat new password': 'a better one',
    });
    await button(page, 'Change password').click();
    await fill(page, { Email: user.email, Password: 'a better one' });
    await button(page, 'Sign in').click();
    await button(page, 'Sign out').click();
    await page.waitForURL(`${app.url}/sign-in`);
    expect((await page.request.get(`${app.url}/api/search`)).status()).toBe(401);
  });

  test('a reader follows a deep link through sign-in, and reads every tab and the docs', async () => {
    const files = { 'README.md': '# Hello\n```dart\nfinal a = 1;\n```', 'CHANGELOG.md': 'Fixed a thing' };
    const { name, uploader, path } = await app.package(['1.0.0+1', '2.0.0'], {
      files,
      dependencies: { first_one: '^1.0.0' },
    });
    await uploader.must('PUT', `${path}/options`, { isDiscontinued: true, replacedBy: 'first_one' });
    await uploader.must('PUT', `${path}/versions/1.0.0+1/options`, { isRetracted: true, reason: 'Too slow' });
    const page = await visit(null, `/packages/${name}/versions/1.0.0+1/changelog`);
    await fill(page, { Email: (await app.user('viewer')).email, Password: PASSWORD });
    await button(page, 'Sign in').click();
    for (const text of ['Fixed a thing', 'Too slow', `--hosted-url ${app.url}`, 'Install 2.0.0']) await see(page, text);
    await page.getByRole('link', { name: 'API docs' }).waitFor();
    expect(await page.getByRole('navigation', { name: 'Sections' }).getByRole('link').allTextContents()).toEqual([
      'README',
      'Changelog',
      'Installing',
      'API docs',
      'Versions',
      'API changes',
      'Dependencies',
      'Score',
      'Downloads',
    ]);

    await follow(page, 'README');
    await see(page.locator('.hljs-keyword'), 'final');
    await follow(page, 'Versions');
    await see(row(page, 'Too slow'), 'retracted');
    await follow(page, 'Score');
    await page.reload();
    await see(page, 'Follow Dart file conventions');
    await follow(page, 'API docs');
    await see(page, 'API reference');
    await follow(page, 'Package');
    await follow(page, 'first_one');
    await follow(page, 'Dependencies');
    await page.getByRole('region', { name: 'Dependents' }).getByRole('row', { name }).waitFor();

    const signedOut = await visit(null, `/documentation/${name}/latest/`);
    expect(signedOut.url()).toContain(`${app.url}/sign-in?next=%2Fdocumentation`);
  });

  test('an uploader administers a package', async () => {
    const { name, uploader, path } = await app.package(['1.0.0', '1.1.0']);
    const [second, publisherId] = [await app.user(), await app.publisher({ admins: [uploader] })];
    await second.publish(uniqueName(), '1.0.0', { dependencies: { [name]: '^1.1.0' } });
    const page = await visit(uploader, `/packages/${name}/admin`);

    await fill(page, { Unlisted: true, Discontinued: true, 'Replaced by': name });
    await button(page, 'Save options').click();
    await see(page.getByRole('alert'), 'is the package itself');
    await fill(page, { 'Replaced by': 'next' });
    await button(page, 'Save options').click();
    await see(page, 'Use next instead');
    expect(await page.getByRole('button', { name: /Re-score|Regenerate|Delete 1/ }).count()).toBe(0);

    await inDialog(page, `Remove ${uploader.email}`, { refusal: 'is the last uploader' });
    await inDialog(page, 'Add uploader', { fields: { Email: second.email } });
    await inDialog(page, 'Set publisher', { fields: { Publisher: [publisherId] } });
    await see(row(page, second.email), 'suspended');
    await inDialog(page, 'Clear publisher');
    await inDialog(page, `Remove ${second.email}`);
    await inDialog(page, 'Retract 1.1.0', { shows: '1 would be stranded', fields: { Reason: 'Broken' } });
    await see(row(page, 'Broken'), 'retracted');
    await inDialog(page, 'Un-retract 1.1.0', { shows: 'This affects 1 package' });

    await button(page, `Delete package ${name}`).click();
    expect(await button(page.getByRole('dialog'), 'Delete').isDisabled()).toBe(true);
    await button(page, 'Cancel').click();
    const deletion = { shows: '1 would be stranded', fields: { [`Type ${name} to confirm`]: name } };
    await inDialog(page, 'Delete package', deletion);
    expect((await uploader.get(path)).status).toBe(404);
    await button(page, 'Undo').click();
    await follow(page, 'Admin');
    await inDialog(page, 'Delete package', deletion);
    await page.reload();
    await button(page, `Restore ${name}`).click();
    await see(row(page, name), 'unlisted');

    expect((await uploader.history(name)).slice(2).join(' ')).toBe(
      'discontinued replacement_changed unlisted uploader_added publisher_set publisher_cleared uploader_removed ' +
        'version_retracted version_unretracted deleted restored deleted restored',
    );
    for (let i = 0; i < 12; i++) await uploader.must('PUT', `${path}/options`, { isUnlisted: i % 2 === 1 });
    await page.goto(`${app.url}/packages/${name}/activity`);
    await button(page, 'Show more').click();
    await see(page, `Published ${name} 1.0.0`);
  });

  test('a server admin deletes, purges, and reads jobs and the log', async () => {
    const { name, path } = await app.package(['1.0.0', '2.0.0']);
    const page = await visit(app.owner, `/packages/${name}/admin`);
    const typed = { [`Type ${name} to confirm`]: name };
    await inDialog(page, 'Delete 2.0.0', { shows: 'This affects no package on this server', fields: typed });
    await button(page, 'Delete 2.0.0').waitFor({ state: 'detached' });
    await button(page, 'Undo').click();
    await inDialog(page, 'Delete 2.0.0', { fields: typed });
    await follow(page, 'Server');
    await follow(page, 'Jobs');
    await fill(page, { Status: ['COMPLETED'] });
    await see(page, `${name} 1.0.0`);
    await follow(page, 'Trash');
    await inDialog(page, `Purge ${name} 2.0.0`, { fields: typed });

    await page.goto(`${app.url}/packages/${name}/admin`);
    await inDialog(page, 'Delete package', { fields: { ...typed, 'Only server admins may restore it': true } });
    await page.goto(`${app.url}/admin/trash`);
    await inDialog(page, `Purge ${name}`, { fields: typed });
    await see(page, 'The trash is empty');
    expect((await app.owner.get(path)).status).toBe(404);

    await follow(page, 'Log');
    await fill(page, { Package: name, Kind: ['PACKAGE_DELETED'], From: '2020-01-01' });
    await button(page, 'Filter').click();
    await page.reload();
    await see(page, `Deleted ${name} as a server admin`);
    expect(await page.locator('.timeline li').count()).toBe(1);
  });

  test('a server admin manages users and publishers', async () => {
    const [email, lead] = ['new@example.com', await app.user()];
    const page = await visit(app.owner, '/admin');
    await inDialog(page, 'Invite user', { fields: { Email: email, 'Display name': 'Newcomer' } });
    await see(page, `${app.url}/invitation#`);

    await page.goto(`${app.url}/admin/publishers`);
    await inDialog(page, 'New publisher', { fields: { ID: 'example.com', 'Display name': 'Example' } });
    await inDialog(page, 'Add member', { fields: { Email: lead.email, Role: ['ADMIN'] } });
    await inDialog(page, 'Add member', { fields: { Email: email } });
    await button(page, `Make member: ${lead.email}`).click();
    await see(page, 'is the last admin');
    await button(page, `Make admin: ${email}`).click();
    await button(page, `Make member: ${email}`).waitFor();
    await inDialog(page, `Remove ${email}`);
    await inDialog(page, 'Rename example.com', { fields: { 'Display name': 'Renamed' } });
    await page.reload();
    await page.getByRole('heading', { name: 'Renamed' }).waitFor();
    await inDialog(page, 'Delete example.com');
    await page.waitForURL(`${app.url}/publishers`);

    await follow(page, 'Server');
    await inDialog(page, `Edit ${email}`, { fields: { Role: ['VIEWER'] } });
    await row(page, email).getByRole('link').click();
    await inDialog(page, `Deactivate ${email}`);
    await button(page, 'Reactivate').waitFor();
    await follow(page, 'Server');
    await see(row(page, email).filter({ hasText: 'viewer' }), 'deactivated');
    await inDialog(page, `Delete ${email}`, { fields: { [`Type ${email} to confirm`]: email } });
    await eventually(async () => (await row(page, email).count()) === 0);

    await see(await visit(lead, '/admin'), 'is not a server admin');
  });

  test('the query and the page are in the URL', async () => {
    for (let i = 10; i < 32; i++) await app.owner.publish(`widget_${i}`);
    const page = await visit(app.owner, '/');
    await page.getByRole('searchbox').fill('widget &');
    await page.keyboard.press('Enter');
    await see(page, '22 packages');
    await follow(page, 'Next');
    expect(page.url()).toBe(`${app.url}/?q=widget+%26&page=2`);
    await page.reload();
    await see(page, 'widget_31');
    expect(await page.getByRole('searchbox').inputValue()).toBe('widget &');
    await page.goto(`${app.url}/?q=nothing`);
    await see(page, 'No package matches');
  });

  test('GraphiQL runs an example with a pasted token', async () => {
    const page = await visit(null, '/graphiql');
    await see(page.locator('.view-line'), 'Packages');
    await page.getByLabel('Token').fill(app.owner.token);
    await eventually(async () => {
      await page.locator('.graphiql-execute-button').click();
      return page
        .getByRole('menuitem', { name: 'WhoAmI' })
        .click({ timeout: 1000 })
        .then(
          () => true,
          () => false,
        );
    });
    await see(page.locator('.graphiql-response'), 'owner@localhost');
  });
});
