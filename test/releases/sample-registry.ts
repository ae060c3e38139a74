// One of everything that a registry stores, and the questions that show it. A feature that stores
// something new adds to both, so that the next release's snapshot has it.
import { setTimeout as sleep } from 'node:timers/promises';
import { Actor } from '../support/actor';
import { sha256 } from '../support/archive';
import { allowJobs, githubJob, trust } from '../support/ci';
import { signInAs } from '../support/single-sign-on';

export const OWNER_PASSWORD = 'the sample password';

async function mutate(actor, name, input) {
  const { errors } = await actor.mutate(name, input);
  if (errors) throw new Error(JSON.stringify(errors));
}

async function until(actor, query, isDone) {
  for (let tries = 0; tries < 600; tries++, await sleep(100)) if (isDone(await actor.query(query))) return;
  throw new Error(`Waited in vain for ${query}`);
}

/** On a server whose trash keeps nothing. Its next start erases this. */
export async function addExpiring(owner) {
  await owner.publish('expired');
  await owner.must('DELETE', '/api/packages/expired');
}

/** Returns each person's token. */
export async function fill(owner, issuer) {
  const people = { owner };
  for (const [name, role] of Object.entries({ admin: 'admin', zoe: 'member', viewer: 'viewer', leaver: 'member' })) {
    const email = `${name}@example.com`;
    const user = await owner.must('POST', '/api/admin/users', { email, role, displayName: `${name} Ünal 🎯` });
    const session = await new Actor(owner.url, { email }).signIn(user.generatedPassword);
    people[name] = await session.withToken({ scopes: ['publish', 'manage', 'admin'] });
  }
  const { zoe } = people;
  people.limited = await zoe.withToken({ name: 'CI', packages: ['acme_*'], expiresInDays: 36_500 });
  people.revoked = await zoe.withToken({ name: 'Leaked' });
  await zoe.must('DELETE', `/api/auth/keys/${people.revoked.tokenId}`);

  await owner.must('POST', '/api/publishers', { id: 'acme.example', displayName: 'Acme' });
  for (const [name, role] of Object.entries({ zoe: 'admin', leaver: 'member' }))
    await owner.must('PUT', `/api/publishers/acme.example/members/${name}@example.com`, { role });

  const files = {
    'README.md': '# Findable\n\nQuotes \' " \\ ? \u2028 🎯 ![](shot.svg)',
    'shot.svg': '<svg/>',
    'CHANGELOG.md': '## 1.0.0',
  };
  for (const version of ['0.9.0', '1.0.0', '1.1.0', '2.0.0-RC.1+2'])
    await zoe.publish('acme_core', version, { description: 'Thé core.', topics: ['network'], files });
  await zoe.publish('acme_app', '1.0.0', { dependencies: { acme_core: '^1.0.0', flutter: { sdk: 'flutter' } } });
  for (const name of ['acme_old', 'trashed', 'purged']) await zoe.publish(name);
  const app = { url: owner.url, anonymous: new Actor(owner.url) };
  await trust(zoe, 'acme_app', { repository: 'acme/app', environment: 'Production', workflow: 'publish.yml' });
  await (await githubJob(app, issuer, 'acme/app', 'v1.1.0')).publish('acme_app', '1.1.0');
  await mutate(zoe, 'setTrustedPublishingRequired', { package: 'acme_app', isRequired: true });
  await mutate(zoe, 'setPublisherGroup', { publisherId: 'acme.example', group: 'mobile' });
  await signInAs(app, issuer, { sub: '1', email: 'admin@example.com', email_verified: true, groups: ['mobile'] });
  await mutate(owner, 'inviteUser', { email: 'invited@example.com', displayName: 'Invited' });
  await until(owner, '{ overview { pendingJobCount } }', ({ overview }) => overview.pendingJobCount === 0);

  await mutate(zoe, 'setPublisher', { package: 'acme_core', publisherId: 'acme.example' });
  await mutate(zoe, 'retractVersion', { package: 'acme_core', version: '1.1.0', reason: 'It leaks.' });
  await mutate(zoe, 'createAdvisory', {
    package: 'acme_core',
    summary: 'It léaks.',
    affected: '1.1.0',
    aliases: ['CVE-2026-1'],
  });
  await owner.must('POST', '/api/admin/webhooks', {
    url: 'https://hooks.invalid/secret',
    packages: ['none'],
    format: 'slack',
    authorization: 'Bearer sample',
  });
  await people.limited.pub.download('acme_core', '1.1.0');
  await until(
    zoe,
    '{ package(name: "acme_core") { downloads { last30Days } } }',
    (data) => data.package.downloads.last30Days,
  );
  await mutate(zoe, 'addUploader', { package: 'acme_app', email: 'leaver@example.com' });
  await zoe.must('PUT', '/api/packages/acme_old/options', {
    isDiscontinued: true,
    replacedBy: 'acme_core',
    isUnlisted: true,
  });
  await zoe.must('PUT', '/api/packages/acme_old/visibility', { visibility: 'restricted' });
  const { userId } = await owner.must('POST', '/api/admin/service-accounts', { name: 'builds', role: 'guest' });
  people.builds = await owner.withToken({ userId });
  await allowJobs(owner, { id: userId, name: 'builds' });
  for (const reader of ['viewer@example.com', 'acme.example', 'builds@service.invalid'])
    await zoe.must('PUT', `/api/packages/acme_old/readers/${reader}`);
  await mutate(owner, 'deleteVersion', { package: 'acme_core', version: '0.9.0' });
  for (const name of ['trashed', 'purged']) await mutate(zoe, 'deletePackage', { package: name });
  await mutate(owner, 'purgePackage', { package: 'purged' });
  await owner.must('PUT', '/api/admin/users/leaver@example.com', { isActive: false });
  await owner.pub.download('proxied', '1.0.0');
  await until(owner, '{ activityLog(kinds: [PACKAGE_EXPIRED]) { totalCount } }', (data) => data.activityLog.totalCount);
  return Object.fromEntries(Object.entries(people).map(([name, { token }]) => [name, token]));
}

