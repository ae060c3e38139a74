import { PASSWORD, refusal, uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry();

const CHOSEN = 'a password of my own';
const secretOf = (url) => new URL(url).hash.slice(1);
const accept = (url, password = CHOSEN) =>
  app.anonymous.mutate('acceptInvitation', { secret: secretOf(url), password }, 'user { email role }');
const invite = (actor = app.owner, role = 'member') =>
  actor.must('POST', '/api/admin/invitations', { email: `${uniqueName('new')}@example.com`, displayName: 'New', role });
const linkFor = async (user, actor = app.owner) =>
  (await actor.mutate('createPasswordLink', { userId: user.id }, 'url')).data.createPasswordLink.url;
const signInStatus = async (email, password) =>
  (await app.anonymous.post('/api/auth/login', { email, password })).status;

test('an invited person chooses a password, once, and the secret is kept nowhere', async () => {
  const { url, email, expiresAt } = await invite();
  expect(url).toMatch(new RegExp(`^${app.url}/invitation#\\S{40,}$`));
  expect(Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000)).toBe(7 * 24);
  expect(await signInStatus(email, '')).toBe(401);
  const stored = await Promise.all(
    ['invitations', 'activity_entries'].map((table) => app.sql(`SELECT * FROM ${table}`)),
  );
  expect(JSON.stringify(stored)).not.toContain(secretOf(url));
  expect(await app.anonymous.query(`{ invitedEmail(secret: "${secretOf(url)}") }`)).toEqual({ invitedEmail: email });

  expect((await accept(url, 'short')).message).toMatch(/at least 8/);
  const answers = await Promise.all([accept(url), accept(url)]);
  expect(answers.map(({ code }) => code).sort()).toEqual(['NOT_FOUND', undefined]);
  expect(await signInStatus(email, CHOSEN)).toBe(200);
});

test('a link resets a password, which holds until then, and ends the sessions', async () => {
  const user = await app.user();
  const url = await linkFor(user);
  const session = await user.signIn();
  await accept(url);
  expect([await signInStatus(user.email, PASSWORD), await signInStatus(user.email, CHOSEN)]).toEqual([401, 200]);
  expect([(await session.get('/api/search')).status, (await user.get('/api/search')).status]).toEqual([401, 200]);
});

const update = (user, changes) => app.owner.must('PUT', `/api/admin/users/${user.id}`, changes);

test.each([
  ['it is 7 days old', () => app.sql('UPDATE invitations SET expiresAt = 1')],
  ['there is a newer one', (user) => linkFor(user)],
  ['the password has been reset', (user) => app.owner.mutate('resetPassword', { userId: user.id })],
  [
    'its user was deactivated for a while',
    async (user) => [await update(user, { isActive: false }), await update(user, { isActive: true })],
  ],
  [
    "its user's credentials were revoked",
    (user) => app.owner.must('DELETE', `/api/admin/users/${user.id}/credentials`),
  ],
  ['its user has become an admin, whom its maker does not manage', (user) => update(user, { role: 'admin' })],
  ['its maker is no admin any more', (_, maker) => update(maker, { role: 'member' })],
  ['its maker is deactivated', (_, maker) => update(maker, { isActive: false })],
  ['its maker is deleted', (_, maker) => app.owner.must('DELETE', `/api/admin/users/${maker.id}`)],
])('a link is no good once %s', async (_, event) => {
  const [user, maker] = [await app.user(), await app.user('admin')];
  const url = await linkFor(user, maker);
  await event(user, maker);
  expect(await accept(url)).toMatchObject({ code: 'NOT_FOUND', message: expect.stringMatching(/Ask an admin/) });
});

test('the rules for setting passwords apply to making links', async () => {
  const [admin, otherAdmin, member] = [await app.user('admin'), await app.user('admin'), await app.user()];
  const expiring = await admin.withToken({ scopes: ['admin'], expiresInDays: 1 });
  const person = { email: 'x@example.com', displayName: 'X' };
  expect(await expiring.post('/api/admin/invitations', person)).toMatchObject(refusal(403, /expires/));
  expect(await admin.post('/api/admin/invitations', { ...person, role: 'admin' })).toMatchObject(
    refusal(403, /Only the owner/),
  );
  expect(await app.owner.post('/api/admin/invitations', { ...person, role: 'owner' })).toMatchObject(refusal(400));
  expect(await admin.post('/api/admin/invitations', { ...person, email: member.email })).toMatchObject(refusal(409));
  const codeOf = async (actor, user) => (await actor.mutate('createPasswordLink', { userId: user.email })).code;
  expect([
    await codeOf(expiring, member),
    await codeOf(admin, otherAdmin),
    await codeOf(admin, app.owner),
    await codeOf(admin, admin),
  ]).toEqual(['FORBIDDEN', 'FORBIDDEN', 'FORBIDDEN', 'BAD_USER_INPUT']);
});
