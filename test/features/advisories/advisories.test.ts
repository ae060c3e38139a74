import { saveDownloads } from '../../../src/features/downloads/tally';
import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

const FLAW = { summary: 'Leaks a key', affected: '>=1.1.0 <2.0.0' };

test('dart pub hears of every change to an advisory and to its versions, through its cache', async () => {
  const { name, path, uploader } = await app.package(['1.0.0', '1.1.0', '2.0.0-dev']);
  const warned = async () => {
    const versions = await uploader.versionsOf(name);
    const warnings = await Promise.all(versions.map((version) => uploader.pub.warnings(name, version)));
    return versions.filter((_, index) => warnings[index].length > 0);
  };
  expect(await uploader.pub.list(name)).not.toHaveProperty('advisoriesUpdated');

  const { id, url } = await uploader.must('POST', `${path}/advisories`, FLAW);
  expect(await uploader.pub.warnings(name, '1.1.0')).toEqual([url]);
  expect(url).toBe(`${app.url}/packages/${name}/advisories/${id}`);
  await uploader.publish(name, '1.2.0+1');
  expect(await warned()).toEqual(['1.1.0', '1.2.0+1']);

  await app.owner.must('DELETE', `/api/admin/packages/${name}/versions/1.0.0`);
  await uploader.must('PUT', `${path}/advisories/${id}`, { affected: '<=1.1.0' });
  expect(await warned()).toEqual(['1.1.0']);
  await app.owner.mutate('restoreVersion', { package: name, version: '1.0.0' });
  expect(await warned()).toEqual(['1.0.0', '1.1.0']);

  await uploader.must('PUT', `${path}/advisories/${id}`, { summary: FLAW.summary });
  for (let i = 0; i < 2; i++) await uploader.must('DELETE', `${path}/advisories/${id}`);
  expect(await warned()).toEqual([]);
  expect(await uploader.put(`${path}/advisories/${id}`, FLAW)).toMatchObject(refusal(409));
  expect((await uploader.history(name)).filter((kind) => kind.startsWith('advisory'))).toEqual([
    'advisory_created',
    'advisory_updated',
    'advisory_withdrawn',
  ]);
});

test('it marks its versions, and shows the package’s admins whom it affects', async () => {
  const { name, path, uploader } = await app.package(['1.0.0', '1.1.0', '1.2.0', '2.0.0']);
  const dependents = {};
  for (const constraint of ['^1.0.0', '^1.1.0', '^2.0.0'])
    dependents[constraint] = await app.package(['1.0.0'], { dependencies: { [name]: constraint } });
  const stranger = dependents['^2.0.0'].uploader;
  await Promise.all([uploader.pub.download(name, '1.0.0'), stranger.pub.download(name, '1.2.0')]);
  await saveDownloads(app.registry);
  const { id } = await uploader.must('POST', `${path}/advisories`, { ...FLAW, details: '**Bad** <script>x</script>' });

  const ask = (actor, fields) => actor.graphql(`{ package(name: "${name}") { ${fields} } }`);
  const { data } = await ask(
    uploader,
    `versions { nodes { advisories { id } } } advisory(id: "${id}") {
      detailsHtml versions { nodes { version } } downloaders { nodes { email } } impact { strandedCount nodes { constraint fallback { version } } } }`,
  );
  expect(data.package.versions.nodes.map(({ advisories }) => advisories.length)).toEqual([0, 1, 1, 0]);
  expect(data.package.advisory).toEqual({
    detailsHtml: '<p><strong>Bad</strong> &lt;script&gt;x&lt;/script&gt;</p>\n',
    versions: { nodes: [{ version: '1.2.0' }, { version: '1.1.0' }] },
    downloaders: { nodes: [{ email: stranger.email }] },
    impact: {
      strandedCount: 1,
      nodes: expect.arrayContaining([
        { constraint: '^1.0.0', fallback: { version: '1.0.0' } },
        { constraint: '^1.1.0', fallback: null },
      ]),
    },
  });
  for (const field of ['impact', 'downloaders'])
    expect((await ask(stranger, `advisory(id: "${id}") { ${field} { totalCount } }`)).code).toBe('FORBIDDEN');
  expect(await stranger.delete(`${dependents['^2.0.0'].path}/advisories/${id}`)).toMatchObject(refusal(404));
});

describe('bad input', () => {
  let pkg;
  beforeAll(async () => (pkg = await app.package(['1.1.0'])));

  test.each([
    [{ affected: '1.x' }, /"affected" is "1.x", which is not a version constraint/],
    [{ affected: '^9.0.0' }, /"affected" .* matches no version/],
    [{ affected: '>2.0.0 <1.0.0' }, /"affected"/],
    [{ summary: ' ' }, /"summary"/],
    [{ details: 'x'.repeat(20_001) }, /"details"/],
    [{ aliases: ['\u001b[2J'] }, /"aliases"/],
  ])('case %# is a 400 that names the field', async (fields, message) => {
    expect(await pkg.uploader.post(`${pkg.path}/advisories`, { ...FLAW, ...fields })).toMatchObject(
      refusal(400, message),
    );
  });

  test('nothing that a terminal would obey is kept', async () => {
    const text = 'a\u001b[2J\r\nb\u202e';
    expect(
      await pkg.uploader.must('POST', `${pkg.path}/advisories`, { ...FLAW, summary: text, details: text }),
    ).toMatchObject({ summary: 'a [2J b', details: 'a[2J\nb' });
  });
});
