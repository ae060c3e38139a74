import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { useGalera } from '../support/galera';
import { eventually, pubgate, serve } from '../support/process';
import { refusal } from '../support/registry';
import { createStorage } from '../support/storage';
import { expectNothingLost, Writers } from '../support/writers';

jest.setTimeout(600_000);

const galera = useGalera();

/** Two Pubgate nodes that start together on one new database, each reaching it at its own URL. */
async function startTwo(urls) {
  const { env } = await createStorage(urls[0]);
  const servers = await Promise.all(
    urls.map((url) =>
      serve({ ...env, PUBGATE_DATABASE_URL: env.PUBGATE_DATABASE_URL.replace(urls[0], url) }, ['--no-worker']),
    ),
  );
  expect(servers.filter(({ owner }) => owner.token)).toHaveLength(1);
  const { owner } = servers.find((server) => server.owner.token);
  const stop = () =>
    Promise.all(servers.map((server) => server.stop())).then(() => rmSync(env.PUBGATE_DATA_DIR, { recursive: true }));
  return { env, servers, actors: servers.map(({ url }) => owner.with({}, url)), stop };
}

describe('with each Pubgate node on another Galera node', () => {
  let registry;
  beforeAll(async () => (registry = await startTwo([galera.nodes[1].url, galera.nodes[2].url])));
  afterAll(() => registry.stop());

  /** Asks at the second node while that has not applied `change` yet. */
  async function whileLagging(change, ask) {
    const lock = await galera.nodes[2].connect();
    await lock.query('FLUSH TABLES WITH READ LOCK');
    const asking = ask(await change());
    await sleep(500);
    await lock.end();
    return (await asking).status;
  }

  test('a node that lags takes a new token, and refuses a revoked one', async () => {
    const [a, b] = registry.actors;
    let user;
    const read = () => user.with({}, b.url).get('/api/search');
    expect(await whileLagging(async () => (user = await a.withToken({})), read)).toBe(200);
    expect(await whileLagging(() => a.must('DELETE', `/api/auth/keys/${user.tokenId}`), read)).toBe(401);
  });

  test('writes at both lose nothing', async () => {
    const writers = new Writers();
    const loads = registry.actors.map((actor) => writers.start(actor));
    await eventually(() => writers.published.length > 60);
    await Promise.all(loads.map((load) => load.stop()));
    expect([...writers.failures].filter((status) => status !== 503)).toEqual([]);
    await expectNothingLost(registry.actors[0], writers);
    expect(await pubgate(['verify'], registry.env)).toMatchObject({ status: 0 });
  });
});

describe('behind HAProxy, under writes', () => {
  const writers = new Writers();
  const seen = new Set();
  let registry, loads, watching;

  /** Within 15 seconds, at each node. */
  async function expectWritesResume() {
    const retry = (actor, index) => actor.publish(`resumed_${index}`, `1.0.${Date.now()}`).catch(() => sleep(100));
    await Promise.all(registry.actors.map((actor, index) => eventually(() => retry(actor, index), 15)));
    const { length } = writers.published;
    await eventually(() => writers.published.length > length + 10);
  }

  const health = () => Promise.all(registry.actors.map((actor) => actor.get('/api/v1/health')));
  const synced = () => Promise.all(galera.nodes.map((node) => node.untilSynced()));

  async function watchListings(actor) {
    while (loads) {
      for (const name of ['busy_a', 'busy_b']) {
        const { body } = await actor.get(`/api/packages/${name}`);
        for (const { version, published } of body.versions ?? []) seen.add(`${name} ${version} ${published}`);
      }
      await sleep(20);
    }
  }

  beforeAll(async () => {
    registry = await startTwo([galera.url, galera.url]);
    loads = registry.actors.map((actor) => writers.start(actor));
    watching = Promise.all(registry.actors.map(watchListings));
    await expectWritesResume();
  });
  afterAll(() => registry.stop());

  test('when the old primary stays up and read-only, health says so, reads go on, and writes follow the endpoint', async () => {
    await galera.nodes[0].sql('SET GLOBAL read_only = ON');
    expect(await health()).toMatchObject(Array(2).fill({ status: 200, body: { status: 'read_only' } }));
    expect((await registry.actors[0].get('/api/packages/busy_a')).status).toBe(200);
    expect(await registry.actors[0].post('/api/auth/keys', { name: 'new' })).toMatchObject(refusal(503, /no writes/));

    await galera.setState(0, 'drain');
    await expectWritesResume();
    expect(await health()).toMatchObject(Array(2).fill({ status: 200, body: { status: 'ok' } }));
    await galera.nodes[0].sql('SET GLOBAL read_only = OFF');
  });

  test('when the primary is killed, writes resume', async () => {
    await galera.setState(0, 'ready');
    await galera.nodes[1].process.stop('SIGKILL');
    await expectWritesResume();
    await galera.nodes[1].start();
  });

  test.each([1, 2])('without a quorum callers get 503, and then writes resume: round %i', async () => {
    await galera.nodes[0].isolate(true);
    await eventually(async () => (await galera.nodes[0].status('wsrep_cluster_status')) !== 'Primary');
    expect(await health()).toMatchObject([refusal(503), refusal(503)]);
    expect(await registry.actors[1].get('/api/packages/busy_a')).toMatchObject(refusal(503));
    await galera.nodes[0].isolate(false);
    await synced();
    await expectWritesResume();
  });

  test('nothing acknowledged was lost, nothing uncommitted was seen, and nobody got a 401 or a 500', async () => {
    await Promise.all(loads.map((load) => load.stop()));
    loads = null;
    await watching;
    expect([...writers.failures].filter((status) => status !== 503)).toEqual([]);
    for (const { stderr } of registry.servers)
      expect(stderr.split('\n').filter((line) => /"status":(401|500)|unexpectedly/.test(line))).toEqual([]);

    const [owner] = registry.actors;
    await expectNothingLost(owner, writers);
    expect(seen.size).toBeGreaterThan(20);
    for (const name of ['busy_a', 'busy_b'])
      for (const { version, published } of (await owner.pub.list(name)).versions)
        seen.delete(`${name} ${version} ${published}`);
    expect([...seen]).toEqual([]);
    expect(await pubgate(['verify'], registry.env)).toMatchObject({ status: 0 });
  });
});
