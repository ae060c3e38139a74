import { analysed } from '../support/analysis';
import { eventually } from '../support/process';
import { useRegistry } from '../support/registry';

const app = useRegistry({}, { withWorker: true });
const docs = (path) => app.owner.get(`/documentation/${path}`);
const textOf = async (path) => (await docs(path)).text.replace(/<[^>]+>/g, '');

beforeAll(async () => {
  await app.owner.publish('core', '1.0.0', { files: { 'lib/core.dart': 'class Ref {} void watch() {}' } });
  await app.owner.publish('core', '2.0.0');
  await app.owner.publish('ui', '1.0.0', {
    dependencies: { core: { hosted: app.url, version: '^1.0.0' }, meta: '^1.0.0' },
    files: {
      'dartdoc_options.yaml': 'dartdoc:\n  exclude: [old.name, by_file]\n  nodoc: ["lib/**/*.g.dart"]',
      'lib/declared.dart': 'library old.name; class A {}',
      'lib/deep/by_file.dart': 'class B {}',
      'lib/other.dart': "/// {@canonicalFor ui.Claimed}\nlibrary;\nexport 'ui.dart' show Claimed;",
      'lib/src/all.dart': "export 'package:core/core.dart'; class Own {}",
      'lib/src/a.g.dart': 'class Generated {}',
      'example/a.dart':
        'outside();\n  // #region body\n  shown();\n  hidden(); // #hide\n  // #region inner\n    nested();\n  // #endregion\n  // #endregion\nafter();',
      'lib/ui.dart': `
export 'src/all.dart' show Ref, watch, Own;
export 'package:meta/meta.dart' show immutable;
export 'src/a.g.dart';
class Claimed extends Value<String> {}
extension OnInt on Value<int> { void onlyInt() {} }
abstract class Value<T> {}
/// Takes a List<Template>, <b>bold</b><script>x()</script> and a [Ref]. See {@link when} and [when].
///
/// {@example /example/a.dart#body}
/// {@example ../example/a.dart#inner indent=keep}
/// {@example /example/a.dart#absent}
/// {@tool snippet}
/// In a tool.
/// {@end-tool}
/// {@category State}
class Data<T> extends Value<T> {}
extension ValueX<T> on Value<T> { /// Matches.
  void when() {} }
extension on Value { void unnamed() {} }
extension Other on int { void unrelated() {} }`,
    },
  });
  await eventually(async () => (await docs('core/1.0.0/')).status === 200 && (await docs('ui/1.0.0/')).status === 200);
});

test('a re-exported name leads to its own page, in the version that the constraint allows', async () => {
  const { text } = await docs('ui/1.0.0/ui/');
  const hrefOf = (name) =>
    new URL(new RegExp(`href="([^"]+)"[^>]*><code>${name}<`).exec(text)[1], `${app.url}/documentation/ui/1.0.0/ui/`)
      .href;
  const targetOf = async (name) => (await app.owner.get(hrefOf(name).replace(app.url, ''))).headers.get('location');
  expect([await targetOf('Ref'), await targetOf('watch'), hrefOf('immutable')]).toEqual([
    `${app.url}/documentation/core/1.0.0/core/Ref-class.html`,
    `${app.url}/documentation/core/1.0.0/core/index.html#watch`,
    'https://pub.dev/documentation/meta/latest/search.html?q=immutable',
  ]);
  expect(await textOf('ui/1.0.0/symbols.html')).toMatch(/Own class(?!Own).*Ref from package:core\/core.dart/);
});

test("a type's page has the members of the extensions that apply to it", async () => {
  const text = await textOf('ui/1.0.0/ui/Data-class.html');
  expect(text).toMatch(/void when\(\)\s+Matches.\s+From the extension ValueX on Value&lt;T&gt;/);
  expect(text).not.toMatch(/unnamed|unrelated/);
  expect([text, await textOf('ui/1.0.0/other/Claimed-class.html')].map((each) => each.includes('onlyInt'))).toEqual([
    true,
    false,
  ]);
});

test("a comment's directives and HTML are followed", async () => {
  const { text: html } = await docs('ui/1.0.0/ui/Data-class.html');
  for (const part of [
    'List&lt;Template&gt;, <b>bold</b>&lt;script&gt;',
    '/-/core/Ref"',
    '{@link when}',
    'Data-class.html#when',
  ])
    expect(html).toContain(part);
  const text = await textOf('ui/1.0.0/ui/Data-class.html');
  expect(text).toMatch(
    /\nshown\(\);\n {2}nested\(\);\n+ {4}nested\(\);\n+The example \/example\/a.dart#absent is not in this package.\s+In a tool.\s+Category: State/,
  );
});

test('dartdoc_options.yaml and {@canonicalFor} decide which pages there are', async () => {
  const pages = [
    'declared/',
    'deep/by_file/',
    'ui/Generated-class.html',
    'ui/Claimed-class.html',
    'other/Claimed-class.html',
  ];
  expect(await Promise.all(pages.map(async (page) => (await docs(`ui/1.0.0/${page}`)).status))).toEqual([
    404, 404, 404, 404, 200,
  ]);
});

test('what is ignored in dartdoc_options.yaml is reported, and a long pattern is not shortened to match', async () => {
  const dartdoc = { nodoc: ['*/*/*/*.dart*.old', '*/*/*/*.g.dart'], exclude: Array(201).fill('other') };
  const { name } = await app.package(['1.0.0'], {
    files: {
      'dartdoc_options.yaml': JSON.stringify({ dartdoc }),
      'lib/a.dart': "export 'src/deep/b.dart'; export 'src/deep/c.g.dart';",
      'lib/src/deep/b.dart': 'class Kept {}',
      'lib/src/deep/c.g.dart': 'class Generated {}',
    },
  });
  expect((await analysed(app.owner, name)).docs.problems).toEqual([
    expect.stringContaining('Only the first 200 entries of "exclude"'),
    expect.stringContaining('"*/*/*/*.dart*.old" is ignored'),
  ]);
  const symbols = await textOf(`${name}/1.0.0/symbols.html`);
  expect([symbols.includes('Kept'), symbols.includes('Generated')]).toEqual([true, false]);
});
