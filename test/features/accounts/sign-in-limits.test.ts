import { networkOf } from '../../../src/base/network';
import { sha256 } from '../../../src/base/text';
import { createHashingLimit } from '../../../src/features/accounts/secrets';
import { eventually } from '../../support/process';
import { PASSWORD, refusal, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_TRUSTED_PROXIES: '127.0.0.1' });

const logIn = (address, email, password = PASSWORD) =>
  app.anonymous.post('/api/auth/login', { email, password }, { 'x-forwarded-for': address });

/** Keeps every password waiting until the returned function is called. */
function holdHashing(places = 1) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const jobs = Array.from({ length: places }, (_, index) =>
    app.registry.local(createHashingLimit).run(`test ${index}`, () => held),
  );
  return () => Promise.all([release(), ...jobs]);
}

test('15 right sign-ins at once all succeed', async () => {
  const { email } = await app.user();
  const answers = await Promise.all(Array.from({ length: 15 }, () => logIn('192.0.2.1', email)));
  expect(answers.map(({ status }) => status)).toEqual(Array(15).fill(200));
});

test('of 40 made-up sign-ins at once 32 wait, and another address goes ahead of them', async () => {
  const { email } = await app.user();
  const release = holdHashing();
  const answers = [];
  const flood = Array.from({ length: 40 }, async (_, i) => answers.push(await logIn('192.0.2.2', `${i}@example.com`)));
  await eventually(() => answers.length === 8);
  expect(answers).toMatchObject(Array(8).fill(refusal(429, /32 sign-ins/)));
  expect(answers[0].headers.get('retry-after')).toBe('5');

  await release();
  expect((await logIn('192.0.2.3', email)).status).toBe(200);
  expect(answers.length).toBeLessThan(40);
  await Promise.all(flood);
  expect(answers.slice(8)).toMatchObject(Array(32).fill(refusal(401)));
});

test('at most 128 passwords wait, and a refusal is no failed sign-in', async () => {
  const release = holdHashing(128);
  const before = await app.sql('SELECT * FROM sign_in_attempts');
  expect(await logIn('192.0.2.4', 'a@example.com')).toMatchObject(refusal(429, /128 passwords/));
  await release();
  expect(await app.sql('SELECT * FROM sign_in_attempts')).toEqual(before);
});

test('200 failures lock a whole /64, and a success neither counts nor forgives', async () => {
  const { email } = await app.user();
  await logIn('2001:db8::1', 'first@example.com');
  const times = JSON.stringify(Array(199).fill(Date.now()));
  await app.sql('UPDATE sign_in_attempts SET times = ? WHERE id = ?', [times, sha256(networkOf('2001:db8::1'))]);

  expect((await logIn('2001:db8::2', email)).status).toBe(200);
  expect((await logIn('2001:db8::3', 'last@example.com')).status).toBe(401);
  expect(await logIn('2001:db8::4', email)).toMatchObject(refusal(429, /200 sign-ins from your address/));
  expect((await logIn('2001:db8:0:1::4', email)).status).toBe(200);
});

test.each([
  ['192.0.2.1', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['0:0:0:0:0:FFFF:a00:1', '10.0.0.1'],
  ['::ffff:0.0.0.0', '0.0.0.0'],
  ['2001:0DB8:0:1:2:3:4:5', '2001:db8:0:1::/64'],
  ['2001::1:2:3:4:5', '2001:0:0:1::/64'],
  ['fe80::1%eth0', 'fe80:0:0:0::/64'],
  ['::', '0:0:0:0::/64'],
  ['unknown', 'unknown'],
])('%s counts as %s', (address, network) => expect(networkOf(address)).toBe(network));

test('a password is taken in any Unicode spelling, and half a million accents are just a wrong one', async () => {
  const user = await app.user();
  await user.mutate('changePassword', { currentPassword: PASSWORD, newPassword: 'caf\u00e9 au lait' });
  expect((await logIn('192.0.2.5', user.email, 'cafe\u0301 au lait')).status).toBe(200);
  expect((await logIn('192.0.2.5', user.email, '\u0301\u0316'.repeat(250_000))).status).toBe(401);
});
