import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { packageArchive, tarball } from '../../support/archive';
import { startMockUpstream } from '../../support/mock-upstream';
import { eventually, launchPubgate, pubgate } from '../../support/process';
import { useRegistry } from '../../support/registry';

const app = useRegistry();
const source = useRegistry();

const runImport = (args, env = {}) => pubgate(['import', ...args], { ...app.env, ...env });
const summary = ({ status, stdout }) => [status, stdout.trim().split('\n').at(-1)];

function save(name, bytes) {
  const path = join(app.registry.config.dataDir, name);
  writeFileSync(path, bytes);
  return path;
}

test('an import that is killed halfway and run again ends like its source', async () => {
  const [names, lead] = [['first', 'second'], await app.user()];
  for (let i = 0; i < 60; i++) await source.owner.publish(names[i % 2], `1.${i}.0+1`);
  await source.owner.must('PUT', '/api/packages/first/versions/1.0.0+1/options', { isRetracted: true });
  await source.owner.must('PUT', '/api/packages/second/versions/1.59.0+1/options', { isRetracted: true });
  await source.owner.must('PUT', '/api/packages/first/options', { isDiscontinued: true, replacedBy: 'second' });
  const args = [
    source.url,
    '--from-file',
    save('names.txt', iconv.encode('# Ours\r\nfirst\r\n\r\n second \r\n', 'utf-16')),
    '--uploader',
    lead.email,
  ];
  const env = { PUBGATE_IMPORT_TOKEN: source.owner.token };

  expect((await runImport(args)).stdout).toMatch(/first: FAILED.*401; check PUBGATE_IMPORT_TOKEN/);
  expect(summary(await runImport([...args, '--dry-run'], env))).toEqual([0, '60 to import, 0 already here, 0 failed.']);
  expect(app.storedFiles()).toEqual([]);

  const killed = launchPubgate(['import', ...args], { ...app.env, ...env });
  await eventually(() => killed.stdout.includes('[1/2] first 1.10.0+1: imported'));
  expect((await killed.stop('SIGKILL')).status).toBe('SIGKILL');
  await source.owner.must('PUT', '/api/packages/first/versions/1.2.0+1/options', { isRetracted: true });
  expect(summary(await runImport(args, env))).toEqual([
    0,
    expect.stringMatching(/^[1-9]\d* imported, [1-9]\d* already here, 0 failed/),
  ]);

  for (const name of names) {
    const listing = await lead.pub.list(name);
    expect(JSON.parse(JSON.stringify(listing).replaceAll(app.url, source.url))).toEqual(
      await source.owner.pub.list(name),
    );
    for (const { version } of listing.versions) await lead.pub.download(name, version);
    expect((await lead.history(name)).filter((kind) => kind === 'version_published')).toHaveLength(30);
  }
  expect(summary(await runImport(args, env))).toEqual([0, '0 imported, 60 already here, 0 failed.']);
});

test('it takes what old clients made, goes on past bad versions, and exits 1', async () => {
  const mock = await startMockUpstream();
  const old = tarball([{ name: './pubspec.yaml', content: 'name: OldName\nversion: 0.1.0+01', magic: false }]);
  mock.add('OldName', {
    '0.1.0+01': { archive: old, archive_sha256: undefined, published: '2013-05-01 10:00:00.123456' },
    '0.2.0': { archive_sha256: '0'.repeat(64) },
    '0.3.0': { archive: Buffer.from('not an archive') },
    '0.4.0': { archive: packageArchive('other') },
    '0.5.0': { archive_url: null },
    '1.0.0': {},
  });
  const result = await runImport([mock.url, 'unknown', '../x', 'OldName'], { TZ: 'Asia/Tokyo' });
  await mock.close();

  expect(summary(result)).toEqual([1, '2 imported, 0 already here, 6 failed.']);
  expect(result.stdout).toMatch(
    /no such package[^]*not a package name[^]*SHA-256[^]*not a valid .tar.gz[^]*holds other 1.0.0[^]*malformed/,
  );
  expect((await app.owner.pub.list('OldName')).versions).toMatchObject([
    { published: '2013-05-01T10:00:00.123Z' },
    { version: '1.0.0' },
  ]);
  expect(await app.owner.pub.download('OldName', '0.1.0+01')).toEqual(old);
  expect(await app.owner.publish('OldName', '2.0.0')).toMatch(/^Published/);
});

test('local archives are imported, but never over other bytes', async () => {
  const files = [
    save('a.tar.gz', packageArchive('local')),
    save('b.tar.gz', packageArchive('local', '1.0.0', { other: true })),
    'missing.tar.gz',
  ];
  expect(summary(await runImport([files[0], '--dry-run']))).toEqual([0, '1 to import, 0 already here, 0 failed.']);
  const result = await runImport(files);
  expect(summary(result)).toEqual([1, '1 imported, 0 already here, 2 failed.']);
  expect(result.stdout).toMatch(/other contents[^]*no such file/);
  expect(await app.owner.pub.download('local', '1.0.0')).toEqual(packageArchive('local'));
  expect(await runImport([files[0], '--uploader', 'nobody@example.com'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no user/),
  });
});

test('a folder of archives is imported, also those that a new publish may not be', async () => {
  const old = tarball([
    { name: 'pubspec.yaml', content: 'name: aged\nversion: 1.0.0' },
    { name: 'README.md', type: 'symlink', target: '../README.md' },
    { name: 'Logo.png' },
    { name: 'logo.png' },
  ]);
  const folder = join(app.registry.config.dataDir, 'old');
  mkdirSync(join(folder, 'below'), { recursive: true });
  expect((await runImport([folder])).stdout).toMatch(/holds no .tar.gz/);
  save('old/aged.tar.gz', old);
  save('old/below/aged.tgz', packageArchive('aged', '2.0.0'));
  save('old/notes.txt', 'Not an archive');
  expect(summary(await runImport([folder]))).toEqual([0, '2 imported, 0 already here, 0 failed.']);
  expect(await app.owner.pub.download('aged', '1.0.0')).toEqual(old);
});

test('a name that the source passes on to another server is refused', async () => {
  const [unpub, stranger] = [await startMockUpstream(), await startMockUpstream()];
  const redirect = (location) => (response) => response.writeHead(302, { location }).end();
  unpub.routes.set('/pub/api/packages/mistyped', redirect(stranger.origin + stranger.add('mistyped').listing));
  unpub.routes.set(unpub.add('ours').archive, redirect(stranger.origin + stranger.add('ours').archive));
  const result = await runImport([unpub.url, 'mistyped', 'ours']);
  await Promise.all([unpub.close(), stranger.close()]);
  expect(summary(result)).toEqual([1, '1 imported, 0 already here, 1 failed.']);
  expect(result.stdout).toMatch(/mistyped: FAILED.*may be a stranger's/);
  expect(stranger.asked('mistyped')).toEqual([]);
});

test('the token goes to archive URLs that differ from the given one only in letter case, and to no others', async () => {
  const mock = await startMockUpstream();
  const paths = { '1.0.0': '/PUB/one', '2.0.0': '/public/two' };
  mock.add(
    'cased',
    Object.fromEntries(Object.entries(paths).map(([version, path]) => [version, { archive_url: mock.origin + path }])),
  );
  for (const [version, path] of Object.entries(paths)) mock.routes.set(path, packageArchive('cased', version));
  expect((await runImport([mock.url, 'cased'], { PUBGATE_IMPORT_TOKEN: 'secret' }).finally(mock.close)).status).toBe(0);
  expect(Object.values(paths).map((path) => mock.asked(path)[0].authorization)).toEqual(['Bearer secret', undefined]);
});
