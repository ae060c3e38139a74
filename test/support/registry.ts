import { scryptSync } from 'node:crypto';
import { join } from 'node:path';
import { openRegistry, startServer } from '../../src/app';
import { loadConfig } from '../../src/base/config';
import { OPERATOR } from '../../src/core/auth/principal';
import { migrate } from '../../src/core/db/migrate';
import { issueToken } from '../../src/features/accounts/tokens';
import { insertUser } from '../../src/features/accounts/users';
import { change } from '../../src/features/activity/change';
import { Actor } from './actor';
import { BUILT_IN_ENGINES } from './process';
import { createStorage, filesUnder } from './storage';

export const PASSWORD = 'correct horse battery';
const ALL_SCOPES = ['read', 'publish', 'manage', 'admin'];

let counter = 0;
export const uniqueName = (stem = 'pkg') => `${stem}_${++counter}`;

/** A real hash with a low cost, so that signing in takes no time. The server reads the cost from the hash. */
const passwordHash = `scrypt$16$1$1$salt$${scryptSync(PASSWORD, 'salt', 32, { N: 16, r: 1, p: 1 }).toString('base64url')}`;

/** A real server on a loopback port, with a database and a data folder of its own. */
export class TestRegistry {
  async start(settings = {}, { withWorker = false } = {}) {
    this.storage = await createStorage();
    const defaults = { PUBGATE_PORT: '0', PUBGATE_LOG_LEVEL: 'silent', PUBGATE_OWNER_PASSWORD: PASSWORD };
    this.env = { ...defaults, ...BUILT_IN_ENGINES, ...this.storage.env, ...settings };
    this.registry = await openRegistry(loadConfig(this.env));
    await migrate(this.registry.db);
    this.server = await startServer(this.registry, { withWorker });
    this.url = this.registry.config.publicUrl ?? `http://127.0.0.1:${this.server.port}`;
    this.anonymous = new Actor(this.url);
    const { email, token } = this.server.firstStart;
    this.owner = new Actor(this.url, { email, token, password: PASSWORD });
    return this;
  }

  async stop() {
    await this.server.stop();
    await this.registry.close();
    await this.storage.remove();
  }

  /** Serves the same data at the same port, with other settings. */
  async restart(settings) {
    await this.server.stop();
    await this.registry.close();
    this.env = { ...this.env, PUBGATE_PORT: String(this.server.port), ...settings };
    this.registry = await openRegistry(loadConfig(this.env));
    this.server = await startServer(this.registry, { withWorker: false });
  }

  /** A new user whose token has every scope. Made directly, to save hashing a password. */
  async user(role = 'member', email = `${uniqueName(role)}@example.com`) {
    return change({ ...this.registry, principal: OPERATOR }, 'ADMINISTER_SERVER', null, async (current) => {
      const { id } = await insertUser(current, { email, displayName: email.split('@')[0], role, passwordHash });
      const { secret, credential } = await issueToken(current, id, { name: 'test', scopes: ALL_SCOPES });
      return new Actor(this.url, { id, email, password: PASSWORD, token: secret, tokenId: credential.id });
    });
  }

  /** A new service account, with a token that has every scope that it can have. */
  async serviceAccount(role = 'member', admin = this.owner) {
    const name = uniqueName('ci');
    const { userId: id, email } = await admin.must('POST', '/api/admin/service-accounts', { name, role });
    const { secret: token, id: tokenId } = await admin.must('POST', '/api/auth/keys', {
      name: 'test',
      userId: id,
      scopes: ['publish', 'manage'],
    });
    return new Actor(this.url, { id, name, email, token, tokenId });
  }

  /** A new package and its only uploader. */
  async package(versions = ['1.0.0'], fields = {}) {
    const [name, uploader] = [uniqueName(), await this.user()];
    for (const version of versions) await uploader.publish(name, version, fields);
    return { name, uploader, path: `/api/packages/${name}` };
  }

  async publisher({ admins = [], members = [] }) {
    const id = uniqueName('team').replace('_', '-');
    await this.owner.must('POST', '/api/publishers', { id, displayName: id });
    for (const [role, users] of Object.entries({ admin: admins, member: members })) {
      for (const user of users) await this.owner.must('PUT', `/api/publishers/${id}/members/${user.id}`, { role });
    }
    return id;
  }

  /** For what no route can do: looking behind the API, or moving a stored time. */
  sql = (text, values = []) => this.registry.db.write((tx) => tx.query(text, values));

  storedFiles = () => filesUnder(join(this.registry.config.dataDir, 'files'));

  /** How many statements the server runs during `work`. */
  async countStatements(work) {
    // Otherwise the write that records a token's use, once a minute, could fall into the count.
    await this.sql('UPDATE credentials SET lastUsedAt = ?', [Date.now()]);
    const { readSource, writeSource } = this.registry.db;
    const spies = [...new Set([readSource, writeSource])].map(({ logger }) => jest.spyOn(logger, 'logQuery'));
    // A request that yields after some time can split a batch in two, so the count would depend on the machine's speed.
    const clock = jest.spyOn(performance, 'now').mockReturnValue(performance.now());
    await work().finally(() => clock.mockRestore());
    const count = spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
    for (const spy of spies) spy.mockRestore();
    return count;
  }
}

/** A registry for the tests of one file or one `describe`. */
export function useRegistry(settings = {}, options = {}) {
  const registry = new TestRegistry();
  beforeAll(async () => registry.start(typeof settings === 'function' ? await settings() : settings, options));
  afterAll(() => registry.stop());
  return registry;
}

/** Matches a REST refusal. */
export const refusal = (status, message = /./) => ({
  status,
  body: { error: { message: expect.stringMatching(message) } },
});
