import { diffApis } from '../../src/dart/api-diff/diff';
import { readSnapshot, writeSnapshot } from '../../src/dart/api-diff/snapshot';
import { filesRead } from '../support/analysis';
import { useRegistry } from '../support/registry';

function apiOf(files, dependencies = []) {
  const entries = Object.entries(typeof files === 'string' ? { 'a.dart': files } : files);
  const source = {
    pubspec: { name: 'p', dependencies },
    files: new Map(entries.map(([path, text]) => [`lib/${path}`, Buffer.from(text)])),
  };
  return readSnapshot(writeSnapshot(source));
}
const diff = (before, after) =>
  diffApis('p', apiOf(before), apiOf(after))
    .map(({ kind, symbol, isBreaking }) => `${isBreaking ? 'BREAKS' : kind} ${symbol}`)
    .join(', ');

test.each([
  [{ 'a.dart': '', 'b.dart': 'var x;' }, { 'a.dart': '' }, 'BREAKS package:p/b.dart'],
  ['class A {} f() {}', 'class A {}', 'BREAKS f'],
  [{ 'a.dart': "export 'b.dart';", 'b.dart': 'var x;' }, { 'a.dart': '', 'b.dart': 'var x;' }, 'BREAKS x'],
  ['class A { f() {} } class B extends A {}', 'class A {} class B extends A {}', 'BREAKS A.f'],
  ['class _A { f() {} } class B extends _A {}', 'class _A {} class B extends _A {}', 'BREAKS B.f'],
  ['class A { f() {} } class B extends A {}', 'class A { f() {} } class B {}', 'BREAKS B.f, changed B'],
  ['class A extends X { static f() {} A.b(); A(); }', 'class A extends X {}', 'BREAKS A.b, BREAKS A.f'],
  ['class A {}', 'class A { A._(); }', 'BREAKS A.new'],
  ['class A {}', 'class A { A(b); }', 'BREAKS A.new'],
  ['enum E { a, b }', 'enum E { a, c }', 'BREAKS E.b, added E.c'],
  ['f(a) {}', 'f(a, b) {}', 'BREAKS f'],
  ['f(a, [b]) {}', 'f(a) {}', 'BREAKS f'],
  ['f([a]) {}', 'f(a) {}', 'BREAKS f'],
  ['f({a}) {}', 'f({required a}) {}', 'BREAKS f'],
  ['f({a}) {}', 'f({b}) {}', 'BREAKS f'],
  ['class A {}', 'mixin A {}', 'BREAKS A'],
  ['class A { int f() => 1; }', 'class A { int get f => 1; }', 'BREAKS A.f'],
  ['class A { f() {} }', 'class A { static f() {} }', 'BREAKS A.f'],
  ['var a = 1;', 'final a = 1;', 'BREAKS a'],
  ...['final', 'interface', 'base', 'abstract'].map((word) => ['class A {}', `${word} class A {}`, 'BREAKS A']),
  ['abstract class A {}', 'sealed class A {}', 'BREAKS A, BREAKS A.new'],
  ['base class A {}', 'final class A {}', 'BREAKS A'],
  ['mixin class A {}', 'class A {}', 'BREAKS A'],
  ['mixin A {}', 'base mixin A {}', 'BREAKS A'],
  ['class A { const A(); }', 'class A { A({b}); }', 'BREAKS A.new'],
  ['final class A {}', 'interface class A {}', 'changed A'],
  ['class A { A._(); }', 'abstract class A { A._(); }', 'changed A'],
  ['class A { A._(); static const values = []; }', 'enum A { b }', 'changed A, changed A.values, added A.b'],
  ['class A { A(); }', 'abstract class A { factory A() => b; }', 'changed A'],
  ['mixin A { f() {} }', 'mixin class A { f() {} }', 'changed A'],
  ['class A { const A._(); static const b = A._(); }', 'enum A { b }', 'changed A, changed A.b'],
  [
    'class A {} class B extends A { f() {} }',
    'class A {} class B extends A {} extension E on A? { f() {} }',
    'changed B.f, added E',
  ],
  ['class A<T> { f() {} }', 'class A<T> {} extension E<S extends A> on S { f() {} }', 'changed A.f, added E'],
  ['class A {} extension E on A { f() {} }', 'class A { f() {} }', 'changed E, added A.f'],
  ['extension E on int { f() {} }', 'extension F on int { f() {} }', 'changed E, added F'],
  ['extension E on List<int> { f() {} }', 'extension F on Iterable<int> { f() {} }', 'changed E, added F'],
  ['extension E on List<A> { f() {} }', 'extension F on List<int> { f() {} }', 'BREAKS E, added F'],
  ['extension E on int? { f() {} }', 'extension F on int { f() {} }', 'BREAKS E, added F'],
  ['class A<T> { f() {} }', 'class A<T> {} extension E on A<int> { f() {} }', 'BREAKS A.f, added E'],
  [
    { 'a.dart': 'class A { f() {} }', 'b.dart': '' },
    { 'a.dart': 'class A {}', 'b.dart': 'extension E on A { f() {} }' },
    'BREAKS A.f, added E',
  ],
  ['extension E on int { f() {} g() {} }', 'extension F on int { f() {} }', 'BREAKS E, added F'],
  ['class A { f() {} }', 'class A {} extension E on A { f(b) {} }', 'BREAKS A.f, added E'],
  [
    'class A { f() {} }',
    'class A {} extension _E on A { f() {} } extension F on int { f() {} }',
    'BREAKS A.f, added F',
  ],
  ["export 'package:q/q.dart' show A, B;", "export 'package:q/q.dart' show A;", 'BREAKS B'],

  [
    'class A { f(int a,{b="c"}) {} }',
    {
      'a.dart': "export 'src/b.dart';",
      'src/b.dart': "class A {\n/// Doc.\n f(\n int a, {\n b = 'c',\n }) async => 1; }",
    },
    '',
  ],
  ['class A { final int x; A({int x}); }', 'class A({final int x});', ''],
  ['class A { int x; A({int x}); }', 'class A { int _x; int get x => 1; set x(int v) {} A({this._x}); }', ''],
  ['f({a, b}) {}', 'f({b, a}) {}', ''],
  ['f({@required a}) {}', 'f({required a}) {}', ''],
  ['class A { toString() => ""; _b() {} }', 'class A { A(); }', ''],
  ['enum E { a; const E(); }', 'enum E { a(1); const E(b); }', ''],
  ['@internal f() {} /// @nodoc\nvar g;', '', ''],
  ['f({a}) {}', 'f({@required a}) {}', 'changed f'],
  ['f({@visibleForTesting a}) {}', 'f() {}', 'changed f'],
  ['f(a) {}', 'f(b) {}', 'changed f'],
  ['f(a) {}', 'f(a, {b}) {}', 'changed f'],
  ['int f(int a) {}', 'num f(num a) {}', 'changed f'],
  ['class A {} class B extends A { f() {} }', 'class A { f() {} } class B extends A {}', 'added A.f'],
  ['class A { f() {} }', 'class A {} extension B on A { f() {} }', 'changed A.f, added B'],
  ['class A { var x; } class B extends A {}', 'class A { var x; } class B extends A { get x => 1; }', ''],
  ['class A extends X { f() {} }', 'class A extends X {}', 'changed A.f'],
  ['class A {}', "export 'package:q/q.dart';", 'changed A, added package:q/q.dart'],
  ["export 'package:q/q.dart';", '', 'changed package:q/q.dart'],
  ['class A { f() {} }', 'class B { f() {} } typedef A = B;', 'changed A, added B'],
  ['class A { factory A.b() => c; A(); }', 'class A { static A b() => c; }', 'changed A.b'],
  ['@visibleForTesting f() {}', '', 'removed f'],
  ['f() {}', '@internal f() {}', 'changed f'],
  ['f() {} g() {}', 'f() { g() {}', 'removed f, removed g'],
])('%j to %j', (before, after, changes) => expect(diff(before, after)).toBe(changes));

