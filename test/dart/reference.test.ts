import { analysed } from '../support/analysis';
import { useRegistry } from '../support/registry';

const app = useRegistry({}, { withWorker: true });

const FILES = {
  'lib/shapes.dart': `/// Shapes, such as a [Circle].
library;
export 'src/a.dart' show Circle, Shape, Unit, Hidden hide Hidden;
export 'package:shapes/src/b.dart' hide Left;
export 'src/missing.dart';
export 'package:meta/meta.dart';
part 'piece.dart';

/// {@macro size}
const pi = 3.14, tau = 6.28;
const seed = _seed;
const _seed = 7;
typedef Painter<T> = void Function(T shape);
typedef int Legacy(int a);
int get count => 1;
set count(int value) {}
/// @nodoc
void skipped() {}
@internal
void internalOnly() {}
(int, int) measure(Shape first, Map<String, int> aVeryLongParameterName, {String unit = 'a, b', Unit? other = .cm}) => (1, 2);
`,
  'lib/piece.dart': `part of 'shapes.dart';
mixin Named on Shape { abstract final String name; }
extension Scaling on Circle { Circle operator *(int factor) { final all = [?factor]; outer: for (;;) {} } }
extension on int { int get unnamed => 1; }
extension type const Id._(int _value) implements Object { bool get isZero => true; }
class Alias = Shape with Named;
`,
  'lib/src/a.dart': `abstract class Shape {
  /** {@template size}Its size.{@endtemplate} */
  double get area;
}
class _Base { /// From the base.
  void draw() {} }
/// Like [Shape], with a [radius] in [Unit.cm]. Not a [Widget], nor \`[code]\`. See [the web](https://example.com).
@immutable
final class Circle extends _Base implements Shape {
  final int radius;
  final int _secret;
  const Circle(this.radius, [this._secret = _fallback]);
  Circle._hidden();
  @Deprecated('Use [Circle.new] ' "instead")
  factory Circle.unit() = _Unit;
  @override
  double get area => 1;
  static void _helper() {}
}
enum Unit { /// Centimetres.
  cm, @deprecated inch }
class Hidden {}
class NotShown {}
`,
  'lib/src/b.dart': "export '../shapes.dart';\r\nclass Left {}\r\nclass Right {}",
  'lib/unclosed.dart': 'void _open() {\n  if (true) {\n}\nvoid swallowed() {}',
  'lib/src/unexported.dart': 'class Unexported {}',
  'lib/broken.dart': 'class Fine {}\n\nclass Broken {{{ ) ;',
};

