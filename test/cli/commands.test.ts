import { gzipSync } from 'node:zlib';
import { Actor } from '../support/actor';
import { packageArchive, tarHeader } from '../support/archive';
import { eventually, launch, launchPubgate, pubgate, serve, untilServing } from '../support/process';
import { listen } from '../support/proxy';
import { createStorage } from '../support/storage';

let storage, env;
beforeEach(async () => ({ env } = storage = await createStorage()));
afterEach(() => storage.remove());

const oneLine = (pattern) => ({
  status: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^pubgate: .*${pattern}.*\n$`)),
});

test('the first start prints the details once, logs JSON without secrets, and keeps its data', async () => {
  const first = await serve(env);
  expect(first.stdout).toContain(`dart pub token add ${first.url}\n`);
  expect(first.stdout).toMatch(/^This is a new, empty registry/);
  const password = /Password: +(\S+)/.exec(first.stdout)[1];
  await first.owner.signIn(password);
  await first.owner.publish('kept');
  expect((await first.stop()).status).toBe(0);
  const lines = first.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ msg: 'request', path: '/api/auth/login', status: 200 }));
  for (const secret of [password, first.owner.token]) expect(first.stderr).not.toContain(secret);

  const second = await serve(env);
  expect(second.stdout).not.toMatch(/Password|Token/);
  expect(await first.owner.with({}, second.url).pub.download('kept', '1.0.0')).toEqual(packageArchive('kept'));
  await second.stop();
});

test('SIGTERM lets a request under way finish', async () => {
  const server = await serve(env);
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const headers = { authorization: `Bearer ${server.owner.token}` };
  const answer = fetch(`${server.url}/api/auth/keys`, { method: 'POST', headers, body: readable, duplex: 'half' });
  await writer.write(Buffer.from('{"name":'));
  await server.owner.get('/api/v1/health');

  const stopped = server.stop();
  await eventually(() => server.stderr.includes('stopping'));
  await writer.write(Buffer.from('"late"}'));
  await writer.close();
  expect((await answer).status).toBe(201);
  expect((await stopped).status).toBe(0);
});

test('a taken port is one line, and does not use up the first start', async () => {
  const other = await listen(() => undefined);
  expect(await pubgate(['serve'], { ...env, PUBGATE_PORT: other.port })).toMatchObject(
    oneLine('already in use.*PUBGATE_PORT'),
  );
  await other.close();
  expect((await (await serve(env)).stop()).stdout).toMatch(/Password/);
});

test('an unreachable database is one line without its password', async () => {
  const closed = await listen(() => undefined);
  await closed.close();
  const result = await pubgate(['serve'], {
    ...env,
    PUBGATE_DATABASE_URL: `mysql://me:hunter2@127.0.0.1:${closed.port}/pub`,
  });
  expect(result).toMatchObject(oneLine('ECONNREFUSED.*PUBGATE_DATABASE_URL'));
  expect(result.stderr).not.toContain('hunter2');
});

test.each([
  ['PUBGATE_PORT', 'http'],
  ['PUBGATE_URL', 'pub.example.com'],
  ['PUBGATE_DATABASE_URL', 'postgres://localhost/pub'],
  ['PUBGATE_ANONYMOUS_READ', 'maybe'],
  ['PUBGATE_TRASH_DAYS', '-1'],
  ['PUBGATE_DATA_DIR', __filename],
  ['PUBGATE_PANA', '/nowhere/pana'],
  ['PUBGATE_UPSTREAM_BLOCK', 'http@1.x'],
])('a bad %s is one line that names it', async (name, value) => {
  expect(await pubgate(['serve'], { ...env, [name]: value })).toMatchObject(oneLine(name));
});

test('a public URL on plain http is warned about', async () => {
  const server = await serve({ ...env, PUBGATE_URL: 'http://pub.example.com' });
  expect((await server.stop()).stderr).toMatch(/plain http/);
});

test('a locked-out operator gets back in while the server runs', async () => {
  expect((await pubgate(['migrate'], env)).stdout).toMatch(/^Applied Registry/);
  expect((await pubgate(['migrate'], env)).stdout).toBe('The database is up to date.\n');
  const server = await serve(env);
  const run = async (...args) => (await pubgate(args, env)).stdout.trim().split(' ').at(-1);
  const ops = new Actor(server.url, { email: 'ops@example.com' });

  await ops.signIn(await run('user', 'add', ops.email, '--role', 'admin'));
  await ops.signIn(await run('user', 'reset-password', ops.email));
  await run('user', 'set-role', ops.email, 'owner');
  const token = await run('token', 'create', ops.email, '--scopes', 'admin', '--expires-in-days', '1');
  expect(await ops.with({ token }).query('{ viewer { role } users { totalCount } }')).toEqual({
    viewer: { role: 'OWNER' },
    users: { totalCount: 2 },
  });
  expect((await pubgate(['user', 'list'], env)).stdout).toBe(
    'ops@example.com\towner\tactive\tops\nowner@localhost\tadmin\tactive\tOwner\n',
  );
  expect(await pubgate(['token', 'create', 'nobody@example.com'], env)).toMatchObject(oneLine('no user'));
  await server.stop();
});

test('with a mistyped setting, a command says that it made a registry, or makes none', async () => {
  expect(await pubgate(['token', 'create', 'a@example.com'], env)).toMatchObject(oneLine('no registry'));
  expect((await pubgate(['user', 'add', 'a@example.com'], env)).stderr).toMatch(/^This is a new, empty registry in /);
  expect(await pubgate(['user', 'add', 'b@example.com'], env)).toMatchObject({ status: 0, stderr: '' });
});

test('the demo serves packages to the accounts that it prints, and leaves real settings alone', async () => {
  const demo = await untilServing(
    launchPubgate(['demo'], { PUBGATE_PORT: '0', PUBGATE_DATABASE_URL: 'not for the demo' }),
  );
  const [, email, password] = /member +(\S+) +(\S+)/.exec(demo.stdout);
  const member = await new Actor(demo.url, { email }).signIn(password);
  expect((await member.must('GET', '/api/search')).totalCount).toBe(5);
  expect((await demo.stop('SIGINT')).status).toBe(0);
});

test('a gzip bomb is refused with flat memory', async () => {
  const server = await serve(env);
  const megabytes = async () => Number((await launch(['ps', '-o', 'rss=', '-p', server.pid]).exited).stdout) / 1024;
  const zeros = Array(255).fill(gzipSync(Buffer.alloc(2 ** 20)));
  const entry = (name) => [gzipSync(tarHeader({ name, size: 255 * 2 ** 20 })), ...zeros];
  await server.owner.publish('warm_up');
  const before = await megabytes();
  let peak = before;

  for (const bomb of [
    [...entry('README.md'), ...entry('b')],
    [...entry('pubspec.yaml'), ...zeros, ...zeros],
  ]) {
    let outcome;
    server.owner.pub.publish(Buffer.concat(bomb)).then(
      (message) => (outcome = message),
      (error) => (outcome = error.message),
    );
    await eventually(async () => (peak = Math.max(peak, await megabytes())) && outcome);
    expect(outcome).toMatch(/256 MiB/);
  }
  expect(peak - before).toBeLessThan(80);
  await server.stop();
});
