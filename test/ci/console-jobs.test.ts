import { startWorker } from '../../src/app';
import { analysed } from '../support/analysis';
import { useBrowser } from '../support/browser';
import { button, row, see } from '../support/console';
import { useRegistry } from '../support/registry';

// The worker runs only when a test asks for it. Otherwise a job could end before the page has shown it as pending.
const app = useRegistry();
const openPage = useBrowser();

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
