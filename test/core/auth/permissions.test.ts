import { packageArchive } from '../../support/archive';
import { allowJobs, CLAIMS, serviceJob, trust } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { uniqueName, useRegistry } from '../../support/registry';

let issuer;
const app = useRegistry(async () => ({ PUBGATE_GITHUB_ISSUER: (issuer = await startIssuer()).url }));
afterAll(() => issuer.close());

const PACKAGE_ADMIN = ['read', 'log', 'administer'];
const SERVER_ADMIN = [...PACKAGE_ADMIN, 'moderate', 'inspect server', 'administer server'];

// Who calls; whether a publisher owns the package; what they may do.
const CALLERS = [
  ['uploader', false, [...PACKAGE_ADMIN, 'publish']],
  ['uploader', true, ['read']],
  ['publisher member', true, ['read', 'publish']],
  ['publisher admin', true, [...PACKAGE_ADMIN, 'publish']],
  ['publisher admin', false, ['read']],
  ['server admin', false, SERVER_ADMIN],
  ['server admin', true, SERVER_ADMIN],
  ['owner', false, SERVER_ADMIN],
  ['anonymous', false, []],
  ['CI job that it trusts', true, ['download', 'publish']],
  ['stranger', false, ['read']],
  ['viewer who was an uploader', false, ['read']],
  ['deactivated uploader', false, []],
  ['guest who is a reader, and was an uploader', false, ['download']],
  ['service account that is an uploader', false, [...PACKAGE_ADMIN, 'publish']],
  ['service account in a job', false, ['read', 'log', 'publish']],
  ['service account in the job of a pull request', false, ['read', 'log']],
  ['uploader with a session', false, [...PACKAGE_ADMIN, 'publish']],
  ['uploader with a read token', false, ['read', 'log']],
  ['uploader with a publish token', false, ['read', 'log', 'publish']],
  ['uploader with a manage token', false, PACKAGE_ADMIN],
  ['uploader with an admin token', false, ['read', 'log']],
  ['uploader with a token for this package', false, [...PACKAGE_ADMIN, 'publish']],
  ['uploader with a token for another package', false, ['read', 'log']],
  ['server admin with a publish and manage token', false, ['read']],
  ['server admin with an admin token', false, SERVER_ADMIN],
  ['server admin with a token for this package', false, [...PACKAGE_ADMIN, 'moderate', 'inspect server']],
  ['server admin with a token for another package', false, ['read', 'log', 'inspect server']],
];

const mutation = (name, fields = '') => `mutation { ${name}(input: { package: "$P" ${fields} }) { __typename } }`;
const V1 = 'version: "1.0.0"';

