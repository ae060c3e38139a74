// The second release's sample has none of the gaps that this migration closes, so the rows are written here.
import { loadConfig } from '../../../src/base/config';
import { Database } from '../../../src/core/db/database';
import { migrate } from '../../../src/core/db/migrate';
import { readJson } from '../../releases/surface';
import { createStorage } from '../../support/storage';

let storage, db;
const select = async (query) => (await db.reader.query(query)).map((row) => Object.values(row).join(' '));
const insert = (table, row) =>
  db.write((tx) =>
    tx.query(
      `INSERT INTO ${table} (${Object.keys(row)}) VALUES (${Object.keys(row).map(() => '?')})`,
      Object.values(row),
    ),
  );

let lastId = 0;
const log = (kind, summary, more = {}) =>
  insert('activity_entries', { id: ++lastId, createdAt: 5, kind, summary, previousId: 0, hash: '', ...more });

async function addUser(id, { role = 'member', isActive = 1, linkedTo = undefined, ...identity } = {}) {
  await insert('users', { id, email: `${id}@a`, displayName: id, role, isActive, passwordHash: '', createdAt: 1 });
  if (!linkedTo) return;
  await insert('identities', { userId: id, issuer: 'i', subjectHash: id, isEmailVerified: 1, ...identity });
  await log('user.identity_linked', `Linked ${id}@a to ${linkedTo} at i`);
}

beforeAll(async () => {
  storage = await createStorage();
  db = await Database.open(loadConfig(storage.env));
  await migrate(db, readJson(__dirname, '../../releases/v2/backup/manifest.json').migrations);

  await addUser('claimant', { isProvisioned: 1, linkedTo: 'claimant@a (not verified)', email: 'own@a' });
  await addUser('renamed', { isProvisioned: 1, linkedTo: 'renamed@a', email: 'new@a' });
  await addUser('invited', { isProvisioned: 0, linkedTo: 'invited@a', email: 'invited@a' });
  await addUser('session', { isProvisioned: 0, linkedTo: 'other@a', email: 'other@a' });

  await addUser('admin', { role: 'admin' });
  await addUser('leaver', { role: 'admin', isActive: 0 });
  for (const maker of ['admin', 'leaver', 'deleted']) {
    await insert('webhooks', {
      id: maker,
      url: '',
      format: 'slack',
      secret: '',
      isEnabled: 1,
      logPosition: '[]',
      deliveryCount: 0,
      createdAt: 5,
    });
    await log('webhook.created', `Created the slack webhook ${maker}`, { actorEmail: `${maker}@a` });
  }

  const flags = { isDiscontinued: 0, isUnlisted: 0, isDeletedByAdmin: 0 };
  await insert('packages', { id: 'p', name: 'live', latestVersionId: '', revision: '', createdAt: 1, ...flags });
  const rule = { packageId: 'p', provider: 'github', tagPattern: '', addedById: '', addedBy: '', createdAt: 1 };
  await insert('trusted_publishers', { ...rule, id: 'first', repository: 'a/b', repositoryId: '1', ownerId: '2' });
  await insert('trusted_publishers', { ...rule, id: 'second', repository: 'a/b' });
  await insert('trusted_publishers', { ...rule, id: 'third', repository: 'a/c' });

  for (const [packageName, to] of [
    ['live', 'restricted'],
    ['purged', 'restricted'],
    ['opened', 'restricted'],
    ['opened', 'internal'],
  ])
    await log('package.visibility_changed', `Changed ${packageName} from other to ${to}`, { packageName });
  await migrate(db);
});
afterAll(() => db.close().then(storage.remove));

test('an address that was only claimed gets its mark back, and a link from a session is known as one', async () => {
  expect(
    await select(
      "SELECT u.id, u.isEmailVerified, i.followsEmail, COALESCE(i.credentialId, '-') AS session FROM users u JOIN identities i ON i.userId = u.id ORDER BY u.id",
    ),
  ).toEqual(['claimant 0 1 -', 'invited 1 1 -', 'renamed 1 1 -', 'session 1 0 unknown']);
});

test('a webhook gets its creator as its owner, or is switched off if they have left', async () => {
  expect(await select("SELECT id, isEnabled, COALESCE(ownerId, '-') AS owner FROM webhooks ORDER BY id")).toEqual([
    'admin 1 admin',
    'deleted 0 -',
    'leaver 0 -',
  ]);
});

test('a second rule for a pinned repository is pinned', async () => {
  expect(
    await select("SELECT id FROM trusted_publishers WHERE repositoryId = '1' AND ownerId = '2' ORDER BY id"),
  ).toEqual(['first', 'second']);
});

test('a name that was purged while restricted is remembered', async () => {
  expect(await select('SELECT name FROM restricted_names')).toEqual(['purged']);
});
