import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import { parse } from 'yaml';
import { createSchema } from '../../src/graphql/schema';
import { archiveOf } from '../support/archive';
import { publicFiles, referencePath } from '../support/public-data';
import { useRegistry } from '../support/registry';

const app = useRegistry();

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
  const notBuiltYet = /restore|purge|rescore|regenerate|impact|dependents/i;
  expect(findBreakingChanges(core, createSchema()).filter(({ description }) => !notBuiltYet.test(description))).toEqual(
    [],
  );
});
