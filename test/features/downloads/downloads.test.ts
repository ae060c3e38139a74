import { addCounts } from '../../../src/features/downloads/records';
import { saveDownloads } from '../../../src/features/downloads/tally';
import { claimJob } from '../../../src/features/jobs/queue';
import { runHousekeeping } from '../../../src/features/operations/housekeeping';
import { serve } from '../../support/process';
import { useRegistry } from '../../support/registry';

const app = useRegistry();

const DAY = 86_400_000;
const archive = (name, version = '1.0.0') => `/api/archives/${name}-${version}.tar.gz`;
async function saved(name, fields, actor = app.owner) {
  await saveDownloads(app.registry);
  return (await actor.query(`{ package(name: "${name}") { ${fields} } }`)).package;
}
const DOWNLOADERS = 'downloaders { totalCount nodes { email tokenName } }';

test('an archive counts when it is sent, from the cache or not, and not otherwise', async () => {
  const { name, uploader, path } = await app.package();
  for (let i = 0; i < 4; i++) await uploader.get(archive(name));
  const { headers } = await uploader.get(`/packages/${name}/versions/1.0.0.tar.gz`);

  expect((await uploader.get(archive(name), { 'if-none-match': headers.get('etag') })).status).toBe(304);
  expect((await uploader.request('HEAD', archive(name))).status).toBe(200);
  await app.anonymous.get(archive(name));
  await uploader.get(archive(name, '9.9.9'));
  const { secret } = await claimJob(app.registry.db, ['score']);
  expect((await app.anonymous.with({ token: secret }).get(archive(name))).status).toBe(200);

  expect(await saved(name, 'downloads { last30Days }')).toEqual({ downloads: { last30Days: 5 } });
  expect((await uploader.must('GET', `${path}/score`)).downloadCount30Days).toBe(5);
});

test('a download runs no statement that writes, and a failed save loses nothing', async () => {
  const { name, uploader } = await app.package();
  const write = jest.spyOn(app.registry.db, 'write').mockRejectedValue(new Error('down'));
  expect((await uploader.get(archive(name))).status).toBe(200);
  await expect(saveDownloads(app.registry)).rejects.toThrow('down');
  write.mockRestore();
  await Promise.all([saveDownloads(app.registry), saveDownloads(app.registry)]);
  expect(await saved(name, 'downloads { last30Days }')).toEqual({ downloads: { last30Days: 1 } });
});

test('weeks end with today, and tell the five most fetched versions apart', async () => {
  const versions = ['1.0.0', '2.0.0', '3.0.0', '4.0.0', '9.0.0', '10.0.0'];
  const { name } = await app.package(versions);
  const count = (version, daysAgo, total) => ({
    name,
    version,
    day: Math.floor(Date.now() / DAY) - daysAgo,
    total,
    by: null,
  });
  const counts = [
    ...versions.map((version, i) => count(version, 6, i + 1)),
    ...[7, 29, 30, 181, 182].map((days) => count('10.0.0', days, 100)),
  ];
  await app.registry.db.write((tx) => addCounts(tx, counts));

  const { last30Days, weeks } = (
    await saved(name, 'downloads { last30Days weeks { count versions { version count } } }')
  ).downloads;
  expect(last30Days).toBe(221);
  expect(weeks.map((week) => week.count)).toEqual([100, ...Array(20).fill(0), 200, 0, 0, 100, 21]);
  expect(weeks[25].versions).toEqual(
    versions
      .map((version, i) => ({ version, count: i + 1 }))
      .slice(1)
      .reverse(),
  );
});

test('its admins see who fetched it in the last 90 days, and with which token', async () => {
  const { name, uploader } = await app.package(['1.0.0', '2.0.0']);
  const [reader, leaver] = [await app.user('viewer'), await app.user()];
  const build = await reader.withToken({ name: 'Build', scopes: ['read'] });
  for (const version of ['1.0.0', '2.0.0']) await build.get(archive(name, version));
  await (await reader.signIn()).get(archive(name, '2.0.0'));
  await leaver.get(archive(name));
  await app.owner.must('DELETE', `/api/admin/users/${leaver.id}`);
  await reader.must('DELETE', `/api/auth/keys/${build.tokenId}`);

  const [inBrowser, byToken] = [null, 'Build'].map((tokenName) => ({ email: reader.email, tokenName }));
  expect(
    await saved(name, `${DOWNLOADERS} downloads { last30Days } version(version: "1.0.0") { ${DOWNLOADERS} }`, uploader),
  ).toEqual({
    downloaders: { totalCount: 2, nodes: [inBrowser, byToken] },
    downloads: { last30Days: 4 },
    version: { downloaders: { totalCount: 1, nodes: [byToken] } },
  });
  for (const fields of [DOWNLOADERS, `latest { ${DOWNLOADERS} }`])
    expect((await reader.graphql(`{ package(name: "${name}") { ${fields} } }`)).code).toBe('FORBIDDEN');

  await app.sql("UPDATE downloaders SET lastDownloadedAt = ? WHERE tokenName = 'Build'", [Date.now() - 91 * DAY]);
  expect((await saved(name, DOWNLOADERS)).downloaders.nodes).toEqual([inBrowser]);
  await runHousekeeping(app.registry);
  expect(await app.sql("SELECT userId FROM downloaders WHERE tokenName = 'Build'")).toEqual([]);
});

test('after a clean stop, the counts of two nodes add up exactly', async () => {
  const { name, uploader } = await app.package(['1.0.0', '2.0.0']);
  const nodes = await Promise.all([1, 2].map(() => serve(app.env, ['--no-worker'])));
  await Promise.all(
    Array.from({ length: 300 }, (_, i) =>
      uploader.with({}, nodes[i % 2].url).get(archive(name, i % 3 ? '1.0.0' : '2.0.0')),
    ),
  );
  await Promise.all(nodes.map((node) => node.stop()));
  expect(await saved(name, 'downloads { last30Days }')).toEqual({ downloads: { last30Days: 300 } });
});
