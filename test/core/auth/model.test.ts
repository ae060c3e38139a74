// Runs random sequences of account operations against the server and against a small model of the manual.
// After every step, both must agree on who can read and publish each package.
import fc from 'fast-check';
import { allowJobs, CLAIMS, serviceJob, trust } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { uniqueName, useRegistry } from '../../support/registry';
import { clientSettings, linkAs, signInAs } from '../../support/single-sign-on';

let issuer;
const app = useRegistry(async () => ({
  ...clientSettings((issuer = await startIssuer())),
  PUBGATE_GITHUB_ISSUER: issuer.url,
  PUBGATE_OIDC_ALLOWED_GROUPS: 'staff',
}));
afterAll(() => issuer.close());

const GROUPS = [['staff'], ['staff', 'team'], ['staff', 'team'], ['team'], []];
const pick = (list, number) => list[number % list.length];
const succeeds = async (request) => (await request).status < 300;

/**
 * One publisher with a group, three restricted packages and an internal one, two accounts with passwords, a service
 * account, and three people at the provider.
 */
class World {
  prefix = uniqueName('w');
  accounts = [];
  rules = [];
  versionCount = 1;

  async start() {
    this.addresses = [0, 1, 2, 3].map((number) => `${this.prefix}_${number}@acme.example`);
    this.publisherId = await app.publisher({ admins: [{ id: app.owner.email }] });
    await app.owner.mutate('setPublisherGroup', { publisherId: this.publisherId, group: `${this.prefix}-team` });
    this.packages = [true, true, false, false].map((inTeam, number) => ({
      name: `${this.prefix}_${number}`,
      inTeam,
      readers: new Set(),
      isInternal: number === 3,
    }));
    for (const { name, inTeam, isInternal } of this.packages) {
      await app.owner.publish(name);
      if (isInternal) continue;
      await app.owner.must('PUT', `/api/packages/${name}/visibility`, { visibility: 'restricted' });
      if (inTeam) await app.owner.must('PUT', `/api/packages/${name}/publisher`, { publisherId: this.publisherId });
    }
    for (const email of this.addresses.slice(0, 2)) {
      const token = await app.user('member', email);
      this.accounts.push({
        id: token.id,
        email,
        isVerified: true,
        isActive: true,
        token,
        isTokenLive: true,
        session: null,
        hasPassword: true,
      });
    }
    const token = await app.serviceAccount();
    this.service = { id: token.id, email: token.email, isActive: true, token, isTokenLive: true };
    this.accounts.push(this.service);
    this.serviceJobs = await Promise.all(
      [
        ['1', 'push'],
        ['1', 'pull_request_target'],
        ['2', 'push'],
      ].map(async ([id, event]) => ({
        id,
        event,
        actor: await serviceJob(token, issuer, {
          repository: `acme/${this.prefix}`,
          repository_id: id,
          event_name: event,
        }),
      })),
    );
    await OPERATIONS.setMember(this, 0, 1);
    this.jobs = await Promise.all(['1', '2'].map(async (id) => ({ id, actor: await this.job(id, '9.0.0') })));
    return this;
  }

  async job(id, version) {
    const claims = { ...CLAIMS.github(`acme/${this.prefix}`, `v${version}`), repository_id: id };
    return app.anonymous.with({ token: await issuer.sign({ aud: app.url, ...claims }) });
  }

  claims = (sub, email, isVerified, groups) => ({
    sub: `${this.prefix}-${sub}`,
    email,
    email_verified: isVerified,
    groups: groups.map((group) => (group === 'team' ? `${this.prefix}-team` : group)),
  });

  existing = () => this.accounts.filter(({ isDeleted }) => !isDeleted);
  holderOf = (email) => this.existing().find((account) => account.email === email);
  canAct = (account) => account.isTokenLive && account.isActive && !account.isDeleted && !account.isRefused;
  // A rule without a package belongs to the service account.
  rulesFor = (id, isService = false) => this.rules.filter(({ pin, pkg }) => (pin ?? id) === id && !pkg === isService);

  grantedAccess(account, pkg) {
    const isReader = pkg.readers.has(account) || (pkg.isTeamReader && account.membership);
    if (account.isGuest) return isReader ? 'read' : 'none';
    return pkg.inTeam && account.membership ? 'publish' : isReader || pkg.isInternal ? 'read' : 'none';
  }