// The action; the right that it needs; its REST call; its GraphQL operation. $P is the package.
const ACTIONS = [
  ['read the listing', 'read', ['GET', '/api/packages/$P'], '{ hostedListing(package: "$P") }'],
  [
    'download',
    'read',
    ['GET', '/api/archives/$P-1.0.0.tar.gz'],
    '{ hostedArchive(package: "$P", version: "1.0.0") { size } }',
  ],
  ['search', 'read', ['GET', '/api/search?q=$P'], '{ packages(search: "$P") { totalCount } }'],
  [
    'list uploaders',
    'see people',
    ['GET', '/api/packages/$P/uploaders'],
    '{ package(name: "$P") { uploaders { email } } }',
  ],
  ['publish', 'publish', publishOverRest, publishOverGraphql],
  [
    'add an uploader',
    'administer',
    ['PUT', '/api/packages/$P/uploaders/new@example.com'],
    mutation('addUploader', 'email: "new@example.com"'),
  ],
  [
    'remove an uploader',
    'administer',
    ['DELETE', '/api/packages/$P/uploaders/spare@example.com'],
    mutation('removeUploader', 'email: "spare@example.com"'),
  ],
  [
    'set the publisher',
    'administer',
    ['PUT', '/api/packages/$P/publisher', { publisherId: '$T' }],
    mutation('setPublisher', 'publisherId: "$T"'),
  ],
  [
    'clear the publisher',
    'administer',
    ['PUT', '/api/packages/$P/publisher', { publisherId: null }],
    mutation('clearPublisher'),
  ],
  [
    'discontinue',
    'administer',
    ['PUT', '/api/packages/$P/options', { isDiscontinued: true }],
    mutation('updatePackageOptions', 'isDiscontinued: true'),
  ],
  [
    'name a replacement',
    'administer',
    ['PUT', '/api/packages/$P/options', { replacedBy: 'next' }],
    mutation('updatePackageOptions', 'replacedBy: "next"'),
  ],
  [
    'unlist',
    'administer',
    ['PUT', '/api/packages/$P/options', { isUnlisted: true }],
    mutation('updatePackageOptions', 'isUnlisted: true'),
  ],
  [
    'retract',
    'administer',
    ['PUT', '/api/packages/$P/versions/1.0.0/options', { isRetracted: true }],
    mutation('retractVersion', V1),
  ],
  [
    'un-retract',
    'administer',
    ['PUT', '/api/packages/$P/versions/1.1.0/options', { isRetracted: false }],
    mutation('unretractVersion', 'version: "1.1.0"'),
  ],
  [
    'restrict',
    'administer',
    ['PUT', '/api/packages/$P/visibility', { visibility: 'restricted' }],
    mutation('setVisibility', 'visibility: RESTRICTED'),
  ],
  [
    'add a reader',
    'administer',
    ['PUT', '/api/packages/$P/readers/new@example.com'],
    mutation('addReader', 'publisherId: "$T"'),
  ],
  ['remove a reader', 'administer', ['DELETE', '/api/packages/$P/readers/spare@example.com'], null],
  [
    'see the readers',
    'log',
    ['GET', '/api/packages/$P/readers'],
    '{ package(name: "$P") { visibilityPreview(visibility: RESTRICTED) { losingUserCount } } }',
  ],
  [
    'trust a CI job',
    'administer',
    null,
    mutation('addTrustedPublisher', 'provider: GITHUB repository: "acme/other" tagPattern: "{{version}}"'),
  ],
  [
    'require trusted publishing',
    'administer',
    ['PUT', '/api/packages/$P/trusted-publishing', { isRequired: true }],
    null,
  ],
  ['see the trusted CI jobs', 'log', ['GET', '/api/packages/$P/trusted-publishing'], null],
  [
    'invite a user',
    'administer server',
    ['POST', '/api/admin/invitations', { email: '$U@example.com', displayName: 'New' }],
    null,
  ],
  [
    'make a password link',
    'administer server',
    null,
    'mutation { createPasswordLink(input: { userId: "new@example.com" }) { url } }',
  ],
  [
    "see a user's credentials and sole packages",
    'inspect server',
    null,
    '{ user(id: "new@example.com") { tokens { totalCount } solePackages { totalCount } } }',
  ],
  ['read the log', 'log', ['GET', '/api/packages/$P/activity-log'], '{ activityLog(package: "$P") { totalCount } }'],
  [
    'read the log by a nested path',
    'log',
    null,
    '{ package(name: "$P") { latest { package { activityLog { totalCount } } } } }',
  ],
  ['delete the package', 'administer', ['DELETE', '/api/packages/$P'], mutation('deletePackage')],
  ['delete any package', 'moderate', ['DELETE', '/api/admin/packages/$P'], mutation('adminDeletePackage')],
  ['delete a version', 'moderate', ['DELETE', '/api/admin/packages/$P/versions/1.0.0'], mutation('deleteVersion', V1)],
  ['re-score', 'moderate', ['POST', '/api/admin/packages/$P/versions/1.0.0/rescore'], mutation('rescoreVersion', V1)],
  ['regenerate docs', 'moderate', ['POST', '/api/admin/packages/$P/regenerate-docs'], mutation('regenerateDocs')],
  [
    'read the score',
    'read',
    ['GET', '/api/packages/$P/score'],
    '{ package(name: "$P") { latest { score { status } } } }',
  ],
  [
    'write an advisory',
    'administer',
    ['POST', '/api/packages/$P/advisories', { summary: 'A flaw', affected: 'any' }],
    null,
  ],
  ['see the downloaders', 'log', null, '{ package(name: "$P") { downloaders { totalCount } } }'],
  ['see the webhooks and the overview', 'inspect server', null, '{ webhooks { totalCount } overview { userCount } }'],
  [
    'see what needs attention anywhere, and the checklist',
    'inspect server',
    null,
    '{ attention { totalCount } setup { hasCi } }',
  ],
  ['list jobs', 'inspect server', null, '{ jobs(first: 1) { nodes { error } } }'],
  ['see the impact', 'log', null, '{ package(name: "$P") { impact { totalCount } latest { impact { totalCount } } } }'],
  ['restore a version', 'moderate', null, mutation('restoreVersion', 'version: "0.9.0"')],
  ['purge a version', 'moderate', null, mutation('purgeVersion', 'version: "0.9.0"')],
  ['read the whole log', 'inspect server', null, '{ activityLog { totalCount } }'],
  ['read metrics', 'inspect server', ['GET', '/metrics'], '{ metrics }'],
  ['list users', 'inspect server', null, '{ users { totalCount } }'],
  [
    'rename a user',
    'administer server',
    ['PUT', '/api/admin/users/new@example.com', { displayName: '$U' }],
    'mutation { updateUser(input: { userId: "new@example.com", displayName: "$U" }) { __typename } }',
  ],
  [
    'create a publisher',
    'administer server',
    ['POST', '/api/publishers', { id: '$U', displayName: 'New' }],
    'mutation { createPublisher(input: { id: "$U", displayName: "New" }) { __typename } }',
  ],
];

