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

test('health is a 503 until there is an owner to sign in as', async () => {
  await app.sql("UPDATE users SET role = 'admin'");
  expect(await app.anonymous.get('/api/v1/health')).toMatchObject(refusal(503, /owner/));
  await app.sql("UPDATE users SET role = 'owner'");
  expect((await app.anonymous.get('/api/v1/health')).status).toBe(200);
});
