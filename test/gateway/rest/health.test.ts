import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

test('health is a 503 while the store is gone, and recovers', async () => {
  const files = join(app.registry.config.dataDir, 'files');
  renameSync(files, `${files}.away`);
  expect(await app.anonymous.get('/api/v1/health')).toMatchObject(refusal(503, /file store/));
  renameSync(`${files}.away`, files);
  expect((await app.anonymous.with({ token: 'ignored' }).get('/api/v1/health')).body).toEqual({ status: 'ok' });
});