test('a new parameter is named', () => {
  expect(diffApis('p', apiOf('f({a}) {}'), apiOf('f({b, a}) {}'))[0].reason).toBe(
    'It has the new optional parameter b.',
  );
});

test('a new constraint on a re-exported package is a change, and on any other package it is not', () => {
  const [before, after] = ['^1.0.0', '^2.0.0'].map((constraint) =>
    apiOf(
      {
        'a.dart': "import 'package:used/a.dart'; export 'src/b.dart';",
        'src/b.dart': "export 'package:shown/a.dart' show A;",
      },
      ['used', 'shown'].map((name) => ({ name, constraint })),
    ),
  );
  expect(diffApis('p', before, after)).toMatchObject([
    { symbol: 'package:shown', before: 'shown: ^1.0.0', after: 'shown: ^2.0.0', isBreaking: false },
  ]);
});

describe('on a server', () => {
  const app = useRegistry({}, { withWorker: true });
  const SOURCES = {
    '1.0.0': 'a() {} b() {}',
    '1.1.0-dev': 'b() {}',
    '1.1.0': 'b() {} c() {}',
    '1.2.0': 'b() {',
    '2.0.0': 'c() {}',
  };

  test('a version is compared with the one that its users come from, or with any', async () => {
    for (const [version, source] of Object.entries(SOURCES))
      await app.owner.publish('changing', version, { files: { 'lib/a.dart': source } });
    await filesRead(app.owner, 'changing');
    const ask = (version, base) =>
      app.owner.graphql(
        `query ($version: String!, $base: String) { package(name: "changing") { version(version: $version) {
          apiDiff(base: $base) { base { version } breaksSemver breakingCount problems changes(first: 1) { totalCount nodes { kind symbol before after } } } } } }`,
        { version, base },
      );
    const diffOf = async (...args) => (await ask(...args)).data.package.version.apiDiff;

    expect(await diffOf('1.0.0')).toBeNull();
    expect(await diffOf('1.1.0')).toEqual({
      base: { version: '1.0.0' },
      breaksSemver: true,
      breakingCount: 1,
      problems: [],
      changes: { totalCount: 2, nodes: [{ kind: 'REMOVED', symbol: 'a', before: 'a()', after: null }] },
    });
    expect(await diffOf('1.2.0')).toMatchObject({
      breaksSemver: false,
      problems: [expect.stringMatching(/^1.2.0: lib\/a.dart could not be parsed/)],
    });
    expect(await diffOf('1.0.0', '1.1.0')).toMatchObject({ breaksSemver: false, breakingCount: 1 });
    expect((await ask('2.0.0', '9.9.9')).code).toBe('NOT_FOUND');

    await app.owner.must('PUT', '/api/packages/changing/versions/1.2.0/options', { isRetracted: true });
    expect(await diffOf('2.0.0')).toMatchObject({ base: { version: '1.1.0' }, breaksSemver: false, breakingCount: 1 });
  });
});
