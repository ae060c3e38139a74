import { Readable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { allows, parseConstraint } from '../../src/dart/pub/constraint';
import { readManifest } from '../../src/dart/pub/manifest';
import { parsePubspec, readPubspec } from '../../src/dart/pub/pubspec';
import { formatVersion, parseVersion, sortKey } from '../../src/dart/pub/version';
import { ROUTES } from '../../src/gateway/rest/routes';
import { archiveOf, packageArchive, tarball } from '../support/archive';
import { uniqueName, useRegistry } from '../support/registry';

const app = useRegistry();

const check = (numRuns, property) => fc.assert(property, { seed: 7, numRuns });
const madeOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''));
const oddText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('', ' ', '\0', '\ud800', '__proto__', "'; --", '?', 'x'.repeat(70_000)),
);
const versionText = fc.oneof(
  madeOf('1.2.3', '0', '9'.repeat(20), '.', '-', '+', 'a', '^', '<', '>=', ' ', 'any'),
  madeOf('-', '+', '.', '0', 'a').map((rest) => `1.0.0${rest}`),
);

/** Some bytes overwritten, and perhaps the end cut off. */
const damaged = (bytes) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 6 }),
      fc.option(fc.nat(bytes.length), { freq: 2 }),
    )
    .map(([edits, end]) => {
      const copy = Buffer.from(bytes);
      for (const [index, value] of edits) copy[index] = value;
      return copy.subarray(0, end ?? undefined);
    });

/** Reading may succeed or be rejected; any other failure would be a 500. */
const readsOrRejects = (read) =>
  Promise.resolve()
    .then(read)
    .then(
      () => true,
      (error) => error.code === 'PackageRejected' || Promise.reject(error),
    );

test('a version that parses has a canonical form that means the same', () => {
  check(
    5000,
    fc.property(versionText, (text) => {
      const version = parseVersion(text);
      return !version || sortKey(parseVersion(formatVersion(version))) === sortKey(version);
    }),
  );
});

test('a constraint that parses can judge a version', () => {
  check(
    5000,
    fc.property(versionText, (text) => {
      const constraint = parseConstraint(text);
      return !constraint || typeof allows(constraint, parseVersion('1.2.3')) === 'boolean';
    }),
  );
});

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, 1, true, 'any', '^1.0.0', 'flutter', 'https://a.example/b', 'http://[', ''),
    fc.array(tie('tree'), { maxLength: 2 }),
    fc.dictionary(
      fc.constantFrom('a', 'version', 'hosted', 'git', 'sdk', 'path', 'url', 'name', 'ref', '__proto__'),
      tie('tree'),
      { maxKeys: 2 },
    ),
  ),
}));

test('a pubspec is read or rejected, and what is read can be read again from its JSON', async () => {
  const structured = fc.record(
    { dependencies: tree, environment: tree, topics: tree, description: tree },
    { requiredKeys: [] },
  );
  const texts = fc.oneof(
    structured.map((fields) => stringify(fields)),
    madeOf(
      'a',
      ': ',
      '\n',
      '  ',
      '- ',
      '&x ',
      '*x',
      '[',
      ']',
      '{',
      '}',
      '? ',
      '!!',
      'set ',
      '|',
      '"',
      '---',
      '%YAML 1.1',
      '\t',
    ),
  );
  const bytes = fc.oneof(
    texts.map((text) => Buffer.from(`name: a\nversion: 1.0.0\n${text}`)),
    damaged(Buffer.from('name: a\nversion: 1.0.0\ndependencies:\n  b: {git: "/x"}\n')),
  );
  await check(
    3000,
    fc.asyncProperty(bytes, (each) =>
      readsOrRejects(() => {
        const pubspec = parsePubspec(each);
        expect(readPubspec(JSON.parse(JSON.stringify(pubspec.fields))).dependencies).toEqual(pubspec.dependencies);
      }),
    ),
  );
});

