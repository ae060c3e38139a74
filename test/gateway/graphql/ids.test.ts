import { getNamedType, isObjectType } from 'graphql';
import { createSchema } from '../../../src/gateway/graphql/schema';
import { analysed } from '../../support/analysis';
import { allowJobs, trust } from '../../support/ci';
import { startReceiver } from '../../support/events';
import { eventually } from '../../support/process';
import { useRegistry } from '../../support/registry';
import { leafFields, pathsOf } from '../../support/schema-paths';

const app = useRegistry(
  { PUBGATE_GITHUB_ISSUER: 'http://127.0.0.1:1', PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' },
  { withWorker: true },
);
const schema = createSchema();

let samples;
beforeAll(async () => {
  await app.owner.publish('plain');
  await app.owner.publish('rich', '1.0.0', { dependencies: { plain: 'any' }, files: { 'README.md': '# Rich' } });
  for (const name of ['plain', 'rich']) await analysed(app.owner, name);
  await app.owner.publish('gone');
  await app.owner.must('DELETE', '/api/packages/gone');
  const publisherId = await app.publisher({ admins: [await app.user()] });
  await app.owner.must('PUT', '/api/packages/rich/publisher', { publisherId });
  await trust(app.owner, 'rich', { repository: 'acme/rich' });
  await allowJobs(app.owner, await app.serviceAccount());
  const advisory = { package: 'rich', summary: 'It leaks.', affected: 'any' };
  const { id: advisoryId } = (await app.owner.mutate('createAdvisory', advisory, 'advisory { id }')).data.createAdvisory
    .advisory;
  const receiver = await startReceiver();
  const webhook = await app.owner.must('POST', '/api/admin/webhooks', { url: receiver.url });
  await app.owner.mutate('testWebhook', { id: webhook.id });
  const deliveries = `{ webhook(id: "${webhook.id}") { deliveries { nodes { status } } } }`;
  await eventually(async () => JSON.stringify(await app.owner.query(deliveries)).includes('DELIVERED'));
  await app.owner.mutate('updateWebhook', { id: webhook.id, isEnabled: false });
  await receiver.close();
  await app.owner.signIn();
  const { viewer } = await app.owner.query('{ viewer { id } }');
  const { upload } = (await app.owner.query('mutation { beginUpload { upload { id } } }')).beginUpload;
  samples = {
    name: 'rich',
    package: 'rich',
    version: '1.0.0',
    path: '',
    id: publisherId,
    'upload.id': upload.id,
    'advisory.id': advisoryId,
    'webhook.id': webhook.id,
    'user.id': viewer.id,
    addedById: viewer.id,
    dependency: 'rich',
    search: 'rich',
  };
});

/** Every state in which each object was seen, by the key that a normalising cache gives it. */
function remember(value, states) {
  if (typeof value !== 'object' || value === null) return states;
  if (value.__typename && 'id' in value) {
    const key = `${value.__typename}:${value.id}`;
    states.set(key, (states.get(key) ?? new Set()).add(JSON.stringify(value)));
  }
  for (const each of Object.values(value)) remember(each, states);
  return states;
}

test('each id that is not deprecated identifies one object, by whichever path it is reached', async () => {
  const hasId = (type) => isObjectType(type) && 'id' in type.getFields() && !/Payload$/.test(type.name);
  const states = new Map();
  const paths = Object.values(schema.getQueryType().getFields()).flatMap((root) => pathsOf([root]));
  for (const path of paths.filter(({ field }) => hasId(getNamedType(field.type)))) {
    const leaves = leafFields(
      getNamedType(path.field.type),
      samples,
      ({ extensions }) => !(extensions.complexity > 20),
    );
    remember(
      await app.owner.query(
        path.query(`{ __typename ${leaves.join(' ')} }`, samples, { first: 3, email: 'guest@example.com' }),
      ),
      states,
    );
  }

  const typesOf = (entries) => [...new Set(entries.map(([key]) => key.split(':')[0]))].sort();
  const withId = Object.values(schema.getTypeMap()).filter(hasId);
  const namesOf = (types) => types.map(({ name }) => name).sort();
  expect(typesOf([...states])).toEqual(namesOf(withId));
  const deprecated = namesOf(withId.filter((type) => type.getFields().id.deprecationReason));
  expect(deprecated).toEqual(['ScoreSection', 'Uploader']);
  expect(typesOf([...states].filter(([, seen]) => seen.size > 1))).toEqual(deprecated);
});

test('the deprecated ids keep their values beside the new names', async () => {
  const { viewer, package: plain } = await app.owner.query(
    '{ viewer { id } package(name: "plain") { uploaders { id userId } latest { score { sections { id key } } } } }',
  );
  expect(plain.uploaders).toEqual([{ id: viewer.id, userId: viewer.id }]);
  expect(plain.latest.score.sections[0]).toEqual({ id: 'convention', key: 'convention' });
});
