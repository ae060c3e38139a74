import { authenticate } from '../../../src/core/auth/authenticate';
import { deletePackage } from '../../../src/features/packages/deletion';
import { packageArchive } from '../../support/archive';
import { uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry();

const ROUNDS = [1, 2, 3, 4, 5];
const statuses = async (calls) => (await Promise.all(calls)).map(({ status }) => status).sort();
const uploadersOf = async (name) => (await app.owner.must('GET', `/api/packages/${name}/uploaders`)).uploaders;

async function packageOfTwo() {
  const [{ name, uploader, path }, second] = [await app.package(), await app.user()];
  await uploader.must('PUT', `${path}/uploaders/${second.email}`);
  return { name, path, users: [uploader, second] };
}

test.each(ROUNDS)('two removals leave one uploader (%i)', async () => {
  const { name, path, users } = await packageOfTwo();
  expect(await statuses(users.map((user) => user.delete(`${path}/uploaders/${user.email}`)))).toEqual([200, 400]);
  expect(await uploadersOf(name)).toHaveLength(1);
});

test.each(ROUNDS)('a removal and the deletion of the other account leave one uploader (%i)', async () => {
  const { name, path, users } = await packageOfTwo();
  await Promise.all([
    app.owner.delete(`/api/admin/users/${users[0].id}`),
    users[1].delete(`${path}/uploaders/${users[1].email}`),
  ]);
  expect(await uploadersOf(name)).toHaveLength(1);
});

test.each(ROUNDS)('two first publishes of a name leave one owner (%i)', async () => {
  const [name, users] = [uniqueName(), [await app.user(), await app.user()]];
  const locations = await Promise.all(
    users.map(async ({ pub }, i) => pub.send(await pub.begin(), packageArchive(name, `1.${i}.0`))),
  );
  const answers = await Promise.all(users.map((user, i) => user.get(new URL(locations[i]).pathname)));
  const winner = answers.findIndex(({ status }) => status === 200);
  expect(answers[1 - winner].status).toBe(403);
  expect(await uploadersOf(name)).toMatchObject([{ email: users[winner].email }]);
  expect(await app.owner.versionsOf(name)).toEqual([`1.${winner}.0`]);
});

test.each(ROUNDS)('a repeated finalize gives one version and one entry (%i)', async () => {
  const [name, user] = [uniqueName(), await app.user()];
  const location = await user.pub.send(await user.pub.begin(), packageArchive(name));
  const answers = await Promise.all(ROUNDS.map(() => user.get(new URL(location).pathname)));
  expect(answers.map(({ body }) => body)).toEqual(Array(5).fill({ success: { message: `Published ${name} 1.0.0.` } }));
  expect(await user.history(name)).toEqual(['version_published']);
  expect(await user.pub.download(name, '1.0.0')).toEqual(packageArchive(name));
});

test('two admins who leave a publisher at once leave one', async () => {
  const admins = [await app.user(), await app.user()];
  const id = await app.publisher({ admins });
  expect(await statuses(admins.map((user) => user.delete(`/api/publishers/${id}/members/${user.id}`)))).toEqual([
    200, 400,
  ]);
});

test('50 mixed writes at once lose nothing, among writes that fail', async () => {
  const ten = Array.from({ length: 10 }, (_, i) => i);
  const { name, uploader, path } = await app.package(ten.map((i) => `1.${i}.0`));
  const users = await Promise.all(ten.map(() => app.user()));
  await Promise.all(
    ten.flatMap((i) => [
      uploader.publish(name, `2.${i}.0`),
      uploader.must('PUT', `${path}/versions/1.${i}.0/options`, { isRetracted: true }),
      uploader.must('PUT', `${path}/uploaders/${users[i].email}`),
      users[i].publish(`mixed_${i}`),
      uploader.withToken({ name: `mixed ${i}` }),
      uploader.put(`${path}/uploaders/nobody@example.com`),
    ]),
  );

  const { latest, versions } = await uploader.pub.list(name);
  expect(latest.version).toBe('2.9.0');
  expect(versions.map(({ retracted }) => retracted)).toEqual([...Array(10).fill(true), ...Array(10).fill(false)]);
  expect(await uploadersOf(name)).toHaveLength(11);
  expect(await uploader.history(name)).toHaveLength(40);
  expect(await uploader.query('{ packages(search: "mixed") { totalCount } viewerTokens { totalCount } }')).toEqual({
    packages: { totalCount: 10 },
    viewerTokens: { totalCount: 11 },
  });
});

// HTTP cannot hold a request between its directive and its transaction, so this calls the service.
test.each([
  ['uploader', ({ path, users }) => `${path}/uploaders/${users[0].email}`, 'InsufficientPermissions'],
  ['token', ({ users }) => `/api/auth/keys/${users[0].tokenId}`, 'MissingAuthentication'],
])('a %s removed after the first check is caught inside the transaction', async (_, route, code) => {
  const fixture = await packageOfTwo();
  const principal = await authenticate(app.registry, 'token', fixture.users[0].token);
  await fixture.users[0].must('DELETE', route(fixture));
  await expect(deletePackage({ ...app.registry, principal }, fixture.name)).rejects.toMatchObject({ code });
});
