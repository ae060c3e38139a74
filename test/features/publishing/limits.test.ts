import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { packageArchive, tarEntry, tarHeader } from '../../support/archive';
import { eventually } from '../../support/process';
import { refusal, uniqueName, useRegistry } from '../../support/registry';
import { filesUnder } from '../../support/storage';

const app = useRegistry();

const NEW = '/api/packages/versions/new';
const FORM = { 'content-type': 'multipart/form-data; boundary=b' };
const HEAD = '--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\n';

const times = (length, work) => Promise.all(Array.from({ length }, work));
const send = (actor, { url }, archive, headers?) =>
  actor.post(new URL(url).pathname, Buffer.concat([HEAD, archive, '\r\n--b--\r\n'].map((part) => Buffer.from(part))), {
    ...FORM,
    ...headers,
  });

/** A step 2 that stops in mid-body. */
function stall({ token }, { url }, start = 'some') {
  const outgoing = request(url, { method: 'POST', headers: { ...FORM, authorization: `Bearer ${token}` } });
  const stalled = { status: null, isClosed: false, end: () => outgoing.destroy() };
  outgoing.on('response', (response) => (stalled.status = response.resume().statusCode));
  outgoing.on('error', () => undefined).write(HEAD + start);
  void once(outgoing, 'socket').then(([socket]) => socket.on('close', () => (stalled.isClosed = true)));
  return stalled;
}

test('a monorepo publishes 50 packages at once, and finished or rejected uploads do not count', async () => {
  const user = await app.user();
  const published = await times(50, () => user.publish(uniqueName()));
  expect(published).toEqual(Array(50).fill(expect.stringMatching(/^Published/)));
  await expect(user.pub.publish(Buffer.from('junk'))).rejects.toMatchObject({ status: 400 });

  const answers = await times(120, () => user.get(NEW));
  expect(answers.filter(({ status }) => status === 200)).toHaveLength(100);
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused).toMatchObject(Array(20).fill(refusal(429, /100 unfinished uploads/)));
  expect(Number(refused[0].headers.get('retry-after'))).toBeLessThanOrEqual(120);
  expect(await app.owner.publish(uniqueName())).toMatch(/^Published/);
});

test('at the limit, the oldest abandoned upload gives way with its file', async () => {
  const { pub, id } = await app.user();
  const age = () => app.sql('UPDATE uploads SET expiresAt = expiresAt - 121000 WHERE userId = ?', [id]);
  const files = app.storedFiles();
  const oldest = await pub.send(await pub.begin(), packageArchive(uniqueName()));
  await age();
  const [kept] = await times(99, () => pub.begin());
  await age();

  await pub.begin();
  expect(app.storedFiles()).toEqual(files);
  await expect(pub.finish(oldest)).rejects.toThrow(/replaced by newer ones/);
  expect(await pub.finish(await pub.send(kept, packageArchive(uniqueName())))).toMatch(/^Published/);
});

test('a rejected upload is no way around the limit', async () => {
  const user = await app.user();
  const [files, archive, target] = [app.storedFiles(), packageArchive(uniqueName()), await user.pub.begin()];
  await send(user, target, 'junk');
  const [other] = await times(100, () => user.pub.begin());
  expect(await send(user, target, archive)).toMatchObject(refusal(429, /100 unfinished/));
  expect(app.storedFiles()).toEqual(files);

  await send(user, other, 'junk');
  expect(await user.pub.finish(await user.pub.send(target, archive))).toMatch(/^Published/);
});

test.each([
  ['one upload', 1, 3],
  ['one user', 100, 100],
])('of 200 bodies that stall for %s, all but a few are refused and closed', async (_, uploads, admitted) => {
  const user = await app.user();
  const targets = await times(uploads, () => user.pub.begin());
  const bodies = Array.from({ length: 200 }, (_, i) => stall(user, targets[i % uploads]));
  await eventually(() => bodies.filter(({ isClosed }) => isClosed).length === 200 - admitted);
  expect(bodies.filter(({ status }) => status === 429)).toHaveLength(200 - admitted);
  expect(await app.owner.publish(uniqueName())).toMatch(/^Published/);

  for (const body of bodies) body.end();
  const archive = packageArchive(uniqueName());
  await eventually(async () => (await send(user, targets[0], archive)).status === 204);
  expect(await user.pub.finish(`${targets[0].url}/finish`)).toMatch(/^Published/);
});