const page = async (path) => (await app.owner.get(`/documentation/shapes/1.0.0/${path}`)).text;
const textOf = (html) =>
  html
    .replace(/<[^>]+>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>');
const all = (html, pattern) => [...html.matchAll(pattern)].map(([, found]) => textOf(found));
const signatures = async (path) => all(await page(path), /<pre class="signature">([^]*?)<\/pre>/g);

let docs;
beforeAll(async () => {
  await app.owner.publish('shapes', '1.0.0', { files: FILES });
  ({ docs } = await analysed(app.owner, 'shapes'));
});

test('the index has what is exported, and nothing else', async () => {
  const symbols = all((await page('symbols.html')).split('id="symbols"')[1], /<li><a [^>]*>(.*?)<\/a>/g);
  expect(symbols.sort().join(' ')).toBe(
    'Alias Circle Circle() Circle.area Circle.draw Circle.radius Circle.unit() Fine Id Id.isZero Legacy Named Named.name Painter Right ' +
      'Scaling Scaling.operator * Shape Shape.area Unit Unit.cm Unit.inch count measure pi seed tau',
  );
});

test('signatures are as they were written', async () => {
  expect(await signatures('shapes/Circle-class.html')).toEqual([
    'final class Circle extends _Base implements Shape',
    'const Circle(this.radius, [this._secret = _fallback])',
    'factory Circle.unit()',
    'final int radius',
    'double get area',
    'void draw()',
    'Circle operator *(int factor)',
  ]);
  expect((await signatures('shapes/Id-extension-type.html'))[0]).toBe(
    'extension type const Id._(int _value) implements Object',
  );
  expect((await signatures('shapes/')).slice(1)).toEqual([
    'typedef int Legacy(int a)',
    'typedef Painter<T> = void Function(T shape)',
    'const pi = 3.14',
    'const seed = _seed',
    'const tau = 6.28',
    'int get count\nset count(int value)',
    "(int, int) measure(Shape first, Map<String, int> aVeryLongParameterName, {String unit = 'a, b', Unit? other = .cm})",
  ]);
});

test('comments are rendered, linked, inherited and expanded, with deprecations', async () => {
  const circle = await page('shapes/Circle-class.html');
  for (const link of [
    'Shape-class.html"><code>Shape',
    'Circle-class.html#radius"><code>radius',
    'Unit-enum.html#cm"><code>Unit.cm',
    'Circle-class.html#Circle"><code>Circle.new',
  ]) {
    expect(circle).toContain(`<a href="./../shapes/${link}</code></a>`);
  }
  expect(circle).toContain(
    'Not a <code>Widget</code>, nor <code>[code]</code>. See <a href="https://example.com">the web</a>',
  );
  expect(textOf(circle)).toMatch(/Deprecated. Use Circle.new instead[^]*area\nIts size.[^]*From the base/);
  expect(textOf(await page('shapes/Unit-enum.html'))).toMatch(/cm\nCentimetres.\s+inch\s+Deprecated/);
  expect(textOf(await page('shapes/'))).toMatch(/Shapes, such as a Circle[^]*package:meta[^]*3.14\nIts size./);
});

test('a file that cannot be read is reported, and the rest is documented', async () => {
  expect(docs).toMatchObject({
    status: 'COMPLETED',
    problems: [
      expect.stringMatching(/^lib\/broken.dart.*line 3/),
      expect.stringMatching(/^lib\/unclosed.dart/),
      expect.stringMatching(/^lib\/src\/missing.dart/),
    ],
  });
  expect(await page('')).toContain('lib/broken.dart');
});

async function documented(files, fields = {}) {
  const { name } = await app.package(['1.0.0'], { files, ...fields });
  expect((await analysed(app.owner, name)).docs.problems).toEqual([]);
  return async (path) => (await app.owner.get(`/documentation/${name}/1.0.0/${path}`)).text;
}

test('a type lists what it inherits within the package, from the supertype that it really imports', async () => {
  const read = await documented({
    'lib/a.dart':
      "import 'src/right.dart' as r; export 'src/right.dart'; class Response extends r.Base with Extra {} mixin Extra { void extra() {} }",
    'lib/src/right.dart': 'class Base extends Foreign { /// The status.\n final int statusCode; static void no() {} }',
    'lib/b.dart': 'class Base { int wrong; }',
  });
  const text = textOf(await read('a/Response-class.html'))
    .split('Response class')
    .at(-1);
  expect(text).toMatch(
    /other packages is not listed[^]*final int statusCode\nThe status.\nInherited from Base[^]*void extra\(\)\nInherited from Extra/,
  );
  expect(text).not.toMatch(/wrong|void no/);
});

test('what comes from other packages is named and linked, also through lib/src', async () => {
  const read = await documented(
    {
      'lib/a.dart': "export 'src/b.dart' hide Left; export 'package:flutter/widgets.dart' hide Key;",
      'lib/src/b.dart':
        "export 'package:shapes/shapes.dart' show Circle, Left; export 'package:meta/meta.dart' show immutable;",
    },
    { dependencies: { shapes: 'any', meta: 'any', flutter: { sdk: 'flutter' } } },
  );
  const html = await read('a/');
  expect(all(html, /<li>(.*?package:.*?)<\/li>/g).map((line) => line.replace(/.*\n/, ''))).toEqual([
    'All of package:flutter/widgets.dart but Key',
    'Circle from package:shapes/shapes.dart',
    'immutable from package:meta/meta.dart',
  ]);
  for (const href of [
    './../../../shapes/latest/',
    'https://pub.dev/documentation/meta/latest/',
    'https://api.flutter.dev/flutter/widgets/',
  ])
    expect(html).toContain(`href="${href}"`);
});

test('a template counts wherever it stands, and macros end', async () => {
  const read = await documented({
    'lib/src/hidden.dart':
      '/// {@template outer}Outer {@macro inner}{@endtemplate}\n/// {@template inner}inner.{@endtemplate}\nclass _A {}',
    'lib/a.dart': `/// {@macro outer} {@macro flutter.x} {@inject-html}<b>raw</b>{@end-inject-html}
      var a;
      /// {@template loop}{@macro loop}{@macro loop}{@endtemplate}
      var b;
      /// Not for you. @nodoc
      var unseen;
      @meta.internal var unseenToo;`,
  });
  const text = textOf(await read('a/'));
  expect(text).toContain('Outer inner. See flutter.x in the docs of another package.');
  expect(text).not.toMatch(/unseen|\{@/);
});

test('a class with thousands of members has pages, and links lead to the right one', async () => {
  const members = Array.from({ length: 3000 }, (_, i) => `static const icon${i} = ${i};`).join('\n');
  const read = await documented({ 'lib/a.dart': `/// Such as [icon2999].\nclass Icons { ${members} }` });
  const first = await read('a/Icons-class.html');
  expect([first.includes('Icons-class-8.html#icon2999'), first.length < 150_000]).toEqual([true, true]);
  expect(await read('a/Icons-class-8.html')).toContain('id="icon2999"');
});
