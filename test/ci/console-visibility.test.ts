import { useBrowser } from '../support/browser';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { useRegistry } from '../support/registry';

const app = useRegistry({ PUBGATE_PUBLIC_PACKAGES: 'true' });
const openPage = useBrowser();

async function visit(actor, path) {
  const page = await openPage(actor);
  await page.goto(app.url + path);
  return page;
}

async function changeTo(page, visibility, preview) {
  await button(page, 'Change visibility').click();
  const dialog = page.getByRole('dialog');
  await fill(dialog, { 'Who can read this package': [visibility] });
  for (const text of preview) await see(dialog, text);
  await button(dialog, 'Change').click();
  await page.locator('.heading .badge', { hasText: visibility.toLowerCase() }).waitFor();
}

test('an uploader restricts a package after a preview, and a stranger is told to ask until they are a reader', async () => {
  const { name, uploader } = await app.package();
  const dependent = await app.package(['1.0.0'], { dependencies: { [name]: 'any' } });
  const [admin, stranger] = [await visit(uploader, `/packages/${name}/admin`), dependent.uploader];
  await changeTo(admin, 'RESTRICTED', [
    '1 user would lose access.',
    `Readers of 1 package would lose a dependency: ${dependent.name}.`,
  ]);

  const page = await visit(stranger, `/documentation/${name}/latest/`);
  await see(page, `Ask its owners to add ${stranger.email} as a reader.`);
  await inDialog(admin, 'Add reader', { fields: { 'Email or publisher': 'nobody' }, refusal: 'was not found' });
  await inDialog(admin, 'Add reader', { fields: { 'Email or publisher': stranger.email } });
  await follow(page, 'Browse the packages that you can read');
  await see(row(page, name), 'restricted');

  await button(admin, `Remove the reader ${stranger.email}`).click();
  await see(admin, 'No readers have been added');
  expect((await stranger.get(`/api/packages/${name}`)).status).toBe(403);
});

test('a visitor is led to sign in until a package is public, and then browses that one', async () => {
  const inner = await app.package();
  const { name } = await app.package(['1.0.0'], {
    dependencies: { [inner.name]: 'any' },
    files: { 'README.md': 'Open to all' },
  });
  await (await visit(null, '/')).waitForURL('**/sign-in');

  await changeTo(await visit(app.owner, `/packages/${name}/admin`), 'PUBLIC', [
    `cannot download these dependencies: ${inner.name}.`,
  ]);
  const page = await visit(null, '/');
  await see(page, '1 package');
  await follow(page, name);
  await see(page, 'Open to all');
  for (const tab of ['Changelog', 'Versions', 'Dependencies', 'Score']) {
    await follow(page, tab);
    await page.locator('.loading').first().waitFor({ state: 'detached' });
    expect(page.url()).toContain(`/packages/${name}/`);
  }
  await page.goto(`${app.url}/packages/${inner.name}`);
  await page.waitForURL('**/sign-in?next=*');
});