test('step 2 with a cookie needs our own Origin', async () => {
  const session = await (await app.user()).signIn();
  const [target, archive] = [await session.must('GET', NEW), packageArchive(uniqueName())];
  const finish = () => session.get(`${new URL(target.url).pathname}/finish`);
  for (const origin of [{}, { origin: 'https://other.example' }, { origin: 'null' }]) {
    expect(await send(app.anonymous, target, archive, { cookie: session.cookie, ...origin })).toMatchObject(
      refusal(403, /Origin/),
    );
  }
  expect(await finish()).toMatchObject(refusal(400, /No archive has arrived/));
  expect((await send(session, target, archive)).status).toBe(204);
  expect((await finish()).status).toBe(200);
});

test('large pubspecs cannot make a listing as large as they like', async () => {
  const { name, uploader } = await app.package();
  await app.sql('UPDATE versions SET pubspecJson = ? WHERE packageId = (SELECT id FROM packages WHERE name = ?)', [
    JSON.stringify({ name, version: '1.0.0', filler: 'x'.repeat(15.9 * 2 ** 20) }),
    name,
  ]);
  await expect(uploader.publish(name, '1.0.1', { filler: 'x'.repeat(120_000) })).rejects.toThrow(/more than 16 MiB/);
  expect(await uploader.publish(name, '1.0.1')).toMatch(/^Published/);
});

describe('with PUBGATE_MAX_ARCHIVE_MB raised', () => {
  const roomy = useRegistry({ PUBGATE_MAX_ARCHIVE_MB: '1000' });

  test('300 MiB unpacked is taken', async () => {
    const archive = Buffer.concat([
      gzipSync(tarEntry({ name: 'pubspec.yaml', content: 'name: huge\nversion: 1.0.0' })),
      gzipSync(tarHeader({ name: 'zeros', size: 300 * 2 ** 20 })),
      ...Array(301).fill(gzipSync(Buffer.alloc(2 ** 20))),
    ]);
    expect(await roomy.owner.pub.publish(archive)).toBe('Published huge 1.0.0.');
  });
});

describe('with archives of at most 1 MiB', () => {
  const small = useRegistry({ PUBGATE_MAX_ARCHIVE_MB: '1' });
  const large = () => packageArchive(uniqueName(), '1.0.0', { files: { 'noise.bin': randomBytes(900_000) } });

  test('unfinished uploads hold at most 5 MiB, until the oldest gives way', async () => {
    const { pub } = await small.user();
    const parked = [];
    while (parked.length < 5) parked.push(await pub.send(await pub.begin(), large()));
    await expect(pub.publish(large())).rejects.toThrow(/unfinished uploads would hold more than 5 MiB/);
    expect(small.storedFiles()).toHaveLength(5);
    expect(await pub.publish(packageArchive(uniqueName()))).toMatch(/^Published/);

    await small.sql('UPDATE uploads SET expiresAt = expiresAt - 121000');
    expect(await pub.publish(large())).toMatch(/^Published/);
    await expect(pub.finish(parked[0])).rejects.toThrow(/replaced by newer ones/);
    expect(await pub.finish(parked[1])).toMatch(/^Published/);
  });

  test('so do archives that are still arriving', async () => {
    const user = await small.user();
    const scratch = join(small.registry.config.dataDir, 'scratch');
    const stalled = await times(5, async () => stall(user, await user.pub.begin(), 'x'.repeat(1_000_000)));
    await eventually(
      () =>
        existsSync(scratch) &&
        filesUnder(scratch).filter((file) => statSync(join(scratch, file)).size > 990_000).length === 5,
    );
    await expect(user.pub.publish(large())).rejects.toThrow(/would hold more than 5 MiB/);
    for (const each of stalled) each.end();
    await eventually(() => filesUnder(scratch).length === 0);
    expect(await user.pub.publish(large())).toMatch(/^Published/);
  });
});
