import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { TaskLimitError, WorkerPool } from '../../../src/base/worker-pool';
import { runHousekeeping } from '../../../src/features/operations/housekeeping';
import { pauseFor } from '../../../src/features/webhooks/send';
import { createSchema } from '../../../src/gateway/graphql/schema';
import { filesRead } from '../../support/analysis';
import { startReceiver } from '../../support/events';
import { eventually, pubgate, serve } from '../../support/process';
import { refusal, uniqueName, useRegistry } from '../../support/registry';
import { leafFields } from '../../support/schema-paths';
import { createStorage } from '../../support/storage';

const app = useRegistry({ PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' }, { withWorker: true });

const receivers = [];
afterEach(async () => {
  await app.sql('DELETE FROM webhooks');
  await Promise.all(receivers.splice(0).map((receiver) => receiver.close()));
});

async function hook(settings = {}) {
  const receiver = await startReceiver();
  receivers.push(receiver);
  const { id, secret } = await app.owner.must('POST', '/api/admin/webhooks', {
    url: `${receiver.url}/t0ps3cret`,
    ...settings,
  });
  const state = async () =>
    (
      await app.owner.query(
        `{ webhook(id: "${id}") { isEnabled deliveries { totalCount nodes { id status attempts responseStatus error } } } }`,
      )
    ).webhook;
  const settled = (isSo) => eventually(async () => (await state()).deliveries.nodes.find(isSo));
  return Object.assign(receiver, { id, secret, state, settled });
}
const PUBLISHED = { kinds: ['package.version_published'] };

test('a delivery is signed, holds its entry, and passes both filters', async () => {
  const receiver = await hook({ ...PUBLISHED, packages: ['acme_*'] });
  await app.owner.publish('other');
  await app.owner.publish('acme_a');
  await app.owner.must('PUT', '/api/packages/acme_a/options', { isUnlisted: true });
  await app.owner.publish('acme_a', '1.0.1');
  await receiver.until(2);

  const { entries } = await app.owner.must('GET', '/api/packages/acme_a/activity-log');
  expect(receiver.requests.map(({ text, headers }) => new Webhook(receiver.secret).verify(text, headers))).toEqual(
    [entries[2], entries[0]].map(({ id, kind, createdAt, summary, version, agent }) => ({
      type: kind,
      timestamp: createdAt,
      data: { id, summary, package: 'acme_a', version, actor: agent },
    })),
  );
});

test('a failure is tried again under the same id, while a receiver that hangs delays no other', async () => {
  const [hanging, flaky] = [await hook(PUBLISHED), await hook(PUBLISHED)];
  hanging.answer = null;
  flaky.answer = () => (flaky.requests.length === 0 ? 302 : 200);
  await app.owner.publish(uniqueName());
  expect(await flaky.settled(({ error }) => error)).toMatchObject({
    status: 'PENDING',
    error: 'It answered 302, and a redirect is not followed.',
  });
  const delivery = await flaky.settled(({ status }) => status === 'DELIVERED');
  expect([delivery.attempts, (await hanging.state()).deliveries.nodes[0].error]).toEqual([2, null]);

  await app.owner.mutate('redeliver', { id: flaky.id, deliveryId: delivery.id });
  await flaky.until(3);
  expect(flaky.requests.map(({ headers }) => headers['webhook-id'])).toEqual(Array(3).fill(`msg_${delivery.id}`));
});

test('after its last attempt a delivery has failed, and only the last 1,000 are kept', async () => {
  const receiver = await hook(PUBLISHED);
  receiver.answer = 500;
  await app.owner.mutate('testWebhook', { id: receiver.id });
  await receiver.settled(({ error }) => error);
  await app.sql('UPDATE webhook_deliveries SET attempts = 10, dueAt = 1');
  await receiver.settled(({ status }) => status === 'FAILED');

  for (const [deliveryCount, kept] of [
    [1000, 1],
    [1001, 0],
  ]) {
    await app.sql('UPDATE webhooks SET deliveryCount = ?', [deliveryCount]);
    await runHousekeeping(app.registry);
    expect((await receiver.state()).deliveries.totalCount).toBe(kept);
  }
});

test('a 410 switches it off, and switched on it starts from then', async () => {
  const receiver = await hook(PUBLISHED);
  receiver.answer = 410;
  await app.owner.publish('gone', '1.0.0');
  await eventually(async () => !(await receiver.state()).isEnabled);
  await app.owner.publish('gone', '2.0.0');
  receiver.answer = 200;
  await app.owner.mutate('updateWebhook', { id: receiver.id, isEnabled: true });
  await app.owner.publish('gone', '3.0.0');
  await receiver.until(2);
  expect(receiver.requests.map(({ body }) => body.data.version)).toEqual(['1.0.0', '3.0.0']);
});

test('after a rotation both secrets sign, and neither they nor the URL can be read again', async () => {
  const receiver = await hook(PUBLISHED);
  const { secret } = (await app.owner.mutate('rotateWebhookSecret', { id: receiver.id }, 'secret')).data
    .rotateWebhookSecret;
  await app.owner.mutate('testWebhook', { id: receiver.id });
  await receiver.until(1);
  const [{ text, headers }] = receiver.requests;
  for (const key of [secret, receiver.secret]) expect(new Webhook(key).verify(text, headers).type).toBe('webhook.test');

  const fields = leafFields(createSchema().getType('Webhook'), {});
  const seen = await app.owner.query(`{ webhooks { nodes { ${fields} } } activityLog { nodes { summary } } }`);
  expect(JSON.stringify(seen)).not.toMatch(/t0ps3cret|whsec_/);
});

test('in a chat, what a user wrote stays text', async () => {
  const kinds = ['package.version_retracted'];
  const [slack, discord, teams] = await Promise.all(
    ['slack', 'discord', 'teams'].map((format) => hook({ format, kinds })),
  );
  const { name, uploader } = await app.package();
  const reason = `<!channel> & @everyone \`\`\` [a](b) ${'x'.repeat(900)}`;
  await uploader.mutate('retractVersion', { package: name, version: '1.0.0', reason });
  await Promise.all([slack, discord, teams].map((each) => each.until(1)));

  expect(slack.requests[0].body).toMatchObject({
    text: expect.stringContaining('&lt;!channel&gt; &amp; @everyone'),
    mrkdwn: false,
  });
  expect(discord.requests[0].body).toEqual({
    content: expect.stringMatching(/^```\n[^`]{900,1600}\n```<http\S+>$/),
    allowed_mentions: { parse: [] },
  });
  expect(teams.requests[0].body.attachments[0].content.body[0].inlines).toEqual([
    { type: 'TextRun', text: expect.stringContaining(reason) },
  ]);
});

test('a fresh publish that breaks semver is an event, once, even if the first comparison times out', async () => {
  const { run } = WorkerPool.prototype;
  const failures = [new TaskLimitError('8 seconds', true)];
  const spy = jest.spyOn(WorkerPool.prototype, 'run').mockImplementation(function (requester, task, ...rest) {
    return task.packageName && failures.length > 0
      ? Promise.reject(failures.pop())
      : run.call(this, requester, task, ...rest);
  });
  const receiver = await hook({ kinds: ['package.semver_broken'] });
  await app.owner.publish('shifting', '1.0.0', { files: { 'lib/a.dart': 'a() {} b() {}' } });
  await app.owner.publish('shifting', '1.1.0', { files: { 'lib/a.dart': 'b() {}' } });
  await app.owner.publish('shifting', '2.0.0', { files: { 'lib/a.dart': '' } });
  await Promise.all([receiver.until(1), filesRead(app.owner, 'shifting')]);
  spy.mockRestore();
  expect(failures).toEqual([]);
  expect(receiver.requests[0].body.data).toMatchObject({
    summary: 'shifting 1.1.0 breaks the API of 1.0.0, although ^1.0.0 allows it: 1 breaking change',
    actor: null,
  });

  await app.owner.must('POST', '/api/admin/packages/shifting/versions/1.1.0/rescore');
  await eventually(
    async () => (await app.sql("SELECT id FROM jobs WHERE kind = 'contents' AND dueAt IS NOT NULL")).length === 0,
  );
  expect((await app.owner.history('shifting')).filter((kind) => kind === 'semver_broken')).toHaveLength(1);
});

test.each([
  [{ url: 'hooks.example.com' }, /"url" must look like/],
  [{ url: 'ftp://127.0.0.1/' }, /"url" must look like/],
  [{ url: 'http://a:b@127.0.0.1/' }, /"url" must look like/],
  [{ url: 'http://127.0.0.2:1/' }, /"url" leads to 127.0.0.2, .* PUBGATE_WEBHOOK_ALLOW/],
  [{ url: 'http://127.0.0.1:1/', packages: ['a*b'] }, /"packages"/],
])('%j is a 400 that names the field', async (body, message) => {
  expect(await app.owner.post('/api/admin/webhooks', body)).toMatchObject(refusal(400, message));
});

test('the address is checked again for each delivery', async () => {
  const receiver = await hook(PUBLISHED);
  const spy = jest.replaceProperty(app.registry.config, 'webhookAllow', []);
  await app.owner.mutate('testWebhook', { id: receiver.id });
  const { error } = await receiver.settled((delivery) => delivery.error);
  spy.restore();
  expect([error, receiver.requests]).toEqual([expect.stringMatching(/not a public address/), []]);
});

describe('on a registry without a worker', () => {
  const idle = useRegistry({ PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' });

  test('a restored backup sends what is new, and nothing that is old', async () => {
    const [receiver, target] = [await startReceiver(), await createStorage()];
    receivers.push(receiver);
    const { id } = await idle.owner.must('POST', '/api/admin/webhooks', { url: receiver.url });
    await idle.owner.mutate('testWebhook', { id });
    await idle.owner.publish('old');
    const folder = join(idle.env.PUBGATE_DATA_DIR, 'backup');
    await pubgate(['backup', folder], idle.env);
    expect(await pubgate(['restore', folder], target.env)).toMatchObject({ status: 0 });

    const server = await serve({ ...target.env, PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' });
    await idle.owner.with({}, server.url).publish('fresh');
    await receiver.until(1);
    await server.stop().then(target.remove);
    expect(receiver.requests.map(({ body }) => body.data.package)).toEqual(['fresh']);
  });
});

test('a 429 pauses the whole webhook, and costs no attempt', async () => {
  const [receiver, other] = [await hook(PUBLISHED), await hook(PUBLISHED)];
  Object.assign(receiver, { answer: 429, headers: { 'retry-after': '600' } });
  const name = uniqueName();
  const versions = ['1.0.0', '1.0.1', '1.0.2', '1.0.3'];
  for (const version of versions.slice(0, 3)) await app.owner.publish(name, version);
  await receiver.settled(({ responseStatus }) => responseStatus === 429);
  const refused = receiver.requests.length;
  await app.owner.publish(name, versions[3]);
  await other.until(4);
  await eventually(async () => (await receiver.state()).deliveries.totalCount === 4);

  const { webhook } = await app.owner.query(`{ webhook(id: "${receiver.id}") { pausedUntil } }`);
  expect([Math.round((Date.parse(webhook.pausedUntil) - Date.now()) / 300_000), receiver.requests.length]).toEqual([
    2,
    refused,
  ]);
  expect((await receiver.state()).deliveries.nodes.map(({ status, attempts }) => `${status} ${attempts}`)).toEqual(
    Array(4).fill('PENDING 0'),
  );

  receiver.answer = 204;
  await app.sql('UPDATE webhooks SET pausedUntil = 1');
  await receiver.until(refused + 4);
  expect(
    receiver.requests
      .slice(refused)
      .map(({ body }) => body.data.version)
      .sort(),
  ).toEqual(versions);
});

test('Retry-After is read as seconds or as a date, within a second and a day', () => {
  const seconds = (header) => Math.round(pauseFor(header) / 1000);
  expect(['60', '1.5', '0', '9999999', 'soon', '-5', undefined, 'Wed, 21 Oct 2015 07:28:00 GMT'].map(seconds)).toEqual([
    60, 2, 1, 86_400, 60, 60, 60, 1,
  ]);
  expect(Math.round(seconds(new Date(Date.now() + 3_600_000).toUTCString()) / 600)).toBe(6);
});

test('the Authorization header is sent, never shown, and does not follow the webhook to another URL', async () => {
  const receiver = await hook({ ...PUBLISHED, authorization: 'Bearer s3cret' });
  async function headerAfter(changes) {
    const { data } = await app.owner.mutate(
      'updateWebhook',
      { id: receiver.id, ...changes },
      'webhook { hasAuthorization }',
    );
    const sent = receiver.requests.length;
    await app.owner.mutate('testWebhook', { id: receiver.id });
    await receiver.until(sent + 1);
    return [data.updateWebhook.webhook.hasAuthorization, receiver.requests.at(-1).headers.authorization];
  }
  expect(await headerAfter({ packages: ['a'] })).toEqual([true, 'Bearer s3cret']);
  expect(await headerAfter({ url: `${receiver.url}/other` })).toEqual([false, undefined]);
  expect(await headerAfter({ url: `${receiver.url}/third`, authorization: 'Basic s3cret' })).toEqual([
    true,
    'Basic s3cret',
  ]);
  expect(await headerAfter({ authorization: null })).toEqual([false, undefined]);

  for (const authorization of ['s3cret\r\nHost: a', 's3cret é', 's3cret'.repeat(1000)])
    expect((await app.owner.mutate('updateWebhook', { id: receiver.id, authorization })).message).toMatch(
      /^"authorization" must be(?!.*s3cret)/,
    );
  expect(JSON.stringify(await app.sql('SELECT * FROM activity_entries'))).not.toContain('s3cret');
});
