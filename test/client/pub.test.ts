// The main scenarios with the real `dart pub`. Every server that it can reach is one of this file's own.
import { parse } from 'yaml';
import { gitLabSteps } from '../../src/console/admin/build-steps';
import { workflowFor } from '../../src/console/package/workflow';
import { allowJobs, CLAIMS, serviceJob, trust } from '../support/ci';
import { useDart } from '../support/dart';
import { startIssuer } from '../support/issuer';
import { startMockUpstream } from '../support/mock-upstream';
import { TestRegistry, uniqueName, useRegistry } from '../support/registry';

jest.setTimeout(300_000);

let issuer, upstream;
const app = useRegistry(async () => ({
  PUBGATE_GITLAB_ISSUER: (issuer = await startIssuer()).url,
  PUBGATE_UPSTREAM_URL: (upstream = await startMockUpstream()).url,
}));
afterAll(() => Promise.all([issuer.close(), upstream.close()]));
const { newMachine, defaultServer } = useDart();

const SDK = { sdk: '^3.0.0' };
const hosted = (version = 'any', url = app.url) => ({ hosted: url, version });
const succeeded = (pattern = /./) => ({ status: 0, output: expect.stringMatching(pattern) });
const failed = (pattern) => ({ isFailure: true, output: expect.stringMatching(pattern) });

test('a package is published, resolved, retracted and discontinued', async () => {
  const [name, machine] = [uniqueName(), newMachine(await app.user())];
  const library = machine.project({ name, version: '1.1.0', publish_to: app.url });
  expect(await library.pub('publish', '--force')).toMatchObject(succeeded(new RegExp(`Published ${name} 1.1.0`)));
  await machine.actor.publish(name, '1.0.0');

  const consumer = machine.project({ dependencies: { [name]: hosted('^1.0.0') } });
  await consumer.pub('get');
  expect(consumer.locked(name)).toMatchObject({ version: '1.1.0', description: { url: app.url } });

  await machine.actor.must('PUT', `/api/packages/${name}/versions/1.1.0/options`, { isRetracted: true });
  await machine.actor.must('PUT', `/api/packages/${name}/options`, { isDiscontinued: true, replacedBy: 'next' });
  const fresh = newMachine(machine.actor).project({ dependencies: { [name]: hosted('^1.0.0') } });
  expect(await fresh.pub('get')).toMatchObject(succeeded(/discontinued replaced by next/));
  expect(fresh.locked(name).version).toBe('1.0.0');
});

test('a rejected publish and a restricted package are explained', async () => {
  const [{ name, path }, machine] = [await app.package(), newMachine(await app.user())];
  const library = machine.project({ name, version: '2.0.0', publish_to: app.url });
  expect(await library.pub('publish', '--force')).toMatchObject(failed(/is not an uploader/));
  await app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
  const consumer = newMachine(machine.actor).project({ dependencies: { [name]: hosted() } });
  expect(await consumer.pub('get')).toMatchObject(failed(/is restricted\. Ask its owners/));
});

test("a dependency without hosted: installs a stranger's package, and both remedies prevent that", async () => {
  const [core, name, machine] = [uniqueName(), uniqueName(), newMachine(app.owner)];
  await app.owner.publish(core);
  defaultServer.add(core, { '1.0.0': { pubspec: { name: core, version: '1.0.0', environment: SDK } } });
  const library = machine.project({ name, version: '1.0.0', publish_to: app.url, dependencies: { [core]: '^1.0.0' } });
  const [, line] = /WARNING: .* write: (.*\})/.exec((await library.pub('publish', '--force')).output);
  await app.owner.publish(name, '1.0.1', { dependencies: parse(line) });

  const servers = [];
  for (const [version, overrides] of [
    ['1.0.0', {}],
    ['1.0.0', { [core]: hosted('^1.0.0') }],
    ['1.0.1', {}],
  ]) {
    const consumer = newMachine(app.owner).project({
      dependencies: { [name]: hosted(version) },
      dependency_overrides: overrides,
    });
    await consumer.pub('get');
    servers.push(consumer.locked(core).description.url.replace(/\/$/, ''));
  }
  expect(servers).toEqual([defaultServer.url, app.url, app.url]);
});

test.each([
  ['no publish_to', () => undefined],
  ['another publish_to', () => defaultServer.url],
])("the console's CI job publishes a package in a subfolder with %s to this server alone", async (_, publishTo) => {
  const [{ name, uploader }, machine] = [await app.package(), newMachine()];
  const rule = { provider: 'gitlab', repository: `acme/${name}`, tagPattern: 'v{{version}}' };
  await trust(uploader, name, rule);
  machine.project({ name, version: '2.0.0', publish_to: publishTo() }, 'packages/core');
  const { text } = workflowFor(
    { ...rule, provider: 'GITLAB' },
    { url: app.url, usesFlutter: false, folder: 'packages/core' },
  );
  const PUBGATE_TOKEN = await issuer.sign({ aud: app.url, ...CLAIMS.gitlab(rule.repository, 'v2.0.0') });
  expect(await machine.shell(parse(text).publish.script.join('\n'), { PUBGATE_TOKEN })).toMatchObject(
    succeeded(/Published/),
  );
  expect([await uploader.versionsOf(name), defaultServer.asked('versions/new')]).toEqual([['1.0.0', '2.0.0'], []]);
});

