import { join } from 'node:path';
import { BUILT_IN_ENGINES, eventually, launch, ROOT, untilServing } from '../support/process';
import { createStorage } from '../support/storage';

test('on a terminal, the log is readable lines', async () => {
  const storage = await createStorage();
  const command = `exec "${process.execPath}" "${join(ROOT, 'dist/cli/main.js')}" serve`;
  const env = { ...storage.env, ...BUILT_IN_ENGINES, PUBGATE_PORT: '0' };
  // `script` gives it a terminal, and copies all that it prints there to stdout.
  const server = await untilServing(launch(['script', '-qec', command, '/dev/null'], env));
  await server.owner.get('/api/packages/unknown');
  await eventually(() => server.stdout.includes('status=404'));
  await server.stop();
  await storage.remove();
  expect(server.stdout).toMatch(/^\d\d:\d\d:\d\d INFO {2}request reqId=\S+ method=GET path=\/api\/packages\/unknown /m);
  expect(server.stdout).not.toContain('{"');
});
