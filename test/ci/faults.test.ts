import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { analysed, jobsOf } from '../support/analysis';
import { packageArchive } from '../support/archive';
import { allowJobs, serviceJob } from '../support/ci';
import { startIssuer } from '../support/issuer';
import { useOwnMariaDb } from '../support/mariadb';
import { eventually, launch, pubgate, serve } from '../support/process';
import { refusal, TestRegistry } from '../support/registry';
import { useS3 } from '../support/s3';
import { createStorage, temporaryFolder } from '../support/storage';
import { expectNothingLost, Writers } from '../support/writers';

jest.setTimeout(600_000);

const mariadb = useOwnMariaDb();
const s3 = useS3();

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

function newFolder() {
  folders.push(temporaryFolder());
  return folders.at(-1);
}

async function storageOn(database) {
  const { env } = await createStorage(database === 'MariaDB' ? mariadb.url : '');
  folders.push(env.PUBGATE_DATA_DIR);
  return env;
}

const expectVerified = async (env) => expect(await pubgate(['verify'], env)).toMatchObject({ status: 0 });

describe('two nodes on MariaDB and S3', () => {
  let nodes, a, b;
  const atB = (actor) => actor.with({}, b.url);

  async function newUser(email) {
    const { generatedPassword } = await a.must('POST', '/api/admin/users', { email, displayName: 'User' });
    return (await a.with({ email }).signIn(generatedPassword)).withToken({ scopes: ['publish', 'manage'] });
  }

  beforeAll(async () => {
    const shared = { ...(await storageOn('MariaDB')), ...s3.settings() };
    nodes = await Promise.all(
      ['a', 'b'].map((name) =>
        serve({ ...shared, PUBGATE_DATA_DIR: newFolder(), PUBGATE_OWNER_EMAIL: `${name}@example.com` }),
      ),
    );
    const { owner } = nodes.find((node) => node.owner.token);
    [a, b] = nodes.map(({ url }) => owner.with({}, url));
  });
  afterAll(() => Promise.all(nodes.map((node) => node.stop())));

  test('start together, and make one owner', async () => {
    expect(nodes.filter(({ stdout }) => stdout.includes('Password'))).toHaveLength(1);
    expect(await b.query('{ users { totalCount } }')).toEqual({ users: { totalCount: 1 } });
  });

  test('share the three steps of a publish, and run each job once', async () => {
    const target = await a.pub.begin();
    const location = await b.pub.send({ ...target, url: target.url.replace(a.url, b.url) }, packageArchive('spread'));
    await a.pub.finish(location.replace(b.url, a.url));
    expect(await b.pub.download('spread', '1.0.0')).toEqual(packageArchive('spread'));
    await analysed(b, 'spread');
    expect(await jobsOf(a, 'spread')).toMatchObject([{ attempts: 1 }, { attempts: 1 }]);
    for (const node of [a, b]) expect((await node.get('/documentation/spread/latest/')).status).toBe(200);
  });

  test('a change on one holds on the other’s very next request', async () => {
    const [user, path] = [await newUser('user@example.com'), '/api/packages/changing'];
    await a.publish('changing');
    await a.must('PUT', `${path}/uploaders/${user.email}`);
    const read = () => atB(user).get(path);
    const download = () => atB(user).get('/api/archives/changing-1.0.0.tar.gz');
    const steps = [
      [
        async () => (await read()).body.latest.retracted,
        false,
        true,
        ['PUT', `${path}/versions/1.0.0/options`, { isRetracted: true }],
      ],
      [
        async () => (await atB(user).put(`${path}/options`, {})).status,
        200,
        403,
        ['DELETE', `${path}/uploaders/${user.email}`],
      ],
      [async () => `${(await read()).status} ${(await download()).status}`, '200 200', '404 404', ['DELETE', path]],
      [
        async () => (await atB(user).get('/api/packages/spread')).status,
        200,
        401,
        ['DELETE', `/api/auth/keys/${user.tokenId}`],
        user,
      ],
    ];
    for (const [observe, before, after, change, actor = a] of steps) {
      expect([await observe(), await observe()]).toEqual([before, before]);
      await actor.must(...change);
      expect(await observe()).toBe(after);
    }
  });

  test('the last-uploader race leaves one', async () => {
    const [first, second] = [await newUser('first@example.com'), atB(await newUser('second@example.com'))];
    for (let round = 0; round < 15; round++) {
      const path = `/api/packages/race_${round}/uploaders`;
      await first.publish(`race_${round}`);
      await first.must('PUT', `${path}/${second.email}`);
      await Promise.all([first, second].map((user) => user.delete(`${path}/${user.email}`)));
      expect((await a.must('GET', path)).uploaders).toHaveLength(1);
    }
  });

  test('failed sign-ins are counted across both', async () => {
    const attempt = (node) =>
      node.with({ token: undefined }).post('/api/auth/login', { email: 'x@example.com', password: 'x' });
    for (let i = 0; i < 10; i++) await attempt(i % 2 ? a : b);
    expect(await attempt(a)).toMatchObject(refusal(429));
  });
});

test.each(['SQLite', 'MariaDB'])(
  'on %s, 21 kills during writes lose nothing that was acknowledged',
  async (database) => {
    const [env, writers] = [await storageOn(database), new Writers()];
    let server = await serve(env);
    const { owner } = server;
    for (let kills = 0; kills < 21; kills++) {
      const { length } = writers.published;
      const load = writers.start(owner.with({}, server.url));
      await eventually(() => writers.published.length > length + 2);
      await sleep((kills * 37) % 150);
      await server.stop('SIGKILL');
      await load.stop();
      server = await serve(env);
    }
    expect([...writers.failures]).toEqual(['no answer']);
    await expectNothingLost(owner.with({}, server.url), writers);
    await expectVerified(env);
    await server.stop();
  },
);

