import { startWorker } from '../../src/app';
import { analysed } from '../support/analysis';
import { useBrowser } from '../support/browser';
import { button, row, see } from '../support/console';
import { startProxy } from '../support/proxy';
import { TestRegistry } from '../support/registry';

const openPage = useBrowser();

describe.each([
  ['at the root', ''],
  ['under a sub-path', '/tools/pub'],
])('%s', (_, basePath) => {
  let proxy, app;
  beforeAll(async () => {
    proxy = await startProxy();
    app = await new TestRegistry().start({ PUBGATE_URL: proxy.url + basePath });
    proxy.target = app.server.port;
  });
  afterAll(() => proxy.close().then(() => app.stop()));

  // The worker runs only during this call. Otherwise a job could end before the page has shown it as pending.
  async function analyse(name) {
    const worker = startWorker(app.registry);
    await analysed(app.owner, name).finally(worker.stop);
  }

  test.each([
    ['Re-score 1.0.0', 'Queued a new score for 1.0.0.', (page) => row(page, '1.0.0')],
    ['Regenerate docs', 'Queued new API docs for 1.0.0.', (page) => page.getByRole('region', { name: 'API docs' })],
  ])('"%s" confirms the request, and follows the job without a reload', async (label, notice, statusOn) => {
    const { name } = await app.package();
    await analyse(name);
    const page = await openPage(app.owner);
    await page.goto(`${app.url}/packages/${name}/admin`);
    await see(statusOn(page), 'completed');

    await button(page, label).click();
    await see(page, notice);
    await see(statusOn(page), 'pending');
    await analyse(name);
    await see(statusOn(page), 'completed');
  });
});
