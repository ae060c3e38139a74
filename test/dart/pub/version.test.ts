import fc from 'fast-check';
import { allows, parseConstraint } from '../../../src/dart/pub/constraint';
import { compareVersions, formatVersion, parseVersion, sortKey } from '../../../src/dart/pub/version';

const compare = (a, b) => compareVersions(parseVersion(a), parseVersion(b));

test.each([
  '1.0.0 1.0.0+1 1.0.0+2 1.0.0+10 1.0.0+a',
  '1.0.0-rc.1 1.0.0-rc.1+1 1.0.0 1.0.0+99 1.0.1-0',
  '1.0.0-beta.2 1.0.0-beta.11 1.0.0-beta11 1.0.0-beta2',
  '1.0.0-9 1.0.0--1 1.0.0-Z 1.0.0-a 1.0.0-a.0 1.0.0-a-',
  '9.0.0 10.0.0 9007199254740992.0.0 9007199254740993.0.0',
])('ascending: %s', (text) => {
  expect(text.split(' ').reverse().sort(compare)).toEqual(text.split(' '));
});

test.each([
  'v1.2.3',
  '1.2',
  '1.2.3.4',
  '1.2.3-',
  '1.2.3+',
  '1.2.3-a..b',
  ' 1.2.3',
  '1.2.3\n',
  '',
  '9223372036854775808.0.0',
])('%j is no version', (text) => expect(parseVersion(text)).toBeNull());

test.each([
  ['01.2.3', '1.2.3'],
  ['1.2.3-01', '1.2.3-1'],
  ['1.2.3+01', '1.2.3+1'],
])('%s equals %s', (text, canonical) => {
  expect(compare(text, canonical)).toBe(0);
  expect(formatVersion(parseVersion(text))).toBe(canonical);
});

test('sort keys order versions as a part-by-part comparison does, and fit their column', () => {
  const sign = (a, b) => (a < b ? -1 : Number(a > b));
  const parts = (a, b) => {
    for (let i = 0; i < Math.min(a.length, b.length); i++) {
      const order = sign(typeof a[i], typeof b[i]) || sign(a[i], b[i]);
      if (order) return order;
    }
    return sign(a.length, b.length);
  };
  const model = (a, b) =>
    parts([a.major, a.minor, a.patch], [b.major, b.minor, b.patch]) ||
    sign(!a.prerelease.length, !b.prerelease.length) ||
    parts(a.prerelease, b.prerelease) ||
    parts(a.build, b.build);
  const number = fc.constantFrom(0n, 9n, 10n);
  const list = fc.array(fc.oneof(number, fc.constantFrom('a', 'A', 'a-', 'aa', '-', '1a')), { maxLength: 3 });
  const version = fc.record({
    major: fc.constant(1n),
    minor: fc.constantFrom(2n, 11n),
    patch: number,
    prerelease: list,
    build: list,
  });

  fc.assert(
    fc.property(version, version, (a, b) => compareVersions(a, b) === model(a, b)),
    { seed: 1, numRuns: 5000 },
  );
  expect(sortKey(parseVersion(`1.0.0-${'a.'.repeat(28)}aa`)).length).toBeLessThan(255);
});

test.each([
  ['^0.0.3', '0.0.3 0.0.4', '0.1.0'],
  ['^0.1.2', '0.1.9', '0.2.0'],
  ['^1.2.3', '1.2.3 1.5.0-dev', '2.0.0-dev 1.2.3-dev'],
  ['<2.0.0', '1.9.0-dev', '2.0.0-dev 2.0.0'],
  ['>=2.0.0-dev.1 <2.0.0', '2.0.0-dev.2', '2.0.0-dev.0 2.0.0'],
  ['<=2.0.0', '2.0.0-dev 2.0.0', '2.0.0+1'],
  ['<2.0.0+2', '2.0.0-dev 2.0.0+1', '2.0.0+2'],
  ['>1.2.3', '1.2.3+1', '1.2.3'],
  ['1.2.3', '1.2.3', '1.2.3+1 1.2.2'],
  ['>=1.0.0<2.0.0', '1.0.0', '2.0.0'],
  [' >= 1.0.0  >1.0.0 < 3.0.0 <2.0.0 ', '1.0.1', '1.0.0 2.0.0'],
  ['>2.0.0 <1.0.0', '', '1.5.0 2.1.0 0.9.0'],
  ['any', '0.0.0-0 99.0.0', ''],
])('%s allows [%s] and not [%s]', (text, inside, outside) => {
  const allowed = `${inside} ${outside}`
    .split(' ')
    .filter((each) => each && allows(parseConstraint(text), parseVersion(each)));
  expect(allowed.join(' ')).toBe(inside);
});

test.each(['*', '~1.2.3', '1.x', '^1.2', '=1.2.3', '^1.0.0 <1.5.0', '<1.5.0 ^1.0.0', '', '>=', '1.0.0 || 2.0.0'])(
  '%j is no constraint',
  (text) => expect(parseConstraint(text)).toBeNull(),
);