test.each([
  ['stopped', () => mariadb.process.stop(), () => mariadb.start()],
  ['killed', () => mariadb.process.stop('SIGKILL'), () => mariadb.start()],
  ['frozen', () => process.kill(mariadb.process.pid, 'SIGSTOP'), () => process.kill(mariadb.process.pid, 'SIGCONT')],
])('with the database %s under load, callers get 503, and then service resumes', async (_, fail, recover) => {
  const [env, writers] = [await storageOn('MariaDB'), new Writers()];
  const server = await serve(env);
  const load = writers.start(server.owner);
  await eventually(() => writers.published.length > 15);

  await fail();
  const calls = Array.from({ length: 10 }, () => [
    server.owner.get('/api/packages/busy_a'),
    server.owner.get('/api/v1/health'),
    server.owner.post('/graphql', { query: '{ viewer { id } }' }),
  ]);
  const answers = await Promise.all(calls.flat()).finally(recover);
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([503]));

  const { length } = writers.published;
  await eventually(() => writers.published.length > length + 15);
  await load.stop();
  expect([...writers.failures].filter((status) => status !== 503)).toEqual([]);
  expect(server.stderr).toMatch(/"level":"error".*cannot reach its database/);
  expect(server.stderr).not.toMatch(/"status":(401|500)/);
  await expectNothingLost(server.owner, writers);
  await expectVerified(env);
  expect((await server.stop()).status).toBe(0);
});

test('while nothing more can be written to disk, writes get 503, reads go on, and no restart is needed', async () => {
  const env = await storageOn('SQLite');
  const server = await serve(env, ['--no-worker']);
  const limitFiles = (bytes) => launch(['prlimit', `--pid=${server.pid}`, `--fsize=${bytes}:`]).exited;
  const { owner } = server;
  const archive = packageArchive('big', '1.0.0', { files: { data: randomBytes(100_000) } });
  await owner.publish('small');
  const target = await owner.pub.begin();

  await limitFiles(4096);
  await expect(owner.pub.send(target, archive)).rejects.toMatchObject({ status: 503 });
  expect(await owner.put('/api/packages/small/options', { isUnlisted: true })).toMatchObject(refusal(503));
  expect(await owner.pub.download('small', '1.0.0')).toEqual(packageArchive('small'));
  expect(server.stderr).toMatch(/"level":"error".*disk space/);

  await limitFiles('unlimited');
  expect(await owner.pub.finish(await owner.pub.send(target, archive))).toMatch(/^Published/);
  expect(await owner.history('small')).toEqual(['version_published']);
  await expectVerified(env);
  await server.stop();
});

test('a backup taken under writes moves from SQLite to MariaDB and S3, and back', async () => {
  const writers = new Writers();
  let env = await storageOn('SQLite');
  let server = await serve(env);
  const { owner } = server;

  for (const target of [{ ...(await storageOn('MariaDB')), ...s3.settings() }, await storageOn('SQLite')]) {
    const [path, source] = [join(newFolder(), 'backup'), owner.with({}, server.url)];
    const load = writers.start(source);
    const { length } = writers.published;
    await eventually(() => writers.published.length > length + 30);
    const promised = writers.acknowledged();
    expect(await pubgate(['backup', path], env)).toMatchObject({ status: 0 });
    await load.stop();
    expect(writers.published.length).toBeGreaterThan(promised.published.length);

    expect(await pubgate(['restore', path], target)).toMatchObject({ status: 0 });
    const restored = await serve(target);
    await expectNothingLost(owner.with({}, restored.url), promised);
    await expectVerified(target);
    for (const name of promised.unlisted) {
      const listing = await owner.with({}, restored.url).get(`/api/packages/${name}`);
      expect(listing.text.replaceAll(restored.url, server.url)).toBe((await source.get(`/api/packages/${name}`)).text);
    }
    await server.stop();
    [env, server] = [target, restored];
    Object.assign(writers, promised);
  }
  await server.stop();
});

test('a guest, a service account and its CI rule keep their access through a move to MariaDB, and back', async () => {
  const issuer = await startIssuer();
  const settings = { PUBGATE_GITHUB_ISSUER: issuer.url };
  const app = await new TestRegistry().start(settings);
  const [guest, account] = [await app.user('guest'), await app.serviceAccount()];
  await allowJobs(app.owner, account);
  for (const name of ['shared', 'secret', 'unshared']) await app.owner.publish(name);
  await app.owner.must('PUT', '/api/packages/secret/visibility', { visibility: 'restricted' });
  await app.owner.must('PUT', `/api/packages/secret/readers/${account.email}`);
  await app.owner.must('PUT', `/api/packages/shared/readers/${guest.email}`);

  let { env } = app;
  for (const target of [await storageOn('MariaDB'), await storageOn('SQLite')]) {
    const path = join(newFolder(), 'backup');
    expect(await pubgate(['backup', path], env)).toMatchObject({ status: 0 });
    expect(await pubgate(['restore', path], target)).toMatchObject({ status: 0 });
    const server = await serve({ ...target, ...settings }, ['--no-worker']);
    const moved = account.with({}, server.url);
    const actors = [guest.with({}, server.url), moved, await serviceJob(moved, issuer)];
    expect(await Promise.all(actors.map((actor) => actor.query('{ packageNames }')))).toEqual([
      { packageNames: ['shared'] },
      ...Array(2).fill({ packageNames: ['secret', 'shared', 'unshared'] }),
    ]);
    await server.stop();
    env = target;
  }
  await Promise.all([app.stop(), issuer.close()]);
});