  userAccess = (account, pkg) => (this.canAct(account) ? this.grantedAccess(account, pkg) : 'none');

  /** A job's first request pins the repository's rules. */
  serviceJobAccess({ id, event }, pkg) {
    const rules = this.rulesFor(id, true);
    if (rules.length === 0 || !this.service.isActive || this.service.isDeleted) return 'none';
    if (!rules[0].pin) for (const rule of this.rules) rule.pin ??= id;
    const access = this.grantedAccess(this.service, pkg);
    return access === 'publish' && !(event === 'push' && rules.some(({ mayPublish }) => mayPublish)) ? 'read' : access;
  }

  jobAccess(id, pkg) {
    const rules = this.rulesFor(id);
    if (rules.some((rule) => rule.pkg === pkg)) return 'publish';
    if (pkg.isInternal && rules.length > 0) return 'read';
    const isBacked = ({ adder, isRevoked }) =>
      !isRevoked &&
      (!adder ||
        (adder.membership === 'admin' && !adder.isGuest && adder.isActive && !adder.isDeleted && !adder.isRefused));
    return pkg.inTeam && rules.some((rule) => rule.pkg.inTeam && isBacked(rule)) ? 'read' : 'none';
  }

  /** The account that a sign-in opens, or nothing if it is refused. */
  signIn(sub, email, isVerified, groups) {
    const isAdmitted = groups.includes('staff');
    let account = this.existing().find(({ link }) => link?.sub === sub);
    if (account?.link.isProvisioned && !isAdmitted) {
      account.isRefused = true;
      return this.followGroups(account, []);
    }
    account ??= this.holderOf(email);
    if (account && !account.isActive) return undefined;
    if (!account) {
      if (!isAdmitted) return undefined;
      account = { email, isVerified, isActive: true, link: { sub, email, isProvisioned: true, follows: true } };
      this.accounts.push(account);
    } else if (account.link?.sub !== sub) {
      if (account.link || !isVerified || !account.isVerified) return undefined;
      account.link = { sub, email };
    }
    const { link } = account;
    link.follows ||= (isVerified && email === account.email) || (link.email !== email && !link.isFromSession);
    link.email = email;
    if (isVerified && link.follows && (this.holderOf(email) ?? account) === account)
      Object.assign(account, { email, isVerified });
    account.isRefused = false;
    this.followGroups(account, groups);
    return account;
  }

  followGroups(account, groups) {
    if (groups.includes('team')) account.membership ??= 'group';
    else if (account.membership === 'group') account.membership = undefined;
  }

  unlink(account) {
    account.link = undefined;
    this.followGroups(account, []);
  }

  revoke(account) {
    account.isTokenLive = false;
    for (const rule of this.rules) if (rule.adder === account) rule.isRevoked = true;
    if (account === this.service) this.rules = this.rules.filter(({ pkg }) => pkg);
  }

  async compare(step) {
    const fields = this.packages.map(({ name }) => `${name}: package(name: "${name}") { viewerCanPublish }`);
    const callers = [
      ...this.accounts.map((account) => [account.email, account.token, (pkg) => this.userAccess(account, pkg)]),
      ...this.jobs.map(({ id, actor }) => [`the job of repository ${id}`, actor, (pkg) => this.jobAccess(id, pkg)]),
    ];
    const check = async ([who, actor, accessTo]) => {
      const { data } = await actor.graphql(`{ ${fields} }`);
      const access = this.packages.map(({ name }) =>
        data?.[name] ? (data[name].viewerCanPublish ? 'publish' : 'read') : 'none',
      );
      expect({ step, who, access }).toEqual({ step, who, access: this.packages.map(accessTo) });
    };
    await Promise.all(callers.map(check));
    // One at a time, because the first of them pins the rules.
    this.serviceJobs.reverse();
    for (const job of this.serviceJobs)
      await check([
        `the ${job.event} job of repository ${job.id}`,
        job.actor,
        (pkg) => this.serviceJobAccess(job, pkg),
      ]);
  }
}

/** For an operation on an account that still exists. */
const onAccount =
  (operate) =>
  (world, a, ...rest) =>
    world.existing().length > 0 && operate(world, pick(world.existing(), a), ...rest);

