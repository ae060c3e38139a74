import { checkConsumedFields } from '../../../src/dart/pub/consumed-fields';
import { parsePubspec, readPubspec } from '../../../src/dart/pub/pubspec';

const HEAD = 'name: a\nversion: 1.0.0\n';
const fieldsOf = (text: string): Record<string, unknown> => parsePubspec(Buffer.from(text)).fields;

// Each row has the verdict of the real client, with version 3.1.3 of its YAML package.
describe('what dart pub reads', () => {
  test.each<[string, string, unknown]>([
    ['a list that continues in the first column', 'x: [one,\ntwo]', ['one', 'two']],
    ['nested brackets in the first column', 'x:\n  y: [a\nb, {c:\nd}\n]\n  z: 1', { y: ['a b', { c: 'd' }], z: 1 }],
    ['a list indented with tabs', 'x: [\n\ta,\n\tb\n]', ['a', 'b']],
    ['quotes that continue in the first column', 'x:\n  - "a\nb"\n  - \'c\n\td\'', ['a b', 'c d']],
    ['a block scalar after such a list', 'y: [a,\nb]\nx: |\n  c\nz: 1', 'c\n'],
    ['a comment directly after a quote', 'x: "a"#c', 'a'],
    ['a comment directly after a comma', 'x: [a,#c\n b]#d', ['a', 'b']],
    ['a line with only a tab after a block scalar', 'x:\n  y: >-\n    a\n\t\n  z: 1', { y: 'a', z: 1 }],
    ['a tab inside a block scalar', 'x: | # c\n  \ta\n  \tb\n', '\ta\n\tb\n'],
    ['a tab after the indentation of a plain scalar', 'x: a\n \tb\n \t\ny: 1', 'a b'],
    ['tabs after indicators', 'x:\t\n  -\ta:\t1\t# c', [{ a: 1 }]],
    ['a key of over 1,024 characters', `${'k'.repeat(1100)}: a\nx: 1`, 1],
    ['a colon below an explicit key', 'x:\n  ? a\n  : b', { a: 'b' }],
    ['control characters in quotes and comments', 'x: "a\x01b" # \x7f', 'a\x01b'],
    ['a control character in a block scalar', 'x: |-\n  a\x1bb', 'a\x1bb'],
    ['unusual but printable characters', 'x: a\x85\u2028\ufffd\u{1f600}b', 'a\x85\u2028\ufffd\u{1f600}b'],
    ['escapes that only look like half a character', 'x: "\\\\ud800 \\U0001F600"', '\\ud800 \u{1f600}'],
  ])('is accepted: %s', (_, text, value) => {
    expect(fieldsOf(HEAD + text).x).toEqual(value);
    expect(fieldsOf((HEAD + text).replaceAll('\n', '\r\n')).x).toEqual(value);
  });

  test.each([
    `%YAML 1.1\n---\n${HEAD}...\n`,
    `\ufeff\ufeff# c\n${HEAD}`,
    `\t# c\n${HEAD}`,
    '{\n\t"name": "a",\n\t"version": "1.0.0"\n}\n',
  ])('is accepted: %j', (text) => expect(fieldsOf(text)).toEqual({ name: 'a', version: '1.0.0' }));
});

describe('what dart pub cannot read', () => {
  test.each<[string, RegExp]>([
    [`${HEAD}x: a\x01b`, /invisible character U\+0001 is at line 3, column 5\. Remove it\.$/],
    [`${HEAD}x: \x1f`, /U\+001F is at line 3, column 4/],
    [`${HEAD}x: it\x92s`, /U\+0092/],
    [`${HEAD}x: [a\x7f]`, /U\+007F/],
    [`${HEAD}x: a\uffff`, /U\+FFFF/],
    [`${HEAD}x: &a\x0c b`, /U\+000C/],
    [`${HEAD}\ufeffx: a`, /U\+FEFF is at line 3, column 1/],
    [`${HEAD}y: "a\nb"\nx: a\x01`, /U\+0001 is at line 5, column 5/],
    [`\ufeff\ufeff${HEAD}`, /byte-order mark is at line 1, column 1/],
    [`${HEAD}\t\nx: a`, /tab indents the line at line 3, column 1\. Replace it with spaces\.$/],
    [`${HEAD}\t# c\nx: a`, /tab indents/],
    [`\n\t\n${HEAD}`, /tab indents the line at line 2/],
    [`${HEAD}x: "a"\n  \t\ny: b`, /tab indents the line at line 4, column 3/],
    [`${HEAD}x:\n  y: a\n  \t\n`, /tab indents/],
    [`${HEAD}x: [\n\ta\n\t]`, /tab indents the line at line 5/],
    [`${HEAD}x: |\n  a\n\t\n\t\ny: b`, /tab indents the line at line 6/],
    [`${HEAD}x: "\\ud83d\\ude00"`, /half of a character is at line 3, column 5/],
    [`${HEAD}x: "\\U0000DC00"`, /half of a character/],
    [`${HEAD}x: "a\ny: b\n`, /quote that is never closed is at line 3, column 4/],
    [`${HEAD}x: "a\n---\n"`, /not valid YAML/],
    [`${HEAD}x: [a,\ny: b\n`, /not valid YAML/],
    ['name: a\nversion\n : 1.0.0', /":" without a key is at line 3, column 2/],
    [`${HEAD}x: [a,\n]:`, /":" without a key/],
    [`${HEAD}x: {:}`, /":" without a key/],
    [`${HEAD}x: !!map [a]`, /not valid YAML.*line 3/],
    [`${HEAD}x: !<tag:yaml.org,2002:str> a`, /tag that dart pub cannot read/],
    [`%YAML 2.0\n---\n${HEAD}`, /YAML version that dart pub cannot read/],
    [`${HEAD}...\n%YAML 1.2\n`, /second document starts at line 4/],
    [`${HEAD}environment: {1: any}`, /"environment\.1", which must be a string/],
    [`${HEAD}1: a\n1.0: b`, /duplicate key "1"/],
  ])('is refused: %j', (text, message) => expect(() => fieldsOf(text)).toThrow(message));

  test('is still read once it is stored', () => {
    const fields = { name: 'a', version: '1.0.0', description: 'a\x01b', environment: { 1: 'any' }, workspace: [] };
    expect(readPubspec(fields).description).toBe('a\x01b');
  });
});

test('a workspace needs Dart 3.5, as it does for dart pub', () => {
  const check = (sdk: string) => (): void => checkConsumedFields({ environment: { sdk }, workspace: ['example'] });
  expect(check('^3.4.0')).toThrow(/"workspace" needs an "environment.sdk" of at least 3.5/);
  expect(check('^3.5.0')).not.toThrow();
});
