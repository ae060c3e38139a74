import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { parse } from 'yaml';
import { analysed, useStandIns } from '../support/analysis';
import { archiveOf } from '../support/archive';
import { publicFiles, referencePath } from '../support/public-data';
import { useRegistry } from '../support/registry';

const app = useRegistry();
const withPana = useRegistry(useStandIns, { withWorker: true });

test('all 55 real pubspecs publish, and are listed as they were written', async () => {
  const pubspecs = publicFiles('pubspecs', '.yaml');
  expect(pubspecs).toHaveLength(55);
  for (const [, bytes] of pubspecs) {
    const expected = parse(bytes.toString());
    await app.owner.pub.publish(archiveOf({ 'pubspec.yaml': bytes }));
    expect((await app.owner.pub.list(expected.name)).latest.pubspec).toEqual(expected);
  }
});

test('the pana adapter reads every real report', async () => {
  const totals = {};
  for (const [file] of publicFiles('pana-reports', '.json')) {
    const { name } = await withPana.package(['1.0.0'], { report: referencePath(`data/pana-reports/${file}`) });
    const { score } = await analysed(withPana.owner, name);
    expect(score).toMatchObject({ status: 'COMPLETED', engine: 'pana' });
    expect(score.sections).toHaveLength(5);
    totals[file.split('-')[0]] = `${score.grantedPoints}/${score.maxPoints}`;
  }
  expect(totals).toEqual({
    _dummy_pkg: '25/160',
    async: '150/160',
    http: '130/150',
    lints: '130/150',
    url_launcher: '160/160',
    webdriver: '90/150',
  });
});

test('an advisory passes the OSV schema', async () => {
  const { path, uploader } = await app.package(['1.0.0', '1.1.0+1']);
  await uploader.must('POST', `${path}/advisories`, { summary: 'Bare', affected: 'any' });
  await uploader.must('POST', `${path}/advisories`, {
    summary: 'Full',
    affected: '1.0.0',
    details: 'More',
    aliases: ['CVE-2026-1234'],
  });
  const schema = JSON.parse(readFileSync(referencePath('data/osv/schema.json'), 'utf8'));
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(schema);
  const { advisories } = await uploader.must('GET', `${path}/advisories`);
  expect(advisories.map((each) => validate(each) || validate.errors)).toEqual([true, true]);
});
