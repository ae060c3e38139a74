import { sha256 } from '../../support/archive';
import { startIssuer } from '../../support/issuer';
import { PASSWORD, refusal, uniqueName, useRegistry } from '../../support/registry';
import { beginLink, clientSettings, comeBack, cookiesOf, linkAs, signInAs } from '../../support/single-sign-on';

let issuer;
const app = useRegistry(async () => ({
  ...clientSettings((issuer = await startIssuer())),
  PUBGATE_OIDC_ALLOWED_GROUPS: 'staff',
}));
afterAll(() => issuer.close());

const address = () => `${uniqueName('p')}@acme.example`;
const someone = (claims = {}) => ({
  sub: uniqueName('sub'),
  email: address(),
  email_verified: true,
  groups: ['staff'],
  ...claims,
});
const signIn = (claims) => signInAs(app, issuer, claims);
const viewerOf = async (actor) =>
  (await actor.query('{ viewer { id email isEmailVerified singleSignOn { email } } }')).viewer;
const accountOf = async (claims) => viewerOf((await signIn(claims)).session);
const lastEntries = async (count) =>
  (await app.owner.query(`{ activityLog(first: ${count}) { nodes { summary } } }`)).activityLog.nodes.map(
    ({ summary }) => summary,
  );

async function groupPackage() {
  const [publisherId, group] = [await app.publisher({}), uniqueName('group')];
  await app.owner.mutate('setPublisherGroup', { publisherId, group });
  const { path } = await app.package();
  await app.owner.must('PUT', `${path}/publisher`, { publisherId });
  await app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
  const members = async () =>
    (await app.owner.query(`{ publisher(id: "${publisherId}") { members { email } } }`)).publisher.members;
  return { path, group, members };
}

describe('a refused sign-in', () => {
  test('adds no membership, removes the others, and suspends tokens until one is admitted', async () => {
    const [kept, coveted] = [await groupPackage(), await groupPackage()];
    const claims = someone({ groups: ['staff', kept.group] });
    const token = await (await signIn(claims)).session.withToken({});

    expect(await signIn({ ...claims, groups: [kept.group, coveted.group] })).toMatchObject(refusal(403));
    expect([await kept.members(), await coveted.members()]).toEqual([[], []]);
    expect(await token.get('/api/search')).toMatchObject(refusal(403, /single sign-on of .* was refused/));

    // Too many groups to list is no admission.
    expect(await signIn({ ...claims, groups: undefined, hasgroups: true })).toMatchObject(refusal(403));
    expect((await token.get('/api/search')).status).toBe(403);

    await signIn(claims);
    expect([(await token.get(kept.path)).status, (await token.get(coveted.path)).status]).toEqual([200, 403]);
  });

  test('cannot be got around with a password or a password link', async () => {
    const claims = someone();
    const { id } = await accountOf(claims);
    const { data } = await app.owner.mutate('resetPassword', { userId: id }, 'generatedPassword');
    await signIn({ ...claims, groups: [] });
    const password = data.resetPassword.generatedPassword;
    expect(await app.anonymous.post('/api/auth/login', { email: claims.email, password })).toMatchObject(
      refusal(403, /refused/),
    );
    const { url } = (await app.owner.mutate('createPasswordLink', { userId: id }, 'url')).data.createPasswordLink;
    expect((await app.anonymous.mutate('acceptInvitation', { secret: url.split('#')[1], password })).code).toBe(
      'FORBIDDEN',
    );
  });
});