const TRASH_ACTIONS = [
  ['restorePackage', 'administer'],
  ['purgePackage', 'moderate'],
];

/** What `publishOverGraphql` calls. */
const PUBLISHING_MUTATIONS = ['beginUpload', 'finishUpload'];

const STATUS_OF = { UNAUTHENTICATED: 401, FORBIDDEN: 403 };
const graphqlStatus = ({ code }) => (code ? (STATUS_OF[code] ?? code) : 200);

// Step 2 carries the bytes, and is the same for both protocols.
async function sendArchive(caller, url, name) {
  const body = new FormData();
  body.set('file', new Blob([packageArchive(name, '2.0.0')]));
  await fetch(url, {
    method: 'POST',
    body,
    headers: caller.token ? { authorization: `Bearer ${caller.token}` } : { cookie: caller.cookie, origin: app.url },
  });
}

async function publishOverRest(caller, name) {
  const { status, body } = await caller.get('/api/packages/versions/new');
  if (status !== 200) return status;
  await sendArchive(caller, body.url, name);
  return (await caller.get(`${new URL(body.url).pathname}/finish`)).status;
}

async function publishOverGraphql(caller, name) {
  const begun = await caller.graphql('mutation { beginUpload { upload { id url } } }');
  if (begun.code) return graphqlStatus(begun);
  const { id, url } = begun.data.beginUpload.upload;
  await sendArchive(caller, url, name);
  return graphqlStatus(await caller.mutate('finishUpload', { id }));
}

let callers, uploader, team, target;