const sample = packageArchive('sample', '1.0.0', {
  files: { [`${'long/'.repeat(30)}a`]: 'x', 'README.md': 'Read me' },
});
const path = madeOf('a', 'A', '/', '..', '.', '\\', 'é');
const entry = fc.record({
  name: path,
  target: path,
  type: fc.constantFrom('file', 'folder', 'symlink', 'hardlink', 'pax', 'longName'),
  content: madeOf('9 size=', '-1', '12 path=a\n', '\n'),
});
const archives = fc.oneof(
  damaged(sample),
  damaged(gunzipSync(sample)).map((tar) => gzipSync(tar)),
  fc
    .array(entry, { maxLength: 5 })
    .map((entries) => tarball([...entries, { name: 'pubspec.yaml', content: 'name: sample\nversion: 1.0.0' }])),
);

test('an archive is read or rejected', async () => {
  await check(
    2000,
    fc.asyncProperty(archives, (bytes) =>
      readsOrRejects(() => readManifest(Readable.from([bytes]), { maxBytes: 2 ** 28, isAlreadyPublished: false })),
    ),
  );
});

test('a publish of anything is accepted or is a 400', async () => {
  const withText = oddText.map((text) =>
    archiveOf({
      'pubspec.yaml': JSON.stringify({ name: uniqueName(), version: '1.0.0', description: text, topics: [text] }),
      'README.md': text,
    }),
  );
  await check(
    100,
    fc.asyncProperty(fc.oneof(archives, withText), (bytes) =>
      app.owner.pub.publish(bytes).then(
        () => true,
        ({ status }) => status === 400,
      ),
    ),
  );
});

test('a cursor or a search is answered or refused', async () => {
  const kinds = ['Package.name', 'Package.offset', 'Activity.id', 'Version.sortKey', 'TrashEntry', 'Job.position'];
  const forged = fc
    .tuple(fc.constantFrom(...kinds), fc.oneof(oddText, fc.bigInt().map(String)))
    .map((parts) => Buffer.from(parts.join(':')).toString('base64url'));
  const page = '(after: $after, first: 2) { totalCount }';
  const query = `query ($after: String, $text: String) { a: packages${page} b: packages(search: $text, after: $after) { totalCount } trash${page} jobs${page}
    c: activityLog${page} activityLog(before: $text, actor: $text) { totalCount } packages(first: 1) { nodes { versions${page} } } }`;
  await check(
    200,
    fc.asyncProperty(fc.oneof(oddText, forged), oddText, async (after, text) => {
      const { errors = [] } = await app.owner.graphql(query, { after, text });
      return errors.every(({ extensions }) => extensions.code === 'BAD_USER_INPUT');
    }),
  );
});

test('no REST route answers 500, whatever its path and body hold', async () => {
  const [admin, user] = [await app.user('admin'), await app.user()];
  const known = {
    package: 'target',
    version: '1.0.0',
    email: user.email,
    userId: user.id,
    publisherId: await app.publisher({}),
  };
  await user.publish('target');
  const value = fc.oneof(
    oddText,
    fc.jsonValue({ maxDepth: 2 }),
    fc.boolean(),
    fc.constantFrom('member', 'a@b.example', ['read'], 2 ** 31 - 1),
  );
  const calls = ROUTES.filter(({ path }) => !/login|logout/.test(path)).map((route) => {
    const fields = Object.fromEntries(Object.keys(route.body?.shape ?? {}).map((name) => [name, value]));
    const body = fc.oneof(
      fc.record(fields),
      fc.record(fields, { requiredKeys: [] }),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    );
    return fc.tuple(fc.constant(route), fc.option(fc.string({ unit: 'binary', minLength: 1 })), fc.boolean(), body);
  });
  await check(
    1200,
    fc.asyncProperty(fc.oneof(...calls), async ([{ method, path }, odd, isPathOdd, body]) => {
      const strange = encodeURIComponent(odd ?? '1');
      // The known names are kept from deletion, so that later calls still reach their rules.
      const filled = path.replace(/:(\w+)(\(.*\))?/g, (_, name) =>
        isPathOdd || method === 'DELETE' ? strange : (known[name] ?? strange),
      );
      const { status } = await admin.request(
        method,
        `${filled}?q=${strange}&before=${strange}`,
        method === 'GET' ? undefined : body,
      );
      return status < 500;
    }),
  );
});
