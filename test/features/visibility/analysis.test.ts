import { analysed, steer, useStandIns } from '../../support/analysis';
import { useRegistry } from '../../support/registry';

const app = useRegistry(useStandIns(), { withWorker: true });

const enginesOf = async (name) => Object.values(await analysed(app.owner, name)).map(({ engine }) => engine);

test('what the Dart tools may have copied from a package is made again without them once that is restricted', async () => {
  const { control } = steer();
  await app.owner.publish('inner', '7.7.7', { control });
  await app.owner.publish('middle', '1.0.0', { control, dependencies: { inner: '^1.0.0' } });
  await app.owner.publish('moved_on', '1.0.0', { control, dependencies: { middle: 'any' } });
  await app.owner.publish('moved_on', '2.0.0', { control });
  await app.owner.publish('outer', '1.0.0', { control, dependencies: { moved_on: '^1.0.0' } });
  for (const name of ['inner', 'middle', 'outer']) expect(await enginesOf(name)).toEqual(['pana', 'dartdoc']);

  await app.owner.must('PUT', '/api/packages/inner/visibility', { visibility: 'restricted' });
  for (const name of ['middle', 'outer']) expect(await enginesOf(name)).toEqual(['builtin', 'builtin']);
  expect(await enginesOf('inner')).toEqual(['pana', 'dartdoc']);
  expect(JSON.stringify(await analysed(app.owner, 'middle'))).not.toContain('7.7.7');
});
