import { PASSWORD, refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

const logIn = (email, password = PASSWORD, headers?) =>
  app.anonymous.post('/api/auth/login', { email, password }, headers);
const isSignedIn = async (actor) => !(await actor.graphql('{ viewer { id } }')).errors;

test('signing in gives the user and a guarded cookie', async () => {
  const { id, email } = await app.user();
  const { body, headers } = await logIn(` ${email.toUpperCase()} `);
  expect(body).toMatchObject({ userId: id, email, role: 'member' });
  expect(headers.get('set-cookie')).toMatch(/^pubgate_session=\S+; Path=\/; Expires=.+; HttpOnly; SameSite=Lax$/);
});

test('a wrong password, an unknown email and a deactivated account get one answer', async () => {
  const [user, deactivated] = [await app.user(), await app.user()];
  await app.owner.must('PUT', `/api/admin/users/${deactivated.id}`, { isActive: false });
  const answers = [await logIn(user.email, 'wrong'), await logIn('nobody@example.com'), await logIn(deactivated.email)];
  for (const answer of answers)
    expect(answer).toMatchObject({ status: 401, body: { error: { message: answers[0].body.error.message } } });
});

test('ten failures lock one account, even when they come at once', async () => {
  const [user, other] = [await app.user(), await app.user()];
  const answers = await Promise.all(Array.from({ length: 14 }, () => logIn(user.email, 'wrong')));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
  expect(await logIn(user.email)).toMatchObject(refusal(429, /15 minutes/));
  expect((await logIn(other.email)).status).toBe(200);

  await app.sql('UPDATE sign_in_attempts SET times = ?', [JSON.stringify(Array(10).fill(Date.now() - 16 * 60_000))]);
  expect((await logIn(user.email)).status).toBe(200);
});

test('a write with the cookie needs our own Origin', async () => {
  const { name, uploader, path } = await app.package();
  const { cookie } = await uploader.signIn();
  const query = `mutation { deletePackage(input: { package: "${name}" }) { name } }`;
  for (const origin of [
    {},
    { origin: 'https://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
  ]) {
    expect(await app.anonymous.put(`${path}/options`, { isUnlisted: true }, { cookie, ...origin })).toMatchObject(
      refusal(403, /Origin/),
    );
    expect(
      (await app.anonymous.post('/graphql', { query }, { cookie, ...origin })).body.errors[0].extensions.code,
    ).toBe('FORBIDDEN');
  }
  expect((await app.anonymous.get(`/graphql?query=${encodeURIComponent(query)}`, { cookie })).status).toBe(405);
  expect((await app.anonymous.get(path, { cookie })).status).toBe(200);
  expect(await logIn(uploader.email, PASSWORD, { origin: 'https://other.example' })).toMatchObject(refusal(403));
  expect(await uploader.history(name)).toEqual(['version_published']);
});

test.each([
  ['signing out', (session) => session.must('POST', '/api/auth/logout')],
  [
    'a password change',
    (session) => session.mutate('changePassword', { currentPassword: PASSWORD, newPassword: 'another one' }),
  ],
  ['a password reset', ({ id }) => app.owner.mutate('resetPassword', { userId: id })],
  ['its expiry', () => app.sql("UPDATE credentials SET expiresAt = 1 WHERE kind = 'session'")],
])('a session ends with %s, and tokens stay', async (_, end) => {
  const user = await app.user('viewer');
  const session = await user.signIn();
  expect(await isSignedIn(session)).toBe(true);
  await end(session);
  expect([await isSignedIn(session), await isSignedIn(user)]).toEqual([false, true]);
});

test('a password change needs the current password and a long enough new one', async () => {
  const user = await app.user();
  const change = (currentPassword, newPassword) => user.mutate('changePassword', { currentPassword, newPassword });
  expect((await change('wrong', 'long enough')).message).toMatch(/currentPassword/);
  expect((await change(PASSWORD, 'short')).message).toMatch(/at least 8/);
  await change(PASSWORD, 'long enough');
  expect([(await logIn(user.email)).status, (await logIn(user.email, 'long enough')).status]).toEqual([401, 200]);
});

test('no secret is stored, and a session is not a token', async () => {
  const user = await app.user();
  const secret = (await user.signIn()).cookie.split('=')[1];
  const stored = JSON.stringify(
    await Promise.all(['users', 'credentials', 'activity_entries'].map((table) => app.sql(`SELECT * FROM ${table}`))),
  );
  for (const each of [secret, user.token, PASSWORD]) expect(stored).not.toContain(each);
  expect(await isSignedIn(user.with({ token: secret }))).toBe(false);
});

test('an operation that signs out many times sets one cookie', async () => {
  const fields = Array.from({ length: 300 }, (_, index) => `a${index}: signOut { userId }`);
  const { headers } = await (await app.user()).post('/graphql', { query: `mutation { ${fields.join(' ')} }` });
  expect(headers.getSetCookie()).toEqual([expect.stringMatching(/^pubgate_session=;/)]);
});