beforeAll(async () => {
  uploader = await app.user();
  const [member, teamAdmin, viewer, deactivated, stranger] = await Promise.all(
    Array.from({ length: 5 }, () => app.user()),
  );
  const admin = await app.user('admin');
  await app.user('member', 'new@example.com');
  await app.user('member', 'spare@example.com');
  team = await app.publisher({ admins: [teamAdmin], members: [member] });
  // Everyone is an admin of the target, so that only the right over the package decides.
  target = await app.publisher({ admins: [uploader, member, teamAdmin, viewer, deactivated, stranger, admin] });
  await app.owner.must('PUT', `/api/admin/users/${viewer.id}`, { role: 'viewer' });
  await app.owner.must('PUT', `/api/admin/users/${deactivated.id}`, { isActive: false });
  const [guest, account] = [await app.user('guest'), await app.serviceAccount()];
  await app.owner.must('PUT', `/api/publishers/${target}/members/${account.id}`, { role: 'admin' });
  await allowJobs(app.owner, account);

  const scopes = ['publish', 'manage', 'admin'];
  callers = {
    'guest who is a reader, and was an uploader': guest,
    'service account that is an uploader': account,
    'service account in a job': await serviceJob(account, issuer),
    'service account in the job of a pull request': await serviceJob(account, issuer, {
      event_name: 'pull_request',
      ref: 'refs/pull/1/merge',
    }),
    uploader,
    'publisher member': member,
    'publisher admin': teamAdmin,
    'server admin': admin,
    owner: app.owner,
    anonymous: app.anonymous,
    'CI job that it trusts': app.anonymous.with({
      token: await issuer.sign({ aud: app.url, exp: 2 ** 32, ...CLAIMS.github('acme/widgets', 'v2.0.0') }),
    }),
    stranger,
    'viewer who was an uploader': viewer,
    'deactivated uploader': deactivated,
    'uploader with a session': await uploader.signIn(),
    'uploader with a read token': await uploader.withToken({ scopes: ['read'] }),
    'uploader with a publish token': await uploader.withToken({ scopes: ['publish'] }),
    'uploader with a manage token': await uploader.withToken({ scopes: ['manage'] }),
    'uploader with an admin token': await uploader.withToken({ scopes: ['admin'] }),
    'uploader with a token for this package': await uploader.withToken({ scopes, packages: ['pkg_*'] }),
    'uploader with a token for another package': await uploader.withToken({ scopes, packages: ['pkg'] }),
    'server admin with a publish and manage token': await admin.withToken({ scopes: ['publish', 'manage'] }),
    'server admin with an admin token': await admin.withToken({ scopes: ['admin'] }),
    'server admin with a token for this package': await admin.withToken({ scopes, packages: ['pkg_*'] }),
    'server admin with a token for another package': await admin.withToken({ scopes, packages: ['pkg'] }),
  };
});

/**
 * Publishing is most of this file's time, so the deleted and the retracted version exist only if `request` names them.
 */
async function createPackage(hasPublisher, request = '') {
  const name = uniqueName();
  const path = `/api/packages/${name}`;
  await uploader.publish(name, '1.0.0');
  if (request.includes('0.9.0')) {
    await uploader.publish(name, '0.9.0');
    await app.owner.must('DELETE', `/api/admin/packages/${name}/versions/0.9.0`);
  }
  if (request.includes('1.1.0')) {
    await uploader.publish(name, '1.1.0');
    await uploader.must('PUT', `${path}/versions/1.1.0/options`, { isRetracted: true });
  }
  await uploader.must('PUT', `${path}/uploaders/spare@example.com`);
  await uploader.must('PUT', `${path}/readers/spare@example.com`);
  const guest = callers['guest who is a reader, and was an uploader'];
  const others = ['viewer who was an uploader', 'deactivated uploader', 'service account that is an uploader'].map(
    (who) => callers[who].id,
  );
  for (const [table, ids] of Object.entries({ uploaders: [...others, guest.id], reader_users: [guest.id] }))
    await app.sql(
      `INSERT INTO ${table} (packageId, userId) SELECT p.id, u.id FROM packages p, users u WHERE p.name = ? AND u.id IN (${ids.map(() => '?')})`,
      [name, ...ids],
    );
  if (hasPublisher) {
    await app.owner.must('PUT', `${path}/publisher`, { publisherId: team });
    await trust(app.owner, name, { repository: 'acme/widgets' });
  }
  return name;
}

async function snapshot(name) {
  const ofPackage = (table) =>
    `SELECT t.* FROM ${table} t JOIN packages p ON p.id = t.packageId WHERE p.name = '${name}'`;
  const queries = [
    `SELECT * FROM packages WHERE name = '${name}'`,
    ofPackage('versions'),
    ofPackage('uploaders'),
    'SELECT * FROM users',
    'SELECT * FROM publishers',
    'SELECT COUNT(*) FROM activity_entries',
  ];
  return JSON.stringify([
    await Promise.all(queries.map((query) => app.registry.db.reader.query(query))),
    app.storedFiles(),
  ]);
}

