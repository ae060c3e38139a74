import { serve } from '../../support/process';
import { useRegistry } from '../../support/registry';
import { createStorage } from '../../support/storage';

test('metrics count requests by route, and an error’s id leads to its log line', async () => {
  const storage = await createStorage();
  const server = await serve(storage.env, ['--no-worker']);
  await server.owner.publish('measured');
  const rest = await server.owner.get('/api/packages/unknown');
  const graphql = await server.owner.post('/graphql', {
    query: 'mutation { deletePackage(input: { package: "unknown" }) { name } }',
  });
  const { text } = await server.owner.get('/metrics');
  const { stderr } = await server.stop();
  await storage.remove();

  expect(text).toContain(
    'pubgate_http_request_duration_seconds_count{method="GET",route="/api/packages/:package",status="404"} 2',
  );
  expect(text).toContain('pubgate_jobs{status="pending"} 2');
  expect(text).toMatch(/^process_resident_memory_bytes \d+/m);
  for (const [{ headers }, id] of [
    [rest, rest.body.error.requestId],
    [graphql, graphql.body.errors[0].extensions.requestId],
  ]) {
    expect(headers.get('x-request-id')).toBe(id);
    expect(stderr).toContain(`"reqId":"${id}"`);
  }
});

describe.each([
  ['127.0.0.1, 10.0.0.0/8', 401],
  ['', 429],
])('with PUBGATE_TRUSTED_PROXIES=%j', (proxies, status) => {
  const app = useRegistry({ PUBGATE_TRUSTED_PROXIES: proxies });

  test(`a sign-in forwarded for another address, after ten failures, is a ${status}`, async () => {
    const attempt = (address) =>
      app.anonymous.post('/api/auth/login', { email: 'a@example.com', password: 'x' }, { 'x-forwarded-for': address });
    await Promise.all(Array.from({ length: 10 }, () => attempt('192.0.2.1')));
    expect([(await attempt('192.0.2.9, 192.0.2.1')).status, (await attempt('192.0.2.2')).status]).toEqual([
      429,
      status,
    ]);
  });
});
