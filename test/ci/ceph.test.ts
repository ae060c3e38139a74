import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { request as forward } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { PutBucketPolicyCommand } from '@aws-sdk/client-s3';
import { packageArchive } from '../support/archive';
import { useCeph } from '../support/ceph';
import { pubgate } from '../support/process';
import { listen } from '../support/proxy';
import { refusal, uniqueName, useRegistry } from '../support/registry';
import { createStorage, temporaryFolder } from '../support/storage';
import { testStore } from '../support/store-conformance';

const ceph = useCeph();
const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

describe('Ceph', () => testStore(() => ceph.settings()));

test('a wrong secret stops the start with what Ceph said', async () => {
  const env = { ...ceph.settings(), AWS_SECRET_ACCESS_KEY: 'wrong', PUBGATE_DATA_DIR: folder };
  expect(await pubgate(['serve'], env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\(SignatureDoesNotMatch, status 403\)/),
  });
});

describe('behind a faulty network', () => {
  /** For each method, what happens to its next requests. */
  const faults = { PUT: [], GET: [] };
  let proxy;

  async function relay(request, response) {
    const body = await buffer(request);
    const fault = request.url.includes('list-type') ? faults.LIST : faults[request.method]?.shift();
    if (fault === 'silence') return;
    if (fault === 'reset') return void response.destroy();
    if (fault === 'slow down') return void response.writeHead(503).end('<Error><Code>SlowDown</Code></Error>');
    if (fault === 'flip') body[body.length >> 1] ^= 1;
    const { method, url: path, headers } = request;
    forward({ host: '127.0.0.1', port: ceph.port, method, path, headers }, async (answer) => {
      const bytes = await buffer(answer);
      if (fault === 'flip back') bytes[bytes.length >> 1] ^= 1;
      response.writeHead(answer.statusCode, answer.headers);
      if (fault === 'cut') response.write(bytes.subarray(0, 1000), () => setTimeout(() => response.destroy(), 50));
      else response.end(bytes);
    }).end(body);
  }

  const app = useRegistry(async () => ceph.settings((proxy = await listen(relay)).url));
  afterAll(() => proxy.close());
  afterEach(() => expect([...faults.PUT.splice(0), ...faults.GET.splice(0)]).toEqual([]));

  const archiveOf = (name) => packageArchive(name, '1.0.0', { files: { noise: randomBytes(50_000) } });

  /** Each step once, so that the client's own retries hide nothing. */
  async function publishOnce(archive) {
    const { url } = await app.owner.pub.begin();
    const body = new FormData();
    body.set('file', new Blob([archive]));
    const { status } = await fetch(url, {
      method: 'POST',
      body,
      headers: { authorization: `Bearer ${app.owner.token}` },
    });
    return status === 204 ? (await app.owner.get(`${new URL(url).pathname}/finish`)).status : status;
  }

  test.each(['flip', 'slow down', 'reset'])('a publish gets past a %s, with the right bytes', async (fault) => {
    const name = uniqueName();
    const archive = archiveOf(name);
    faults.PUT.push(fault, fault);
    expect(await publishOnce(archive)).toBe(200);
    expect(await app.owner.pub.download(name, '1.0.0')).toEqual(archive);
  });

  test('bytes that never arrive whole are not published', async () => {
    faults.PUT.push(...Array(6).fill('flip'));
    expect(await publishOnce(archiveOf('never'))).toBe(503);
    expect((await app.owner.get('/api/packages/never')).status).toBe(404);
  });

  test('a download goes on where it was cut, and a damaged one is not kept', async () => {
    const archive = archiveOf('fetched');
    await publishOnce(archive);
    faults.GET.push('slow down', 'cut', 'cut');
    expect(await app.owner.pub.download('fetched', '1.0.0')).toEqual(archive);
    faults.GET.push('flip back');
    for (let i = 0; i < 2; i++) expect(await app.owner.pub.download('fetched', '1.0.0')).toEqual(archive);
  });

  test('a backup and a restore get past them all', async () => {
    const [path, target] = [join(folder, 'faulty'), await createStorage()];
    faults.GET.push('flip back', 'cut', 'slow down', 'reset');
    expect(await pubgate(['backup', path], app.env)).toMatchObject({ status: 0 });
    const env = { ...target.env, ...ceph.settings(proxy.url) };
    faults.PUT.push('flip', 'slow down', 'reset');
    expect(await pubgate(['restore', path], env)).toMatchObject({ status: 0 });
    expect(await pubgate(['verify'], env)).toMatchObject({ status: 0 });
    await target.remove();
  });

  test('health does not wait for a silent store', async () => {
    faults.LIST = 'silence';
    expect(await app.anonymous.get('/api/v1/health')).toMatchObject(refusal(503, /file store/));
    faults.LIST = undefined;
    expect((await app.anonymous.get('/api/v1/health')).status).toBe(200);
  }, 20_000);
});

describe('with listing limited to the prefix', () => {
  const app = useRegistry(async () => {
    await ceph.addUser('limited');
    const settings = ceph.settings(ceph.url, 'limited');
    const prefix = `${new URL(settings.PUBGATE_STORAGE_URL).pathname.slice(1)}/*`;
    const allow = { Effect: 'Allow', Principal: { AWS: ['arn:aws:iam:::user/limited'] } };
    const Statement = [
      {
        ...allow,
        Action: ['s3:GetObject', 's3:PutObject', 's3:DeleteObject'],
        Resource: `arn:aws:s3:::bucket/${prefix}`,
      },
      {
        ...allow,
        Action: 's3:ListBucket',
        Resource: 'arn:aws:s3:::bucket',
        Condition: { StringLike: { 's3:prefix': prefix } },
      },
    ];
    const Policy = JSON.stringify({ Version: '2012-10-17', Statement });
    await ceph.client.send(new PutBucketPolicyCommand({ Bucket: 'bucket', Policy }));
    return settings;
  });

  test('a backup names a lost file, and holds the rest', async () => {
    for (const name of ['lost', 'kept']) await app.owner.publish(name);
    const { hostedArchive } = await app.owner.query('{ hostedArchive(package: "lost", version: "1.0.0") { key } }');
    await app.registry.store.remove(hostedArchive.key);
    expect(await pubgate(['backup', join(folder, 'limited')], app.env)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\(lost 1\.0\.0\) is missing/),
      stderr: expect.stringMatching(/everything but 1/),
    });
  });
});