async function call(caller, how, name) {
  if (typeof how === 'function') return how(caller, name);
  const fresh = uniqueName().replace('_', '-');
  const filled = JSON.parse(
    JSON.stringify(how).replaceAll('$P', name).replaceAll('$T', target).replaceAll('$U', fresh),
  );
  if (typeof filled === 'string') return graphqlStatus(await caller.graphql(filled));
  const { status } = await caller.request(...filled);
  return status === 201 ? 200 : status;
}

describe.each(CALLERS)('%s (publisher set: %s)', (who, hasPublisher, given) => {
  // A user who reads also sees who people are. A guest and a trusted job do not.
  const rights = given.flatMap((right) => ({ read: ['read', 'see people'], download: ['read'] })[right] ?? right);
  const refusedWith = rights.length === 0 ? 401 : 403;
  const cases = ACTIONS.flatMap(([action, right, rest, graphql]) =>
    Object.entries({ REST: rest, GraphQL: graphql }).flatMap(([protocol, how]) =>
      how ? [{ action, right, protocol, how, status: rights.includes(right) ? 200 : refusedWith }] : [],
    ),
  );
  let untouched;
  beforeAll(async () => (untouched = await createPackage(hasPublisher, '0.9.0 1.1.0')));

  test.each(cases)('$action over $protocol: $status', async ({ action, right, how, status }) => {
    const isWrite = !['read', 'see people', 'log', 'inspect server'].includes(right);
    const changes = status === 200 && isWrite && (hasPublisher || action !== 'clear the publisher');
    const name = changes ? await createPackage(hasPublisher, String(how)) : untouched;
    const before = await snapshot(name);
    expect(await call(callers[who], how, name)).toBe(status);
    expect((await snapshot(name)) !== before).toBe(changes);
  });

  test.each(TRASH_ACTIONS)('%s in the trash', async (action, right) => {
    const name = await createPackage(hasPublisher);
    await app.owner.must('DELETE', `/api/packages/${name}`);
    const before = await snapshot(name);
    const { code } = await callers[who].mutate(action, { package: name });
    expect(code).toEqual(
      rights.includes(right) ? undefined : expect.stringMatching(/UNAUTHENTICATED|FORBIDDEN|NOT_FOUND/),
    );
    expect((await snapshot(name)) !== before).toBe(rights.includes(right));
  });

  test('the viewerCan fields agree', async () => {
    const { data } = await callers[who].graphql(
      `{ package(name: "${untouched}") { publish: viewerCanPublish administer: viewerCanAdminister moderate: viewerCanModerate } }`,
    );
    const granted = Object.entries(data?.package ?? {}).flatMap(([right, can]) => (can ? [right] : []));
    expect(granted).toEqual(['publish', 'administer', 'moderate'].filter((right) => rights.includes(right)));
  });
});

const NOBODY = 'userId: "nobody@example.com"';
const HOOK = 'id: "unknown"';