describe('an email address', () => {
  test('keeps its mark until the provider verifies that very address', async () => {
    const [claims, taken] = [someone({ email_verified: false }), await app.user()];
    expect(await accountOf(claims)).toMatchObject({ email: claims.email, isEmailVerified: false });
    expect(await accountOf({ ...claims, email: taken.email, email_verified: true })).toMatchObject({
      email: claims.email,
      isEmailVerified: false,
    });
    const own = address();
    expect(await accountOf({ ...claims, email: own, email_verified: true })).toMatchObject({
      email: own,
      isEmailVerified: true,
    });
    expect(await accountOf({ ...claims, email: address() })).toMatchObject({ email: own, isEmailVerified: true });
  });

  test('shows its mark wherever the person is picked or listed', async () => {
    const claims = someone({ email_verified: false });
    await signIn(claims);
    const { name, path, uploader } = await app.package();
    const publisherId = await app.publisher({ members: [{ id: claims.email }] });
    for (const list of ['readers', 'uploaders']) await uploader.must('PUT', `${path}/${list}/${claims.email}`);
    const data = await uploader.query(`{
      theirs: isEmailUnverified(email: "${claims.email.toUpperCase()}") own: isEmailUnverified(email: "${uploader.email}")
      publisher(id: "${publisherId}") { members { email isEmailVerified } }
      package(name: "${name}") { readers { email isEmailVerified } uploaders { email isEmailVerified } } }`);
    const marked = { email: claims.email, isEmailVerified: false };
    expect(data).toEqual({
      theirs: true,
      own: false,
      publisher: { members: [marked] },
      package: {
        readers: [marked],
        uploaders: expect.arrayContaining([marked, { email: uploader.email, isEmailVerified: true }]),
      },
    });
    expect(await lastEntries(1)).toEqual([`Added the uploader ${claims.email} (not verified)`]);
  });

  test("that someone only claimed never leads its real holder into the claimant's account", async () => {
    const claims = someone({ email_verified: false });
    const { id } = await accountOf(claims);
    await app.owner.mutate('unlinkSingleSignOn', { userId: id });
    expect(await signIn(someone({ email: claims.email }))).toMatchObject(refusal(403, /change that account's address/));
    await app.owner.must('PUT', `/api/admin/users/${id}`, { email: claims.email });
    expect(await accountOf(someone({ email: claims.email }))).toMatchObject({ id, isEmailVerified: true });
  });

  test('follows a verified change as soon as the new address is free', async () => {
    const [claims, holder] = [someone(), await app.user()];
    const { id } = await accountOf(claims);
    const renamed = { ...claims, email: holder.email };
    expect((await accountOf(renamed)).email).toBe(claims.email);
    await app.owner.must('DELETE', `/api/admin/users/${holder.id}`);
    expect(await accountOf(renamed)).toMatchObject({ id, email: holder.email });
    expect(await lastEntries(1)).toEqual([
      `The address of ${claims.email} was changed to ${holder.email} by the sign-in provider`,
    ]);
    expect((await accountOf(someone({ email: claims.email }))).id).not.toBe(id);
  });

  test("that an admin chose stays until the provider's changes", async () => {
    const [claims, chosen, next] = [someone(), address(), address()];
    const { id } = await accountOf(claims);
    expect(await app.owner.must('PUT', `/api/admin/users/${id}`, { email: ` ${chosen.toUpperCase()}` })).toMatchObject({
      email: chosen,
    });
    expect(await lastEntries(1)).toEqual([`The address of ${claims.email} was changed to ${chosen} by an admin`]);
    expect((await accountOf(claims)).email).toBe(chosen);
    expect((await accountOf({ ...claims, email: next })).email).toBe(next);
  });

  test('is changed only by an admin who could set the password of that account', async () => {
    const [admin, user, other] = [await app.user('admin'), await app.user(), await app.user()];
    const change = (actor, { id }, email) => actor.put(`/api/admin/users/${id}`, { email });
    expect(await change(admin, user, 'no address')).toMatchObject(refusal(400, /"email"/));
    expect(await change(admin, user, other.email)).toMatchObject(refusal(409, /already has an account/));
    expect(await change(admin, admin, address())).toMatchObject(refusal(403, /Only the owner/));
    expect(await change(await admin.withToken({ scopes: ['admin'], expiresInDays: 1 }), user, address())).toMatchObject(
      refusal(403, /expires/),
    );
    const email = address();
    await change(admin, user, email);
    expect((await viewerOf(await user.with({ email }).signIn())).id).toBe(user.id);
  });
});

describe('a link from a session', () => {
  async function oldSession(user) {
    const session = await user.signIn();
    await app.sql("UPDATE credentials SET createdAt = createdAt - 360000 WHERE userId = ? AND kind = 'session'", [
      user.id,
    ]);
    return session;
  }

  async function linkedUser(claims = someone({ groups: [] })) {
    const user = await app.user();
    const session = await user.signIn();
    await linkAs(app, issuer, session, claims);
    expect(await accountOf(claims)).toMatchObject({ id: user.id, email: user.email });
    return { user, session, claims };
  }

  test('needs the password, unless the sign-in was minutes ago', async () => {
    const user = await app.user();
    const session = await oldSession(user);
    expect((await beginLink(session)).body.errors[0].message).toMatch(/give your password/);
    expect((await beginLink(session, 'a wrong one')).body.errors[0].message).toMatch(/"password" is wrong/);
    expect((await viewerOf((await linkAs(app, issuer, session, someone(), PASSWORD)).session)).id).toBe(user.id);
  });

  test('cannot be made by writing the cookie of the sign-in by hand', async () => {
    const session = await oldSession(await app.user());
    const begun = await app.anonymous.get('/api/auth/oidc/start');
    const [name, value] = cookiesOf(begun)[0].split('=');
    const flow = JSON.parse(Buffer.from(value, 'base64url'));
    const proof = sha256(`${sha256(session.cookie.split('=')[1])} ${flow.state}`);
    for (const link of [proof, { proof, expiresAt: Date.now() + 60_000 }]) {
      const forged = `${name}=${Buffer.from(JSON.stringify({ ...flow, link })).toString('base64url')}`;
      const { status } = await comeBack(app, issuer, begun, someone(), { cookies: [forged, session.cookie] });
      expect([400, 403]).toContain(status);
    }
    expect((await viewerOf(session)).singleSignOn).toBeNull();
  });

  test("never moves the account to the linked account's address", async () => {
    const { user, claims } = await linkedUser();
    expect(await accountOf({ ...claims, email: address() })).toMatchObject({ id: user.id, email: user.email });
  });

  test.each([
    ['revokeUserCredentials', ({ user }) => app.owner.mutate('revokeUserCredentials', { userId: user.id })],
    ['a password reset', ({ user }) => app.owner.mutate('resetPassword', { userId: user.id })],
    [
      'the end of that session',
      async ({ session }) => {
        const { nodes } = (await session.query('{ viewerSessions { nodes { id isCurrent } } }')).viewerSessions;
        return app.owner.mutate('revokeToken', { id: nodes.find(({ isCurrent }) => isCurrent).id });
      },
    ],
    ['its user', ({ session }) => session.graphql('mutation { unlinkOwnSingleSignOn { __typename } }')],
  ])('is ended by %s, with the memberships that it brought', async (_, end) => {
    const { group, members } = await groupPackage();
    const linked = await linkedUser(someone({ groups: [group] }));
    expect(await members()).toHaveLength(1);
    expect((await end(linked)).errors).toBeUndefined();
    expect(await signIn(linked.claims)).toMatchObject(refusal(403, /may not use this registry/));
    expect(await members()).toEqual([]);
  });

  test('takes the sessions that it opened along when its user unlinks it', async () => {
    const { session, claims } = await linkedUser();
    const other = (await signIn(claims)).session;
    await session.query('mutation { unlinkOwnSingleSignOn { __typename } }');
    expect([(await session.get('/api/search')).status, (await other.get('/api/search')).status]).toEqual([200, 401]);
  });
});

test('a link by email outlives a revocation, and only an admin unlinks an account that has no other way in', async () => {
  const invited = await app.owner.must('POST', '/api/admin/invitations', { email: address(), displayName: 'New' });
  for (const [claims, message] of [
    [someone(), /created your account/],
    [someone({ email: invited.email }), /no password/],
  ]) {
    const { id } = await accountOf(claims);
    await app.owner.mutate('revokeUserCredentials', { userId: id });
    expect(
      (await app.owner.query(`{ user(id: "${id}") { singleSignOn { email } } }`)).user.singleSignOn,
    ).not.toBeNull();
    expect(
      (await (await signIn(claims)).session.graphql('mutation { unlinkOwnSingleSignOn { __typename } }')).message,
    ).toMatch(message);
  }
});
