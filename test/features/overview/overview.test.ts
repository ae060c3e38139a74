import { statSync } from 'node:fs';
import { join } from 'node:path';
import { saveDownloads } from '../../../src/features/downloads/tally';
import { useRegistry } from '../../support/registry';

const app = useRegistry();

const namesOf = async (args = 'first: 50') =>
  (await app.owner.query(`{ allPackages(${args}) { nodes { name } } }`)).allPackages.nodes.map(({ name }) => name);

test('server admins see every package, and which of them nobody can publish', async () => {
  const [fine, moved, left, demoted, gone] = [
    await app.package(['1.0.0', '2.0.0']),
    await app.package(),
    await app.package(),
    await app.package(),
    await app.package(),
  ];
  const [empty, staffed] = [await app.publisher({}), await app.publisher({ members: [fine.uploader] })];
  await app.owner.must('PUT', `${moved.path}/publisher`, { publisherId: empty });
  await app.owner.must('PUT', `${moved.path}/options`, { isUnlisted: true });
  await app.owner.must('PUT', `/api/admin/users/${left.uploader.id}`, { isActive: false });
  await app.owner.must('PUT', `/api/admin/users/${demoted.uploader.id}`, { role: 'viewer' });
  await app.owner.must('PUT', `${demoted.path}/publisher`, { publisherId: staffed });
  await app.owner.must('DELETE', gone.path);
  await app.owner.pub.download(fine.name, '1.0.0');
  await saveDownloads(app.registry);
  await app.sql("UPDATE jobs SET status = 'failed', dueAt = NULL WHERE kind = 'contents'");

  expect(await namesOf()).toEqual([fine.name, moved.name, left.name, demoted.name].sort());
  expect(await namesOf('canBePublished: false')).toEqual([moved.name, left.name].sort());
  expect(await namesOf(`nameContains: "${fine.name.slice(1).toUpperCase()}"`)).toEqual([fine.name]);
  const stored = app.storedFiles().map((file) => statSync(join(app.env.PUBGATE_DATA_DIR, 'files', file)).size);
  expect(
    await app.owner.query(`{
      overview { packageCount unpublishableCount versionCount userCount downloadsLast30Days failedJobCount storage { archives proxied } }
      empty: publisher(id: "${empty}") { canPublish } staffed: publisher(id: "${staffed}") { canPublish } }`),
  ).toEqual({
    overview: {
      ...{
        packageCount: 4,
        unpublishableCount: 2,
        versionCount: 5,
        userCount: 5,
        downloadsLast30Days: 1,
        failedJobCount: 5,
      },
      storage: { archives: stored.reduce((sum, size) => sum + size), proxied: 0 },
    },
    empty: { canPublish: false },
    staffed: { canPublish: true },
  });
  for (const field of ['overview', 'allPackages'])
    expect((await fine.uploader.graphql(`{ ${field} { __typename } }`)).code).toBe('FORBIDDEN');
});