const PACKAGE = `id name description createdAt isDiscontinued replacedBy isUnlisted viewerCanPublish viewerCanAdminister
  visibility readers { email publisherId } publisher { id } uploaders { id email } dependents { totalCount } latest { version }
  requiresTrustedPublishing trustedPublishers { id repository tagPattern environment workflow repositoryId addedBy isOrphaned }
  versions(first: 5) { nodes {
    provenance { repository commit ref runUrl }
    id version publishedAt publishedBy archiveSha256 archiveSize isRetracted retractionReason pubspec readme changelog
    dependencies { name constraint source }
    score { status grantedPoints maxPoints tags analyzedAt sections { id summary } } docs { status url generatedAt } } }`;

/** Who asks, and a path or an operation. */
export const QUESTIONS = [
  ...['acme_core', 'acme_app', 'acme_old', 'trashed'].flatMap((name) => [
    ['viewer', `/api/packages/${name}`],
    ['viewer', `/api/archives/${name}-1.0.0.tar.gz`],
    ['zoe', `{ package(name: "${name}") { ${PACKAGE} } }`],
  ]),
  ...['admin', 'zoe', 'viewer', 'leaver', 'limited', 'revoked'].map((who) => [
    who,
    '{ viewer { id role } viewerTokens { nodes { id name scopes packages expiresAt } } viewerPackages { nodes { name } } }',
  ]),
  ['builds', '{ viewer { role isServiceAccount } package(name: "acme_old") { name } packageNames }'],
  ['owner', '/api/admin/service-accounts/builds@service.invalid/rules'],
  ['viewer', '/api/search?q=findable'],
  ['viewer', '/api/package-name-completion-data'],
  ['viewer', '/api/archives/proxied-1.0.0.tar.gz'],
  ['viewer', '/documentation/acme_core/1.0.0/'],
  ['viewer', '/api/packages/acme_core/versions/1.0.0/scoring-report'],
  ['zoe', '{ package(name: "acme_core") { latest { impact { strandedCount nodes { constraint } } } } }'],
  ['viewer', '/api/packages/acme_core/advisories'],
  ['viewer', '/api/packages/acme_core/versions/1.0.0/files/shot.svg'],
  ['viewer', '{ package(name: "acme_core") { latest { libraries apiDiff { breaksSemver } } } }'],
  ['owner', '{ webhooks { nodes { id format packages kinds isEnabled ownerEmail hasAuthorization } } }'],
  [
    'owner',
    '{ users { nodes { id email displayName role isActive createdAt hasPassword isEmailVerified isRefused } } }',
  ],
  ['owner', '{ publishers { nodes { id displayName createdAt group members { userId role isFromGroup } } } }'],
  ['owner', '{ trash(includeExpired: true) { nodes { id packageName version deletedAt deletedBy expiresAt } } }'],
  ['owner', '{ activityLog(first: 100) { nodes { token { id name } } } }'],
  ['owner', '{ activityLog(first: 100) { nodes { id createdAt kind summary version actor { email displayName } } } }'],
];

/** The answer, without what differs from server to server. Files are known by their hash. */
export async function ask(url, token, question) {
  const isPath = question.startsWith('/');
  const response = await fetch(url + (isPath ? question : '/graphql'), {
    headers: { authorization: `Bearer ${token}` },
    ...(!isPath && { method: 'POST', body: JSON.stringify({ query: question }) }),
  });
  const { status, headers } = response;
  const bytes = Buffer.from(await response.arrayBuffer());
  if (status !== 200) return { status };
  if (!/json/.test(headers.get('content-type'))) return { status, sha256: sha256(bytes) };
  const body = JSON.parse(bytes.toString().replaceAll(url, '<url>'));
  if (body.errors) throw new Error(`${question}: ${JSON.stringify(body.errors)}`);
  return { status, body };
}
