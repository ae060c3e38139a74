import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { archiveOf, packageArchive, tarball, tarEntry, tarHeader } from '../../support/archive';
import { uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_MAX_ARCHIVE_MB: '2' });

const head = (name = 'sample') => `name: ${name}\nversion: 1.0.0\nenvironment: {sdk: ^3.7.0}\n`;
const pubspec = (name?) => ({ name: 'pubspec.yaml', content: head(name) });

async function expectRejected(archive, message, status = 400) {
  const files = app.storedFiles();
  await expect(app.owner.pub.publish(archive)).rejects.toMatchObject({
    status,
    message: expect.stringMatching(message),
  });
  expect(app.storedFiles()).toEqual(files);
}

describe('a pubspec', () => {
  const laughs = [...'bcdefghi'].map((key, i) => `${key}: &${key} [${`*${'abcdefgh'[i]},`.repeat(9)}]`).join('\n');

  test.each([
    ['', /must be a map/],
    ['version: 1.0.0', /"name" is missing/],
    ['name: sample', /"version" is missing/],
    ['name: sample\nversion: 1.0', /"version" must be a string/],
    ['name: sample\nversion: v1.0.0', /"version" is "v1.0.0"/],
    ['name: sample\nversion: 1.0.0+01', /write 1.0.0\+1/],
    [`name: sample\nversion: 1.0.0-${'a'.repeat(59)}`, /"version" is longer than 64/],
    [head('a'.repeat(65)), /"name".*longer than 64/],
    ...['Sample', 'my-pkg', '1st', 'a.b'].map((name) => [head(name), /"name".*lower-case/]),
    [head('class'), /reserved word/],
    [head('versions'), /publishing route/],
    [`${head()}name: again`, /duplicate key "name"/],
    [`${head()}a: [`, /not valid YAML/],
    [`${head()}a: [${','.repeat(120_000)}`, /more than 30,000 YAML tokens/],
    [`${head()}a: [${','.repeat(20_000)}]`, /not valid YAML: Unexpected , in flow sequence at line 4, column 6\.$/],
    [`${head()}${']'.repeat(120_000)}`, /not valid YAML.*line 4/],
    [`${head()}a: ${'['.repeat(120_000)}`, /nested more than 64/],
    [`${head()}dependencies: {a: "${'>1.0.0'.repeat(43)}"}`, /"dependencies.a".*longer than 256/],
    [`${head()}---\na: 1`, /not valid YAML/],
    [`${head()}a: !custom x`, /not valid YAML/],
    [`${head()}a: *nowhere`, /unknown alias/],
    [`${head()}a: .inf`, /"a".*JSON/],
    [`${head()}a: &a [*a]`, /nested more than/],
    [`${head()}a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /pubspec.yaml/],
    [`${head()}a: &a lol\n${laughs}`, /128 KiB once its aliases/],
    [`${head()}# ${'x'.repeat(128 * 1024)}`, /larger than 128 KiB/],
    [iconv.encode(head(), 'utf-16'), /Save it as UTF-8/],
    ['name: sample\nversion: 1.0.0\nenvironment: 3', /"environment" must be a map/],
    ['name: sample\nversion: 1.0.0\nenvironment: {dart: any}', /environment.dart/],
    ['name: sample\nversion: 1.0.0\nenvironment: {flutter: 3.1}', /environment.flutter/],
    ['name: sample\nversion: 1.0.0\ndependencies: {a: {hosted: "https://a.example"}}', /at least 2.15/],
    [`${head()}dependencies: [a]`, /"dependencies" must be a map/],
    ...[
      'a: 1.0',
      'a: "*"',
      'a: [any]',
      'a-b: any',
      'a: {path: ../a}',
      'a: {verison: ^1.0.0}',
      'a: {sdk: flutter, git: "https://a.example/a"}',
      'a: {sdk: 1}',
      'a: {hosted: a.example}',
      'a: {hosted: "https://user@a.example"}',
      'a: {hosted: {url: "https://a.example", typo: 1}}',
      'a: {git: ../a}',
      'a: {git: {ref: main}}',
      'a: {git: {url: "https://a.example/a", ref: 1}}',
      'a: {git: {url: "https://a.example/a", path: ../b}}',
      'a: {git: {url: "https://a.example/a", tag_pattern: "v{{version}}"}}',
    ].map((line) => [`${head()}dependencies: {${line}}`, /"dependencies\.a/]),
    [`${head()}dependencies: {true: any}`, /not a valid package name/],
    [`${head()}dependencies: {a: {hosted: "https://a.example${'/'.repeat(40_000)}x"}}`, /dependencies.a.hosted/],
    [`${head()}dependencies: {${Array.from({ length: 1001 }, (_, i) => `a${i}`)}}`, /more than 1000/],
    [`${head()}dependencies: {sample: any}`, /the package itself/],
  ])('is refused, naming the cause: case %#', (text, message) =>
    expectRejected(archiveOf({ 'pubspec.yaml': text }), message),
  );

  test('may have 1,000 dependencies, thousands of assets and 64 levels', async () => {
    const list = (length, item) => Array.from({ length }, (_, i) => item(i));
    const dependencies = Object.fromEntries(list(1000, (i) => [`a${i}`, { git: { url: '/a', ref: 'b', path: 'c' } }]));
    const deep = list(63, () => null).reduce((inner) => ({ a: inner }), 1);
    const fields = { dependencies, deep, assets: list(4000, (i) => `${i}.png`) };
    expect(await app.owner.publish(uniqueName(), '1.0.0', fields)).toMatch(/^Published/);
  });

  test('is accepted as people write it, and read as YAML 1.2', async () => {
    const text = `\uFEFF# A comment
${head('as_written')}publish_to: https://pub.example.com
resolution: workspace
odd: {yes: on, date: 2024-01-01, <<: {a: 1}, __proto__: x, 7: ~}
dependencies:
  bare:
  ranged: &range ">=1.0.0<2.0.0"
  aliased: *range
  hosted: {hosted: "https://pub.example.com/dart", version: ^1.0.0}
  cloned: {git: {url: "git@example.com:a/b.git", ref: main, path: pkgs/b}}
  flutter: {sdk: flutter}
dev_dependencies: {helper: {path: ../helper}}
dependency_overrides: {bare: 1}
`;
    await app.owner.pub.publish(archiveOf({ 'pubspec.yaml': text.replaceAll('\n', '\r\n') }));
    const { odd, dependencies } = (await app.owner.pub.list('as_written')).latest.pubspec;
    expect(JSON.stringify(odd)).toBe('{"7":null,"yes":"on","date":"2024-01-01","<<":{"a":1},"__proto__":"x"}');
    expect(dependencies).toMatchObject({ bare: null, aliased: '>=1.0.0<2.0.0' });
  });
});

describe('an archive', () => {
  const link = (name, target, type = 'symlink') => ({ name, target, type });
  const whole = packageArchive('sample', '1.0.0', { files: { data: randomBytes(5000) } });

  test.each([
    ['that is empty', Buffer.alloc(0), /not a valid .tar.gz/],
    ['that is not gzip', Buffer.from('PK\x03\x04'), /not a valid .tar.gz/],
    ['that is not tar', gzipSync(randomBytes(2000).fill(1, 0, 2)), /not a valid .tar.gz/],
    ['that is cut short', whole.subarray(0, -100), /not a valid .tar.gz/],
    [
      'whose tar is cut short',
      gzipSync(Buffer.concat([tarEntry(pubspec()), tarHeader({ name: 'a', size: 9000 })])),
      /not a valid .tar.gz/,
    ],
    ['compressed twice', gzipSync(whole), /compressed twice/],
    ['in a wrapper folder', archiveOf({ 'sample/pubspec.yaml': head() }), /no pubspec.yaml at its root/],
    [
      'whose pubspec is a link',
      tarball([{ name: 'real', content: head() }, link('pubspec.yaml', 'real')]),
      /no pubspec.yaml/,
    ],
    ...['../x', '/x', 'a/../../x', '..\\x', 'C:/x'].map((name) => [
      `with ${name}`,
      tarball([pubspec(), { name }]),
      /outside/,
    ]),
    ['with one path twice', tarball([pubspec(), { name: 'a/b' }, { name: './a//b' }]), /twice/],
    ['with paths that differ in case', tarball([pubspec(), { name: 'a' }, { name: 'A' }]), /letter case/],
    ['with a link out', tarball([pubspec(), link('lib/a', '../../x')]), /points outside/],
    ['with an absolute link', tarball([pubspec(), link('a', '/x')]), /points outside/],
    ['with a hard link out', tarball([pubspec(), link('lib/a', '../x', 'hardlink')]), /points outside/],
    [
      'with a link out through a link',
      tarball([pubspec(), link('b', 'lib/up/..'), link('lib/up', '..')]),
      /points outside/,
    ],
    ['with a file inside a link', tarball([pubspec(), link('a', 'lib'), { name: 'a/b' }]), /inside a file or a link/],
    ['with a very deep path', tarball([pubspec(), { name: 'a/'.repeat(65) }]), /64 folders deep/],
    ['with a device', tarball([pubspec(), { name: 'a', type: 'device' }]), /not a file/],
    ['that unpacks to too much', gzipSync(tarHeader({ name: 'a', size: 256 * 2 ** 20 + 1 })), /256 MiB/],
  ])('%s is refused', (_, archive, message) => expectRejected(archive, message));

  test('may have 65,536 entries and no more', async () => {
    const entries = [pubspec('crowded'), ...Array.from({ length: 65_535 }, (_, i) => ({ name: `f${i}` }))];
    await expectRejected(tarball([...entries, { name: 'last' }]), /65,536 entries/);
    expect(await app.owner.pub.publish(tarball(entries))).toMatch(/^Published/);
  });

  test('over the size limit is reported at step 3, where the client shows it', () =>
    expectRejected(randomBytes(6 * 2 ** 20), /larger than 2 MiB/, 413));

  test.each([
    [
      './ prefixes',
      (name) =>
        tarball([
          { name: './', type: 'folder' },
          { ...pubspec(name), name: './pubspec.yaml' },
        ]),
    ],
    [
      'folders without a slash',
      (name) => tarball([{ name: 'lib', type: 'folder' }, { name: 'lib/a.dart' }, pubspec(name)]),
    ],
    [
      'PAX records',
      (name) =>
        tarball([
          { name: 'x', type: 'pax', content: '21 path=pubspec.yaml\n' },
          { ...pubspec(name), name: 'short' },
        ]),
    ],
    ['no ustar magic', (name) => tarball([{ ...pubspec(name), magic: false }])],
    ['bare CR line ends', (name) => archiveOf({ 'pubspec.yaml': head(name).replaceAll('\n', '\r') })],
    ['no end marker', (name) => gzipSync(tarEntry(pubspec(name)))],
    ['zero padding', (name) => Buffer.concat([tarball([pubspec(name)]), Buffer.alloc(200_000)])],
    ['a link that stays inside', (name) => tarball([pubspec(name), link('lib/a', '../pubspec.yaml')])],
  ])('with %s is accepted and served unchanged', async (_, pack) => {
    const name = uniqueName();
    await app.owner.pub.publish(pack(name));
    expect(await app.owner.pub.download(name, '1.0.0')).toEqual(pack(name));
  });
});

test.each([
  ['README.md', 'CHANGELOG.md', Buffer.from('\uFEFF“Café” 🎯'), '“Café” 🎯'],
  ['readme.MD', 'Changelog', iconv.encode('“Café” 🎯', 'utf-16'), '“Café” 🎯'],
  ['Readme', 'changelog.txt', iconv.encode('“Café” €', 'windows-1252'), '“Café” €'],
  ['README.md', 'CHANGELOG.md', `x${'é'.repeat(400_000)}`, `x${'é'.repeat(262_143)}`],
  ['doc/README.md', 'doc/CHANGELOG.md', 'Not at the root', null],
])('%s and %s are read as they were saved: case %#', async (readme, changelog, bytes, text) => {
  const { name, uploader } = await app.package(['1.0.0'], { files: { [readme]: bytes, [changelog]: bytes } });
  const { package: found } = await uploader.query(`{ package(name: "${name}") { latest { readme changelog } } }`);
  expect(found.latest).toEqual({ readme: text, changelog: text });
});

test.each([
  [{ executables: ['a'] }, /"executables" must be a map/],
  [{ executables: { 'a b': null } }, /"executables.a b" may have only letters/],
  [{ executables: { a: 'tools/a' } }, /"executables.a" must name a file directly in bin/],
  [{ executables: { a: 1 } }, /"executables.a" must be a string/],
  [{ ignored_advisories: null }, /"ignored_advisories" must be a list/],
  [{ ignored_advisories: [1] }, /"ignored_advisories" must be a list/],
  [{ workspace: 'example' }, /"workspace" must be a list/],
  [{ workspace: ['a/../..'] }, /"workspace" must be a list/],
])('%j, on which a consumer’s client would choke, is refused', async (fields, message) => {
  await expect(app.owner.publish('choking', '1.0.0', fields)).rejects.toThrow(message);
});