// These mutations cannot be repeated, so each gets input that names nothing, and only the refusal is checked.
// The right that it needs; the mutation; its input.
const GUARDS = [
  ['anyone', 'signIn', 'email: "" password: ""'],
  ['anyone', 'acceptInvitation', 'secret: "" password: ""'],
  ['anyone', 'beginSingleSignOn', ''],
  ['anyone', 'finishSingleSignOn', 'query: ""'],
  ['sign out', 'signOut', null],
  ['manage account', 'createToken', 'name: ""'],
  ['manage account', 'changePassword', 'currentPassword: "" newPassword: ""'],
  ['manage account', 'unlinkOwnSingleSignOn', null],
  ['revoke', 'revokeToken', 'id: "unknown"'],
  ['administer', 'updateAdvisory', 'package: "$P" id: "unknown"'],
  ['administer', 'withdrawAdvisory', 'package: "$P" id: "unknown"'],
  ['administer', 'adoptTrustedPublisher', 'package: "$P" id: "unknown"'],
  ['administer', 'removeTrustedPublisher', 'package: "$P" id: "unknown"'],
  ['administer', 'setTrustedPublishingRequired', 'package: "$P" isRequired: false'],
  ['administer', 'removeReader', 'package: "$P"'],
  ['administer', 'createAdvisory', 'package: "$P" summary: "" affected: ""'],
  ['administer publisher', 'renamePublisher', 'publisherId: "$T" displayName: ""'],
  ['administer publisher', 'setPublisherGroup', 'publisherId: "$T" group: ""'],
  ['administer publisher', 'setPublisherMember', `publisherId: "$T" ${NOBODY} role: ADMIN`],
  ['administer publisher', 'removePublisherMember', `publisherId: "$T" ${NOBODY}`],
  ['administer server', 'deletePublisher', 'publisherId: "unknown"'],
  ['administer server', 'createUser', 'email: "" displayName: ""'],
  ['administer server', 'inviteUser', 'email: "" displayName: ""'],
  ['administer server', 'resetPassword', NOBODY],
  ['administer server', 'createServiceAccount', 'name: "" role: VIEWER'],
  ['administer server', 'addServiceAccountRule', `${NOBODY} provider: GITHUB repository: "" refPattern: "" scopes: []`],
  ['administer server', 'removeServiceAccountRule', `${NOBODY} id: "unknown"`],
  ['administer server', 'createToken', `${NOBODY} name: ""`],
  ['administer server', 'deleteUser', NOBODY],
  ['administer server', 'revokeUserCredentials', NOBODY],
  ['administer server', 'unlinkSingleSignOn', NOBODY],
  ['administer server', 'handOver', `${NOBODY} successorId: "new@example.com"`],
  ['administer server', 'createWebhook', 'url: "not one"'],
  ['administer server', 'updateWebhook', HOOK],
  ['administer server', 'rotateWebhookSecret', HOOK],
  ['administer server', 'deleteWebhook', HOOK],
  ['administer server', 'testWebhook', HOOK],
  ['administer server', 'redeliver', `${HOOK} deliveryId: "unknown"`],
];

function guardedRights(who, given) {
  const isUser = given.includes('read') || who.startsWith('guest');
  const hasManageScope = isUser && !/with an? (read|publish|admin) token|^service account/.test(who);
  return {
    ...Object.fromEntries(given.map((right) => [right, true])),
    anyone: true,
    'sign out': isUser,
    'manage account': hasManageScope,
    revoke: hasManageScope || given.includes('administer server'),
    'administer publisher': who === 'publisher admin' || given.includes('administer server'),
  };
}

test.each(GUARDS)('the right "%s" guards %s', async (right, mutation, fields) => {
  const name = await createPackage(false);
  const input = fields === null ? '' : `(input: { ${fields.replace('$P', name).replace('$T', team)} })`;
  for (const [who, , given] of CALLERS.filter(([who, hasPublisher]) => !hasPublisher || who.startsWith('CI'))) {
    const caller = mutation === 'signOut' && callers[who].cookie ? await uploader.signIn() : callers[who];
    const { code, message } = await caller.graphql(`mutation { ${mutation}${input} { __typename } }`);
    expect(code).not.toBe('GRAPHQL_VALIDATION_FAILED');
    // These two refusals come from the mutation's own work, after the right was granted.
    const isRefused = /UNAUTHENTICATED|FORBIDDEN/.test(code) && !/password is wrong|set passwords/.test(message);
    const isAllowed = who !== 'deactivated uploader' && !!guardedRights(who, given)[right];
    expect([who, isRefused]).toEqual([who, !isAllowed]);
  }
});

test('every mutation has a row in this file', async () => {
  const { fields } = (await app.owner.query('{ __type(name: "Mutation") { fields { name } } }')).__type;
  const tried = [
    ...ACTIONS.flatMap(([, , , graphql]) => /^mutation { (\w+)/.exec(graphql)?.[1] ?? []),
    ...PUBLISHING_MUTATIONS,
    ...TRASH_ACTIONS.map(([name]) => name),
    ...GUARDS.map(([, name]) => name),
  ];
  expect(fields.map(({ name }) => name).filter((name) => !tried.includes(name))).toEqual([]);
});