test.each([
  ['the token is revoked', ({ user }) => app.owner.must('DELETE', `/api/auth/keys/${user.tokenId}`)],
  [
    'the package is restricted',
    ({ path }) => app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' }),
  ],
])('an advisory is shown, and a warm get does not crash after %s', async (_, lockOut) => {
  const [{ name, path }, user] = [await app.package(), await app.user()];
  await app.owner.must('POST', `${path}/advisories`, { summary: 'A flaw', affected: 'any' });
  const machine = newMachine(user);
  const consumer = machine.project({ dependencies: { [name]: hosted() } });
  expect(await consumer.pub('get')).toMatchObject(succeeded(/affected by advisory/));
  machine.forgetAdvisories();
  await lockOut({ user, path });
  expect(await consumer.pub('get')).toMatchObject(succeeded(/Unable to fetch advisories/));
});

test('a publish with a revoked token names that cause and the command', async () => {
  const user = await app.user();
  const library = newMachine(user).project({ name: uniqueName(), version: '1.0.0', publish_to: app.url });
  await user.must('DELETE', `/api/auth/keys/${user.tokenId}`);
  expect(await library.pub('publish', '--force')).toMatchObject(
    failed(new RegExp(`revoked or has expired.*token add ${app.url}`)),
  );
});

test.each(['left_pad@1.0.0', 'left_pad'])('a locked version under the block %s is named as blocked', async (block) => {
  upstream.add('left_pad', { '1.0.0': { pubspec: { name: 'left_pad', version: '1.0.0', environment: SDK } } });
  const proxy = await new TestRegistry().start({ PUBGATE_UPSTREAM_URL: upstream.url });
  try {
    const machine = newMachine(proxy.owner);
    const consumer = machine.project({ dependencies: { left_pad: hosted('any', proxy.url) } });
    expect(await consumer.pub('get')).toMatchObject(succeeded());
    await proxy.restart({ PUBGATE_UPSTREAM_BLOCK: block });
    machine.emptyCache();
    const result = await consumer.pub('get');
    expect(result).toMatchObject(failed(/left_pad/));
    expect(result).toMatchObject(failed(/blocked on this server/i));
  } finally {
    await proxy.stop();
  }
});

test('a pubspec that the client reads is taken, and one that it cannot read is refused', async () => {
  const [name, machine] = [uniqueName(), newMachine(app.owner)];
  const pubspec = (version, rest) =>
    `name: ${name}\nversion: ${version}\npublish_to: ${app.url}\nenvironment: {sdk: ^3.0.0}\n${rest}\n`;
  expect(
    await machine.project(pubspec('1.0.0', 'description: A sample.\ntopics: [one,\ntwo]')).pub('publish', '--force'),
  ).toMatchObject(succeeded(/Published/));

  const unreadable = pubspec('1.1.0', 'description: a\x01b');
  expect(await machine.project(unreadable).pub('get')).toMatchObject(failed(/Error on line 5/));
  await expect(app.owner.publish(name, '1.1.0', { files: { 'pubspec.yaml': unreadable } })).rejects.toThrow(/line 5/);

  const consumer = machine.project({ dependencies: { [name]: hosted() } });
  for (const command of ['get', 'upgrade']) await consumer.pub(command);
  expect(consumer.locked(name).version).toBe('1.0.0');
});

test("a job resolves a restricted dependency with only its OIDC token, by the console's lines", async () => {
  const [{ name, path }, account] = [
    await app.package(['1.0.0'], { environment: SDK }),
    await app.serviceAccount('viewer'),
  ];
  await app.owner.must('PUT', `${path}/visibility`, { visibility: 'restricted' });
  await app.owner.must('PUT', `${path}/readers/${account.email}`);
  await allowJobs(app.owner, account, { provider: 'gitlab', scopes: ['read'] });

  const steps = parse(gitLabSteps(app.url, `${app.url}/service-accounts/${account.name}`));
  const { token } = await serviceJob(
    account,
    issuer,
    { ...steps.id_tokens.PUBGATE_TOKEN, pipeline_source: 'merge_request_event' },
    'gitlab',
  );
  const machine = newMachine();
  const consumer = machine.project({ dependencies: { [name]: hosted() } }, '.');
  expect(await machine.shell(steps.before_script.join('\n'), { PUBGATE_TOKEN: token })).toMatchObject(succeeded());
  expect(consumer.locked(name).version).toBe('1.0.0');
});

test('a guest resolves exactly what they were granted', async () => {
  const [guest, core, other] = [await app.user('guest'), await app.package(), await app.package()];
  const top = await app.package(['1.0.0'], { dependencies: { [core.name]: hosted() } });
  const get = ({ name }) =>
    newMachine(guest)
      .project({ dependencies: { [name]: hosted() } })
      .pub('get');
  await app.owner.must('PUT', `${top.path}/readers/${guest.email}`);
  expect(await get(top)).toMatchObject(failed(new RegExp(`${core.name} is not shared with the guest`)));
  await app.owner.must('PUT', `${core.path}/readers/${guest.email}`);
  expect(await get(top)).toMatchObject(succeeded(new RegExp(`\\+ ${core.name} 1.0.0`)));
  expect(await get(other)).toMatchObject(failed(/is not shared with the guest/));
});
