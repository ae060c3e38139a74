import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import { parse } from 'yaml';
import { createSchema } from '../../src/gateway/graphql/schema';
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

test('the schema holds the names that clients rely on', () => {
  const core = buildSchema(readFileSync(referencePath('design/core.graphql'), 'utf8'));
  expect(findBreakingChanges(core, createSchema())).toEqual([]);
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
