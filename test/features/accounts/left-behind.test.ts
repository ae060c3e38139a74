import { githubJob, trust } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { uniqueName, useRegistry } from '../../support/registry';
import { clientSettings, signInAs } from '../../support/single-sign-on';

let issuer;
const app = useRegistry(async () => ({
  ...clientSettings((issuer = await startIssuer())),
  PUBGATE_GITHUB_ISSUER: issuer.url,
  PUBGATE_OIDC_ALLOWED_GROUPS: 'staff',
  PUBGATE_WEBHOOK_ALLOW: '127.0.0.1',
  PUBGATE_DEFAULT_VISIBILITY: 'restricted',
}));
afterAll(() => issuer.close());

const addWebhook = async (actor) =>
  (await actor.must('POST', '/api/admin/webhooks', { url: `${issuer.url}/secret` })).id;
const webhook = async (id) => (await app.owner.query(`{ webhook(id: "${id}") { isEnabled ownerEmail } }`)).webhook;

/** An admin who has made one of everything with one token. */
async function busyAdmin() {
  const claims = { sub: uniqueName(), email: `${uniqueName()}@acme.example`, email_verified: true, groups: ['staff'] };
  const { session } = await signInAs(app, issuer, claims);
  const { userId } = await app.owner.must('PUT', `/api/admin/users/${claims.email}`, { role: 'admin' });
  const admin = await session.withToken({ scopes: ['manage', 'admin'] });
  const [own, sibling, publisherId] = [await app.package(), await app.package(), await app.publisher({})];
  for (const { path } of [own, sibling]) await app.owner.must('PUT', `${path}/publisher`, { publisherId });
  const repository = `acme/${own.name}`;
  const ruleId = (await trust(admin, own.name, { repository })).trustedPublishers[0].id;
  const job = await githubJob(app, issuer, repository, 'v2.0.0');
  const invited = await admin.must('POST', '/api/admin/invitations', {
    email: `${uniqueName()}@acme.example`,
    displayName: 'New',
  });
  const hookId = await addWebhook(admin);
  const state = async () => ({
    link: !(await app.anonymous.graphql(`{ invitedEmail(secret: "${invited.url.split('#')[1]}") }`)).errors,
    webhook: (await webhook(hookId)).isEnabled,
    sibling: (await job.get(sibling.path)).status === 200,
  });
  expect(await state()).toEqual({ link: true, webhook: true, sibling: true });
  return { admin, session, claims, userId, own, ruleId, job, invited, hookId, state };
}

const update = (userId, changes) => app.owner.must('PUT', `/api/admin/users/${userId}`, changes);

test.each([
  ['deactivation', ({ userId }) => update(userId, { isActive: false })],
  ['deletion', ({ userId }) => app.owner.must('DELETE', `/api/admin/users/${userId}`)],
  ['a lower role', ({ userId }) => update(userId, { role: 'member' })],
  ['a refused sign-in', ({ claims }) => signInAs(app, issuer, { ...claims, groups: [] })],
  ['revoking all credentials', ({ userId }) => app.owner.must('DELETE', `/api/admin/users/${userId}/credentials`)],
  ['revoking the token', ({ admin }) => app.owner.must('DELETE', `/api/auth/keys/${admin.tokenId}`)],
  ['unlinking', ({ userId }) => app.owner.mutate('unlinkSingleSignOn', { userId })],
])('%s ends what an admin set up, until another adopts it', async (_, leave) => {
  const made = await busyAdmin();
  const { own, hookId, ruleId, job, state } = made;
  await leave(made);
  expect(await state()).toEqual({ link: false, webhook: false, sibling: false });
  expect((await webhook(hookId)).ownerEmail).toBeNull();
  await job.publish(own.name, '2.0.0');
  expect((await app.owner.mutate('testWebhook', { id: hookId })).message).toMatch(/has no owner/);

  await app.owner.mutate('updateWebhook', { id: hookId, isEnabled: true });
  await app.owner.mutate('adoptTrustedPublisher', { package: own.name, id: ruleId });
  expect(await state()).toEqual({ link: false, webhook: true, sibling: true });
  expect((await webhook(hookId)).ownerEmail).toBe(app.owner.email);
});

test('reactivating brings back neither a link nor a webhook', async () => {
  const { userId, state } = await busyAdmin();
  for (const isActive of [false, true]) await update(userId, { isActive });
  expect(await state()).toEqual({ link: false, webhook: false, sibling: true });
});

test('revoking a token ends what the tokens that it created set up, and nothing else', async () => {
  const { session, state } = await busyAdmin();
  const parent = await session.withToken({ scopes: ['manage', 'admin'] });
  const hookId = await addWebhook(await parent.withToken({ scopes: ['admin'] }));
  await session.must('DELETE', `/api/auth/keys/${parent.tokenId}`);
  expect((await webhook(hookId)).isEnabled).toBe(false);
  expect(await state()).toEqual({ link: true, webhook: true, sibling: true });
});

test('a webhook belongs to whoever last chose its URL', async () => {
  const [id, admin] = [await addWebhook(app.owner), await app.user('admin')];
  await admin.mutate('updateWebhook', { id, packages: ['acme_*'] });
  expect((await webhook(id)).ownerEmail).toBe(app.owner.email);
  await admin.mutate('updateWebhook', { id, url: `${issuer.url}/mine` });
  await update(admin.id, { isActive: false });
  expect((await webhook(id)).isEnabled).toBe(false);
});

test("the list can be paged, and keeps a webhook's URL secret", async () => {
  const { userId, own, invited } = await busyAdmin();
  const page = async (after?) =>
    (
      await app.owner.query(
        'query ($id: ID!, $after: String) { user(id: $id) { leftBehind(first: 2, after: $after) { totalCount nodes { itemId description } pageInfo { endCursor } } } }',
        { id: userId, after },
      )
    ).user.leftBehind;
  const first = await page();
  const { nodes, totalCount } = await page(first.pageInfo.endCursor);
  expect([totalCount, ...[...first.nodes, ...nodes].map(({ description }) => description).sort()]).toEqual([
    3,
    `A password link for ${invited.email}`,
    `A rule that lets acme/${own.name} publish ${own.name}`,
    `A webhook to ${issuer.url}`,
  ]);
});
