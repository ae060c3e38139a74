import { createConnection } from 'mysql2/promise';
import { Webhook } from 'standardwebhooks';
import { startReceiver, subscribe } from '../support/events';
import { useOwnMariaDb } from '../support/mariadb';
import { eventually, launchPubgate, serve } from '../support/process';
import { createStorage } from '../support/storage';

const mariadb = useOwnMariaDb();

test('with two nodes, a failing receiver and a killed worker, each entry reaches the hook at least once and the subscriber exactly once', async () => {
  const [storage, receiver] = [await createStorage(mariadb.url), await startReceiver()];
  const env = { ...storage.env, PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' };
  const first = await serve(env, ['--no-worker']);
  const second = await serve(env, ['--no-worker']);
  const nodes = [first.owner, first.owner.with({}, second.url)];
  const names = Array.from({ length: 50 }, (_, i) => `busy_${i}`);
  await Promise.all(names.map((name, i) => nodes[i % 2].publish(name)));
  const database = await createConnection(storage.env.PUBGATE_DATABASE_URL);
  await database.query('DELETE FROM jobs');
  // This one fails at its very end, when its entry is already written.
  await database.query(`CREATE TRIGGER fail BEFORE UPDATE ON activity_chains FOR EACH ROW
    IF (SELECT summary FROM activity_entries WHERE id = NEW.lastId) LIKE '%rolled_back%' THEN SIGNAL SQLSTATE '45000'; END IF`);

  const { secret } = await nodes[0].must('POST', '/api/admin/webhooks', { url: receiver.url });
  const [[{ start }]] = await database.query('SELECT MAX(id) AS start FROM activity_entries');
  const before = await subscribe(nodes[0]);
  receiver.answer = () => (receiver.requests.length < 40 ? 503 : receiver.requests.length < 45 ? null : 200);
  const doomed = launchPubgate(['worker'], env);
  const replace = (i, replacedBy) => nodes[i % 2].put(`/api/packages/${names[i % 50]}/options`, { replacedBy });
  const writes = Promise.all(Array.from({ length: 500 }, (_, i) => replace(i, `next_${i}`)));

  await before.until(50);
  // What arrives while it closes is lost, as in a crash.
  const seen = [...before.events];
  await before.close();
  const after = await subscribe(nodes[1], `after: "${seen.at(-1).cursor}"`);
  await receiver.until(42);
  await doomed.stop('SIGKILL');
  const workers = [1, 2].map(() => launchPubgate(['worker'], env));
  expect((await replace(0, 'rolled_back')).status).toBe(500);
  expect(new Set((await writes).map(({ status }) => status))).toEqual(new Set([200]));

  const [rows] = await database.query('SELECT id FROM activity_entries WHERE id > ? ORDER BY id', [start]);
  const ids = rows.map(({ id }) => String(id));
  const sorted = (list) => list.sort((a, b) => a - b);
  const delivered = () =>
    new Set(receiver.requests.filter(({ status }) => status === 200).map(({ body }) => body.data.id));
  await eventually(() => delivered().size >= 500 && seen.length + after.events.length >= 500, 90);
  expect(ids).toHaveLength(500);
  expect(sorted([...delivered()])).toEqual(ids);
  expect(sorted([...seen, ...after.events].map(({ entry }) => entry.id))).toEqual(ids);
  for (const { text, headers } of receiver.requests)
    expect(new Webhook(secret).verify(text, headers).data.summary).not.toContain('rolled_back');

  await Promise.all([first, second, ...workers].map((each) => each.stop()));
  await Promise.all([database.end(), receiver.close()]);
  await storage.remove();
}, 180_000);
