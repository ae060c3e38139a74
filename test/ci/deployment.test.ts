// Runs the configuration that the manual tells an operator to write.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { Agent, fetch as undiciFetch } from 'undici';
import { Actor } from '../support/actor';
import { packageArchive } from '../support/archive';
import { createCertificate } from '../support/certificate';
import { subscribe } from '../support/events';
import { useOwnMariaDb } from '../support/mariadb';
import { eventually, launch, pubgate, ROOT, serve } from '../support/process';
import { freePorts, listen } from '../support/proxy';
import { refusal, TestRegistry } from '../support/registry';
import { createStorage, temporaryFolder } from '../support/storage';

const folder = temporaryFolder();
const localhost = createCertificate(folder, 'localhost');
const manual = (page) => readFileSync(join(ROOT, 'docs', page), 'utf8');
afterAll(() => rmSync(folder, { recursive: true }));

describe("the manual's nginx block", () => {
  const dispatcher = new Agent({ connect: { ca: readFileSync(localhost.cert) } });
  beforeAll(() =>
    jest.spyOn(globalThis, 'fetch').mockImplementation((url, init) => undiciFetch(url, { ...init, dispatcher })),
  );
  afterAll(() => dispatcher.close().then(() => jest.restoreAllMocks()));

  test.each([
    ['', '/', ''],
    ...['/pub', '/pub/'].flatMap((location) => ['', '/', '/pub', '/pub/'].map((target) => ['/pub', location, target])),
  ])('serves "%s" with location %s and proxy_pass "%s"', async (basePath, location, target) => {
    const [port] = await freePorts(1);
    const app = await new TestRegistry().start({
      PUBGATE_URL: `https://localhost:${port}${basePath}`,
      PUBGATE_TRUSTED_PROXIES: '127.0.0.1',
    });
    const block = /```nginx\n([^]+?)```/
      .exec(manual('running-a-server.md'))[1]
      .replace('listen 443', `listen 127.0.0.1:${port}`)
      .replace(/\/etc\S+fullchain.pem/, localhost.cert)
      .replace(/\/etc\S+privkey.pem/, localhost.key)
      .replace('location /', `location ${location}`)
      .replace('127.0.0.1:4000', `127.0.0.1:${app.server.port}${target}`);
    const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (part) => `${part}_temp_path ${folder}/${part};`,
    );
    const config = `daemon off; master_process off; user ${userInfo().username}; pid ${folder}/nginx.pid; events {}
      http { access_log off; ${paths.join(' ')} ${block} }`;
    writeFileSync(join(folder, 'nginx.conf'), config);
    const nginx = launch(['nginx', '-e', 'stderr', '-c', join(folder, 'nginx.conf')]);
    try {
      await eventually(() =>
        nginx.status === undefined ? app.anonymous.get('/').catch(() => null) : Promise.reject(new Error(nginx.stderr)),
      );
      const archive = packageArchive('large', '1.0.0+1', { files: { noise: randomBytes(2_000_000) } });
      await app.owner.pub.publish(archive);
      expect((await app.owner.pub.download('large', '1.0.0+1')).equals(archive)).toBe(true);

      const [session, stream] = [await app.owner.signIn(), await subscribe(app.owner)];
      expect((await session.mutate('retractVersion', { package: 'large', version: '1.0.0+1' })).errors).toBeUndefined();
      await stream.until(1);
      for (const path of ['/', '/publishers', '/packages/large?tab=1', '/graphiql'])
        expect((await session.get(path)).text).toContain(`<base href="${basePath}/">`);
      const [, script] = /src="\.(\/assets[^"]+)"/.exec((await session.get('/')).text);
      expect((await session.get(script)).status).toBe(200);
    } finally {
      await nginx.stop();
      await app.stop();
    }
  });
});

describe("the manual's ssl option", () => {
  const other = createCertificate(folder, 'db.example');
  const [right, wrong] = [localhost, other].map(({ cert, key }) =>
    useOwnMariaDb(() => [`--ssl-cert=${cert}`, `--ssl-key=${key}`]),
  );

  test('takes a certificate only from a known authority, and for that host', async () => {
    const [option] = /\?ssl=[^`]+/.exec(manual('reference/server.md'));
    async function migrate(mariadb, NODE_EXTRA_CA_CERTS) {
      const { env, remove } = await createStorage(mariadb.url);
      const PUBGATE_DATABASE_URL = env.PUBGATE_DATABASE_URL.replace('127.0.0.1', 'localhost') + option;
      return pubgate(['migrate'], { ...env, PUBGATE_DATABASE_URL, NODE_EXTRA_CA_CERTS }).finally(remove);
    }
    const refused = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });
    expect(await migrate(right, '')).toMatchObject(refused(/self-signed/));
    expect(await migrate(wrong, other.cert)).toMatchObject(refused(/does not match/));
    expect(await migrate(right, localhost.cert)).toMatchObject({ status: 0 });
  });
});

test("an https upstream is reached through HTTPS_PROXY's tunnel, and trusted through NODE_EXTRA_CA_CERTS", async () => {
  const pubspec = { name: 'far', version: '1.0.0' };
  const listing = { versions: [{ version: '1.0.0', archive_url: 'https://localhost/far', pubspec }] };
  const tls = { cert: readFileSync(localhost.cert), key: readFileSync(localhost.key) };
  const upstream = createServer(tls, (_, response) => response.end(JSON.stringify(listing))).listen(0, '127.0.0.1');
  await once(upstream, 'listening');
  const { port } = upstream.address();

  const tunnels = [];
  const proxy = await listen();
  proxy.server.on('connect', ({ url, headers }, client) => {
    tunnels.push([url, atob(headers['proxy-authorization'].split(' ')[1])]);
    client.on('error', () => undefined).write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(connect(port, '127.0.0.1').on('error', () => undefined)).pipe(client);
  });

  const { env, remove } = await createStorage();
  const settings = {
    ...env,
    PUBGATE_ANONYMOUS_READ: 'true',
    PUBGATE_UPSTREAM_URL: `https://localhost:${port}`,
    HTTPS_PROXY: `http://me:p%40ss@127.0.0.1:${proxy.port}`,
  };
  const answers = [];
  for (const NODE_EXTRA_CA_CERTS of ['', localhost.cert]) {
    const server = await serve({ ...settings, NODE_EXTRA_CA_CERTS }, ['--no-worker']);
    answers.push(await new Actor(server.url).get('/api/packages/far'));
    await server.stop();
  }
  await Promise.all([proxy.close(), remove(), upstream.close()]);
  expect(answers).toMatchObject([refusal(503, /self-signed.*NODE_EXTRA_CA_CERTS/), { status: 200 }]);
  expect(tunnels).toEqual(Array(2).fill([`localhost:${port}`, 'me:p@ss']));
});
