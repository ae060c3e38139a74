import fc from 'fast-check';
import { AppError } from '../../src/base/errors';
import { archiveOf, tarball } from '../support/archive';
import { useRegistry } from '../support/registry';

const app = useRegistry();

const PIECES = [...'\n\r\t\b\x07\x7f\x85\x9b\u061c\u200b\u202e\u2028\u2066\u{e0041}', '\x1b[2J', 'a', 'x'.repeat(3000)];
const hostile = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));

const HEAD = 'name: sample\nversion: 1.0.0\nenvironment: {sdk: ^3.7.0}\n';
const yaml = (text) => archiveOf({ 'pubspec.yaml': text });
const fields = (more) => yaml(JSON.stringify({ name: 'sample', version: '1.0.0', ...more }));
const entries = (...more) => tarball([{ name: 'pubspec.yaml', content: HEAD }, ...more]);

// Each puts the text where a rejection may repeat it.
const PLACES = {
  name: (text) => fields({ name: `-${text}` }),
  version: (text) => fields({ version: text }),
  sdk: (text) => fields({ environment: { [text]: `?${text}` } }),
  dependency: (text) => fields({ dependencies: { [`-${text}`]: 'any' } }),
  source: (text) => fields({ dependencies: { a: { [text]: 1 } } }),
  sources: (text) => fields({ dependencies: { a: { [text]: 1, git: 1 } } }),
  key: (text) => yaml(`{${JSON.stringify(text)}: 1, ${JSON.stringify(text)}: 2}`),
  alias: (text) => yaml(`${HEAD}a: *b${text}`),
  tag: (text) => yaml(`${HEAD}a: !b${text} c`),
  escape: (text) => yaml(`${HEAD}a: "\\x${text}z`),
  header: (text) => yaml(`${HEAD}a: |?${text}`),
  directive: (text) => yaml(`%YAML ?${text}\n---\n[`),
  path: (text) => entries({ name: `../${text}` }),
  link: (text) => entries({ name: text, type: 'symlink', target: '/' }),
  device: (text) => entries({ name: text, type: 'device' }),
};

test.each(Object.keys(PLACES))('a rejection is one short printable line, whatever is in the %s', (place) =>
  fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      await expect(app.owner.pub.publish(PLACES[place](text))).rejects.toMatchObject({
        code: 'PackageRejected',
        message: expect.stringMatching(/^[ -~]{1,1500}[^.]\.$/),
      });
    }),
    { seed: 7, numRuns: 15 },
  ),
);

test('any message is made printable, and only a list has several lines', () => {
  const messageFor = (text) => new AppError('InternalError', text).message;
  expect(messageFor('Größe ✓ 🎯\n\x1b[2J\u202e\ud800')).toBe('Größe ✓ 🎯\\u000a\\u001b[2J\\u202e\\ud800');
  expect(messageFor('\0'.repeat(5000))).toHaveLength(2000);
  expect(messageFor(['It broke:', 'here\r'])).toBe('It broke:\n  here\\u000d');
});
