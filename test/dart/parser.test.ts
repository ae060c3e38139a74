import fc from 'fast-check';
import { parseDart } from '../../src/dart/parser/parser';

function outline(source) {
  const { declarations, errorLine } = parseDart(source);
  const named = ({ kind, name, members }) =>
    `${kind} ${name}${members.length > 0 ? ` { ${members.map(named).join(', ')} }` : ''}`;
  return declarations.map(named).join(', ') + (errorLine ? ` !${errorLine}` : '');
}

const FORMS = [
  ['class A { f() => a\n    ?.b; g() {} } var c;', 'class A { method f, method g }, property c'],
  ['Point p = .new(0, 0); var l = [\n// why\n?x]; var m;', 'property p, property l, property m'],
  [
    'class Point(final int x, var int y, int z, {required final int _w});',
    'class Point { constructor Point, property x, property y, property _w }',
  ],
  [
    'class const P<T>.at(this.x) extends Q { final T x; this : super() {} new(); new b() : this(); const factory c() = D; factory () => e; }',
    'class P { constructor P.at, property x, constructor P, constructor P.b, constructor P.c, constructor P }',
  ],
  [
    'enum E(final int n) with M { a(1), b<int, int>.of(2), ; const E.of(int n) : this(n); } enum F { a } enum G;',
    'enum E { value a, value b, constructor E, property n, constructor E.of }, enum F { value a }, enum G',
  ],
  [
    'extension type const I._(int v) implements J; extension type on K {} extension on L { f() {} } extension<T> on M<T> {} extension N<T> on (T, T)? {}',
    'extension type I { constructor I._, property v }, extension type, extension N',
  ],
  ['abstract base mixin class A = B with C; base mixin D on A; sealed class E {}', 'class A, mixin D, class E'],
  [
    'typedef A<T extends B<T>>= (T, {T b}); typedef void C<T>(T a); typedef D(); typedef (int, int) E();',
    'typedef A, typedef C, typedef D, typedef E',
  ],
  [
    '(int, int)? a; @b (int,) c() => d; void Function<T>(T) Function()? e; Function f() {} p.Q<p.R>? get g => h;',
    'property a, function c, property e, function f, property g',
  ],
  [
    'var a = b<c, d, e>(), f = g < h, i = j > k, l = <m, n>{}; const o = 1_000.0e-3;',
    'property a, property f, property i, property l, constant o',
  ],
  [
    'class A { A() : b = {}, c = <int>{1}, d = switch (e) { _ => {} } as Set<int> {} (int,) f; A.g() : h = i! {} }',
    'class A { constructor A, property f, constructor A.g }',
  ],
  [
    'class A { operator -() => 1; A operator -(b) => 1; operator []=(c, d) {} operator >>>(e); bool operator >=(f); int operator = 1; }',
    'class A { operator operator unary-, operator operator -, operator operator []=, operator operator >>>, operator operator >=, property operator }',
  ],
  [
    'late(a) async {} static() sync* {} get get => 1; set(b) {} int set; part() {} var library, base; sealed() {} factory() {}',
    'function late, function static, property get, function set, property set, function part, property library, property base, function sealed, function factory',
  ],
  [
    'class A { abstract final int a; external static int b; covariant late var c; static (int,) d() {} external A.new(); }',
    'class A { property a, property b, property c, method d, constructor A }',
  ],
  [
    'var a = \'${{"}": \'${"\'"}\'} /* \' */}\', b = r\'\\\', c = """\n"${"""}"""}"""; /* /* ; */ } */ var d;',
    'property a, property b, property c, property d',
  ],
  [
    '\ufeff#!/usr/bin/env dart\rlibrary;\rimport "a" if (b.c == "d") "e" deferred as f show g; part \'h\' \'i\'; var j;',
    'property j',
  ],
];

test.each([
  ...FORMS,
  ['var a;\nclass B { 1 + 2; var c; }\nvar d;', 'property a, class B { property c }, property d !2'],
  ['var a;\nvoid b() {\nvar c;', 'property a !2'],
  ['var a;\n/* var b;', 'property a !2'],
  ['var a;\n}\nvar b;', 'property a, property b !2'],
])('%j', (source, expected) => expect(outline(source)).toBe(expected));

test('a signature keeps its spelling and its lines, and loses its comments', () => {
  const source = "class A {\n  @override\n  void  b({\n    // Why.\n    String c = ' , ) // _d',\n  }) async {}\n}";
  expect(parseDart(source).declarations[0].members[0].signature).toBe("void b({\n  String c = ' , ) // _d',\n})");
});

const PIECES = [
  ...'()[]<>;,.:=?@!$\\#`',
  '=>',
  '?.',
  'class',
  'enum',
  'get',
  'for',
  'operator',
  'a',
  'A',
  '1',
  'é',
  '\n',
  "'}'",
  '"${a}"',
  '// }\n',
  '/*}*/',
  '/// doc\n',
];
const garbage = fc.letrec((tie) => ({
  block: fc
    .array(fc.oneof({ depthSize: 'small' }, fc.constantFrom(...PIECES), fc.constantFrom(...PIECES), tie('nested')), {
      maxLength: 12,
    })
    .map((pieces) => pieces.join(' ')),
  nested: tie('block').map((block) => `{${block}}`),
})).block;

test('garbage within a body or an initialiser changes no declaration', () => {
  const file = (body, value) =>
    parseDart(
      `class A { A() : x = 1 { ${body} } int b(c) { ${body} } get d => ${value}; } final e = () { ${body} }; void f() {}`,
    );
  fc.assert(
    fc.property(garbage, (text) => expect(file(text, text.replace(/;|for/g, ''))).toEqual(file('', '1'))),
    { seed: 17, numRuns: 1000 },
  );
});

test('no text makes it throw or hang', () => {
  const piece = fc.constantFrom(
    ...PIECES,
    ...'{}\'"',
    "'".repeat(3),
    'r',
    '${',
    '/*',
    ...FORMS.flatMap(([source]) => source.split(' ')),
  );
  const isParsed = (source) => expect(Array.isArray(parseDart(source).declarations)).toBe(true);
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => isParsed(pieces.join(' '))),
    { seed: 17, numRuns: 3000 },
  );
  for (const unit of ['(', '{', '<', 'a<', '"${', '/*', '@a', 'class A {', 'a.', 'final (', 'A() : {} ', 'Function() '])
    isParsed(unit.repeat(30_000));
});
