import { createSchema } from '../../src/gateway/graphql/schema';
import { COSTLY_BY_HAND, costlyOperations } from '../support/costly-operations';
import { launch, ROOT, serve } from '../support/process';
import { createStorage } from '../support/storage';

let storage, server, owner;

beforeAll(async () => {
  storage = await createStorage();
  const seeded = await launch([process.execPath, 'bench/seed.mjs', 'costly'], storage.env, { cwd: ROOT }).exited;
  expect(seeded).toMatchObject({ status: 0 });
  server = await serve({ ...storage.env, NODE_OPTIONS: '--max-old-space-size=512' }, ['--no-worker']);
  owner = server.owner.with({ token: seeded.stdout.trim() });
}, 300_000);
afterAll(() => server.stop().then(() => storage.remove()));

/** `answered`, or the refusal, which must name a limit. */
async function outcomeOf({ label, query, variables }) {
  const { status, body } = await owner.post('/graphql', { query, variables });
  const codes = body.errors?.map(({ extensions }) => extensions.code) ?? [];
  expect({ label, codes }).toEqual({ label, codes: expect.not.arrayContaining(['INTERNAL_SERVER_ERROR']) });
  if (status === 200) return 'answered';
  expect({ label, status, ...body.errors[0] }).toMatchObject({
    label,
    status: 400,
    message: expect.stringMatching(/limit|invalid value/),
  });
  return body.errors[0].message;
}

test('the costliest operation for each field is answered, or refused with the name of a limit', async () => {
  const outcomes = [];
  for (const operation of costlyOperations(createSchema(), 1)) outcomes.push(await outcomeOf(operation));
  expect(outcomes.filter((outcome) => outcome === 'answered').length).toBeGreaterThan(100);
  expect(outcomes).toContainEqual(expect.stringMatching(/the limit on its size/));
  expect(server.status).toBeUndefined();
}, 900_000);

test.each(COSTLY_BY_HAND)('$label is answered, or refused with the name of a limit', async (operation) => {
  await outcomeOf(operation);
  expect(server.status).toBeUndefined();
});

test('the impact of one of 5,000 versions on 2,000 different constraints is answered', async () => {
  const { impact } = (
    await owner.query(`{ package(name: "hub") { version(version: "400.0.0") {
      impact(first: 1) { totalCount strandedCount nodes { constraint fallback { version } } } } } }`)
  ).package.version;
  expect(impact).toEqual({
    totalCount: 2000,
    strandedCount: 0,
    nodes: [{ constraint: '>=1.0.0 <401.0.100', fallback: { version: '401.0.0' } }],
  });
});

test('many large requests at once do not add up to more than the heap', async () => {
  const query = '{ packages(first: 100) { nodes { latest { a: readme } } } }';
  const statuses = await Promise.all(
    Array.from({ length: 60 }, async () => (await owner.post('/graphql', { query })).status),
  );
  expect(statuses.filter((status) => ![400, 429].includes(status))).toEqual([]);
  expect(server.status).toBeUndefined();
}, 300_000);