// Each operation changes the server and the model alike. Its numbers pick whom and what it is about.
const OPERATIONS = {
  async signIn(world, a, b, c, d) {
    const details = [a % 3, pick(world.addresses, b), c % 3 > 0, pick(GROUPS, d)];
    const { status, session } = await signInAs(app, issuer, world.claims(...details));
    const account = world.signIn(...details);
    const viewer = status === 302 ? (await session.query('{ viewer { id email } }')).viewer : undefined;
    expect(viewer).toEqual(account && { id: (account.id ??= viewer?.id), email: account.email });
    if (account && !account.isTokenLive)
      Object.assign(account, { isTokenLive: true, token: await session.withToken({ scopes: ['publish', 'manage'] }) });
  },
  link: onAccount(async (world, account, b, c, d) => {
    const [sub, email, groups] = [b % 3, pick(world.addresses, c), pick(GROUPS, d)];
    if (
      !account.hasPassword ||
      !account.isActive ||
      account.link ||
      world.existing().some(({ link }) => link?.sub === sub)
    )
      return;
    const session = await account.token.with({ email: account.email, password: 'correct horse battery' }).signIn();
    expect((await linkAs(app, issuer, session, world.claims(sub, email, true, groups))).status).toBe(302);
    account.link = { sub, email, isFromSession: true };
    world.signIn(sub, email, true, groups);
  }),
  unlink: onAccount(async (world, account) => {
    await app.owner.mutate('unlinkSingleSignOn', { userId: account.id });
    if (!account.link) return;
    world.unlink(account);
    world.revoke(account);
    account.isRefused = false;
  }),
  rename: onAccount(async (world, account, b) => {
    const email = pick(world.addresses, b);
    const isFree = account !== world.service && (world.holderOf(email) ?? account) === account;
    expect(await succeeds(app.owner.put(`/api/admin/users/${account.id}`, { email }))).toBe(isFree);
    if (!isFree || (email === account.email && account.isVerified)) return;
    Object.assign(account, { email, isVerified: true });
    if (account.link) account.link.follows = false;
  }),
  setMember: onAccount(async (world, account, b) => {
    const path = `/api/publishers/${world.publisherId}/members/${account.id}`;
    account.membership = pick(['member', account.isGuest ? 'member' : 'admin', undefined], b);
    await (account.membership ? app.owner.must('PUT', path, { role: account.membership }) : app.owner.delete(path));
  }),
  toggleGuest: onAccount((_, account) => {
    account.isGuest = !account.isGuest;
    return app.owner.must('PUT', `/api/admin/users/${account.id}`, { role: account.isGuest ? 'guest' : 'member' });
  }),
  toggleTeamReader(world, a) {
    const pkg = pick(world.packages, a);
    pkg.isTeamReader = !pkg.isTeamReader;
    return app.owner.must(
      pkg.isTeamReader ? 'PUT' : 'DELETE',
      `/api/packages/${pkg.name}/readers/${world.publisherId}`,
    );
  },
  async addServiceRule(world, a) {
    if (world.service.isDeleted) return;
    const mayPublish = a % 3 > 0;
    const own = world.rules.filter(({ pkg }) => !pkg);
    await allowJobs(app.owner, world.service, {
      repository: `acme/${world.prefix}`,
      scopes: [mayPublish ? 'publish' : 'read'],
    });
    if (own.some((rule) => rule.mayPublish === mayPublish)) for (const rule of own) rule.pin = undefined;
    else world.rules.push({ mayPublish, pin: (own[0] ?? world.rules.find(({ pin }) => pin))?.pin });
  },
  async toggleReader(world, a, b) {
    const [email, { name, readers }] = [pick([...world.addresses, world.service.email], a), pick(world.packages, b)];
    const account = world.holderOf(email);
    const method = readers.delete(account) ? 'DELETE' : 'PUT';
    expect(await succeeds(app.owner.request(method, `/api/packages/${name}/readers/${email}`))).toBe(!!account);
    if (account && method === 'PUT') readers.add(account);
  },
  async addRule(world, a, b) {
    const [pkg, workflow] = [pick(world.packages, a), b % 2 ? 'publish.yml' : null];
    const adder = pkg.inTeam
      ? world.accounts.find((each) => each.membership === 'admin' && !each.isGuest && world.canAct(each))
      : undefined;
    const own = world.rules.filter((rule) => rule.pkg === pkg);
    const same = own.find((rule) => rule.workflow === workflow);

    await trust(adder?.token ?? app.owner, pkg.name, { repository: `acme/${world.prefix}`, workflow });
    if (same) for (const rule of own) rule.pin = undefined;
    else world.rules.push({ pkg, workflow, adder, pin: (own[0] ?? world.rules.find(({ pin }) => pin))?.pin });
  },
  async removeRule(world, a) {
    if (world.rules.length === 0) return;
    const [{ pkg, workflow, mayPublish }] = world.rules.splice(a % world.rules.length, 1);
    if (!pkg) {
      const path = `/api/admin/service-accounts/${world.service.id}/rules`;
      const { id } = (await app.owner.must('GET', path)).rules.find(
        ({ scopes }) => scopes.includes('publish') === mayPublish,
      );
      return app.owner.must('DELETE', `${path}/${id}`);
    }
    const path = `/api/packages/${pkg.name}/trusted-publishing`;
    const { id } = (await app.owner.must('GET', path)).trustedPublishers.find((rule) => rule.workflow === workflow);
    await app.owner.must('DELETE', `${path}/rules/${id}`);
  },
  async publishFromCi(world, a, b) {
    const [pkg, { id }, version] = [pick(world.packages, a), pick(world.jobs, b), `1.${++world.versionCount}.0`];
    const isPublished = await (await world.job(id, version)).publish(pkg.name, version).then(Boolean, () => false);
    expect(isPublished).toBe(world.jobAccess(id, pkg) === 'publish');
    if (isPublished) for (const rule of world.rules) rule.pin ??= id;
  },
  publish: onAccount(async (world, account, b) => {
    const pkg = pick(world.packages, b);
    const isPublished = await account.token
      .with({})
      .publish(pkg.name, `1.${++world.versionCount}.0`)
      .then(Boolean, () => false);
    expect(isPublished).toBe(world.userAccess(account, pkg) === 'publish');
  }),
  revoke: onAccount(async (world, account) => {
    await app.owner.must('DELETE', `/api/admin/users/${account.id}/credentials`);
    world.revoke(account);
    if (account.link?.isFromSession) world.unlink(account);
  }),
  toggleActive: onAccount((_, account) =>
    app.owner.must('PUT', `/api/admin/users/${account.id}`, { isActive: (account.isActive = !account.isActive) }),
  ),
  delete: onAccount(async (world, account) => {
    if (account === world.service) world.revoke(account);
    await app.owner.must('DELETE', `/api/admin/users/${account.id}`);
    account.isDeleted = true;
  }),
  async purgeAndPublish(world, a) {
    const pkg = pick(world.packages, a);
    for (const mutation of ['deletePackage', 'purgePackage']) await app.owner.mutate(mutation, { package: pkg.name });
    // An upload that begins in the millisecond of a purge counts as begun before it.
    await new Promise((resolve) => setTimeout(resolve, 2));
    await app.owner.publish(pkg.name);
    Object.assign(pkg, { inTeam: false, isTeamReader: false, readers: new Set() });
    world.rules = world.rules.filter((rule) => rule.pkg !== pkg);
  },
};

const WEIGHTS = {
  signIn: 12,
  addServiceRule: 2,
  toggleGuest: 2,
  toggleTeamReader: 2,
  addRule: 4,
  publishFromCi: 3,
  toggleReader: 2,
  setMember: 4,
  revoke: 2,
  link: 2,
};
const NAMES = Object.keys(OPERATIONS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));

test.each([1, 2, 3])('the server and the model agree on who reads and publishes (seed %d)', async (seed) => {
  const step = fc.tuple(fc.constantFrom(...NAMES), fc.nat(59), fc.nat(59), fc.nat(59), fc.nat(59));
  const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
    const world = await new World().start();
    for (const [index, [name, ...numbers]] of steps.entries()) {
      await OPERATIONS[name](world, ...numbers);
      await world.compare(`${index}: ${name}`);
    }
  });
  await fc.assert(property, { seed, numRuns: 4, unbiased: true, endOnFailure: true });
});
