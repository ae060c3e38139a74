import { parse } from 'yaml';
import { useBrowser } from '../support/browser';
import { CLAIMS } from '../support/ci';
import { button, fill, follow, inDialog, row, see } from '../support/console';
import { startIssuer } from '../support/issuer';
import { useRegistry } from '../support/registry';

const openPage = useBrowser();
let issuer;
const app = useRegistry(async () => ({ PUBGATE_GITLAB_ISSUER: (issuer = await startIssuer()).url }));
afterAll(() => issuer.close());

async function visit(actor, path) {
  const page = await openPage(actor);
  await page.goto(app.url + path);
  return page;
}

test('creating a service account ends with the lines for each CI system', async () => {
  const page = await visit(app.owner, '/admin');
  await inDialog(page, 'New service account', { fields: { Name: 'mobile' } });
  const section = (name) => page.getByRole('region', { name });
  const linesOf = async (name) => parse(await section(name).locator('pre').last().textContent());
  await see(section('GitHub Actions'), 'PUBGATE_GITHUB_ISSUER=https://token.actions.githubusercontent.com');
  expect((await linesOf('GitHub Actions')).steps.at(-1).run).toContain(
    encodeURIComponent(`${app.url}/service-accounts/mobile`),
  );

  await inDialog(page, 'Add rule for GitLab CI', { fields: { Repository: 'acme/mobile' } });
  const { aud } = (await linesOf('GitLab CI')).id_tokens.PUBGATE_TOKEN;
  const job = app.anonymous.with({ token: await issuer.sign({ aud, ...CLAIMS.gitlab('acme/mobile', 'v1') }) });
  await inDialog(page, 'New token', { fields: { Name: 'Jenkins' } });
  const byToken = app.anonymous.with({
    token: await section('Any other CI').getByRole('status').locator('pre').textContent(),
  });
  for (const actor of [job, byToken])
    expect((await actor.query('{ viewer { email } }')).viewer.email).toBe('mobile@service.invalid');

  await inDialog(page, 'Remove the rule for acme/mobile');
  expect((await job.get('/api/search')).status).toBe(403);
  await follow(page, 'Server');
  await see(row(page, 'mobile@service.invalid'), 'service account');
});

test('a guest is added together with the dependencies that they need, and can then read the pages', async () => {
  const [guest, foreign, { name: core, uploader }] = [
    await app.user('guest'),
    await app.package(),
    await app.package(),
  ];
  await uploader.publish('top', '1.0.0', { dependencies: { [core]: 'any', [foreign.name]: 'any' } });
  const page = await visit(uploader, '/packages/top/admin');
  await button(page, 'Add reader').click();
  // Submitting before the check has answered adds nobody.
  let answer;
  const answering = new Promise((resolve) => (answer = resolve));
  await page.route('**/graphql', (route) => answering.then(() => route.continue()));
  await fill(page, { 'Email or publisher': guest.email });
  await page.keyboard.press('Enter');
  answer();
  await see(page.getByRole('alert'), 'Check the dependencies above');
  await fill(page, { [`Also share ${core}`]: true });
  await see(page, `You cannot share ${foreign.name}.`);
  await button(page, 'Add').click();
  await row(page, guest.email).getByText('guest', { exact: true }).waitFor();
  expect((await guest.query('{ packageNames }')).packageNames).toEqual([core, 'top']);

  const own = await visit(guest, '/');
  await follow(own, 'top');
  await follow(own, 'Dependencies');
  await see(own, foreign.name);
  expect([await own.getByRole('alert').count(), (await own.content()).includes(uploader.email)]).toEqual([0, false]);
  await own.goto(`${app.url}/packages/${foreign.name}`);
  await see(own, 'This package is not shared with you');
});
