import { useBrowser } from '../support/browser';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { startReceiver } from '../support/events';
import { eventually } from '../support/process';
import { uniqueName, useRegistry } from '../support/registry';

const app = useRegistry({ PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' }, { withWorker: true });
const openPage = useBrowser();

test('a retraction leads to an advisory, which marks its version, is edited and is withdrawn', async () => {
  const { name, uploader } = await app.package(['1.0.0', '1.1.0']);
  const dependent = await app.package(['1.0.0'], { dependencies: { [name]: '^1.0.0' } });
  const page = await openPage(uploader);
  await page.goto(`${app.url}/packages/${name}/admin`);
  await button(page, 'Retract 1.1.0').click();
  await fill(page, { Reason: 'Leaks a key', 'Then write a security advisory': true });
  await button(page.getByRole('dialog'), 'Retract').click();
  await fill(page, { 'Details, in Markdown': '**Rotate** it' });
  await button(page, 'Publish').click();
  await page.getByRole('heading', { name: 'Leaks a key' }).waitFor();
  await see(row(page, dependent.name), 'can use 1.0.0');
  expect(await uploader.pub.warnings(name, '1.1.0')).toEqual([expect.stringContaining(new URL(page.url()).pathname)]);

  await inDialog(page, 'Edit', { fields: { 'Affected versions': '^7.0.0' }, refusal: 'matches no version' });
  await inDialog(page, 'Edit', { fields: { 'Affected versions': 'any' } });
  await follow(page, '1.0.0');
  await see(page, 'This version is affected by a security advisory.');
  await follow(page, 'Versions');
  await follow(page, 'advisory');
  await inDialog(page, 'Withdraw');
  await see(page, 'Withdrawn on');
});

test('a webhook is made, tested, redelivered and deleted', async () => {
  const [receiver, page] = [await startReceiver(), await openPage(app.owner)];
  await page.goto(`${app.url}/admin/webhooks`);
  await inDialog(page, 'New webhook', { fields: { URL: `${receiver.url}/hook`, Packages: 'hooked' } });
  await see(page, /^whsec_/);
  await follow(page, receiver.url);
  await button(page, 'Send a test').click();
  await see(row(page, 'Test event'), 'The receiver answered 204.');
  await button(page, 'Redeliver').click();
  await receiver.until(2);
  await app.owner.publish('hooked');
  await see(row(page, 'Published hooked'), 'delivered');
  await inDialog(page, 'Delete');
  await see(page, 'There are no webhooks yet.');
  await receiver.close();
});

test.each([
  ['/packages/live/activity', '1.1.0', 'Published live 1.1.0'],
  ['/admin/log', '1.2.0', 'Published live 1.2.0'],
  ['/admin/jobs?status=COMPLETED', '1.3.0', 'live 1.3.0'],
])('%s shows a publish without a reload', async (path, version, text) => {
  await app.owner.publish('live');
  const page = await openPage(app.owner);
  await page.goto(app.url + path);
  await row(page, 'live').first().waitFor();
  await app.owner.publish('live', version);
  await see(page, text);
});

test('GraphiQL runs its example of a subscription', async () => {
  const page = await openPage(app.owner);
  let hasSocket = false;
  page.on('websocket', () => (hasSocket = true));
  await page.goto(`${app.url}/graphiql`);
  await see(page.locator('.view-line'), 'Packages');
  // GraphiQL offers the operations before all its editors have loaded, and until then runs none.
  await eventually(async () => {
    await page
      .getByRole('button', { name: /^Execute query/ })
      .click({ timeout: 2000 })
      .catch(() => undefined);
    await page
      .getByRole('menuitem', { name: 'Live' })
      .click({ timeout: 2000 })
      .catch(() => undefined);
    await page.waitForTimeout(1000);
    return hasSocket;
  });
  await eventually(async () => {
    await app.owner.publish(uniqueName());
    return (await page.locator('.result-window').innerText()).includes('PACKAGE_VERSION_PUBLISHED');
  });
});
