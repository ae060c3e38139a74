// How long a listing waits, and how far memory grows, during each of the costliest requests.
import { once } from 'node:events';
import { request } from 'node:http';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { publishToPubgate, send } from './client.mjs';
import { pack } from './data.mjs';
import { load, prepare } from './load.mjs';
import { seedPubgate } from './pubgate.mjs';
import { atMost, figure, printTable } from './report.mjs';

const require = createRequire(import.meta.url);
require('reflect-metadata');
require('ts-node/register');
const { COSTLY_BY_HAND, costlyOperations } = require('../test/support/costly-operations.ts');
const { createSchema } = require('../dist/gateway/graphql/schema.js');

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const outcomeOf = (promise) =>
  promise.then(
    () => 'answered',
    (error) => error.message.replace(/^.*"message":"/, ''),
  );

/** Reads only the start of the answer as text, so that this process stays free to measure. */
async function ask({ url, token }, { query, variables }) {
  const outgoing = request(`${url}/graphql`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
  });
  const [response] = await once(outgoing.end(JSON.stringify({ query, variables })), 'response');
  let start;
  for await (const chunk of response) start ??= chunk.toString('utf8', 0, 300);
  return /^{"errors":\[{"message":"(.*)/.exec(start)?.[1] ?? 'answered';
}

const begin = (server) => send(server, 'GET', `${server.url}/api/packages/versions/new`);

async function stall(server, { url }) {
  const headers = { authorization: `Bearer ${server.token}`, 'content-type': 'multipart/form-data; boundary=b' };
  const outgoing = request(url, { method: 'POST', headers }).on('error', () => undefined);
  outgoing.write(`--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\n${'x'.repeat(100_000)}`);
  await sleep(2000);
  outgoing.destroy();
}

const OTHER_INPUTS = {
  'a pubspec of commas': (server) =>
    outcomeOf(publishToPubgate(server, pack({ 'pubspec.yaml': `x: [${','.repeat(120_000)}` }))),
  '40 sign-ins at once': async ({ url }) => {
    const body = (index) => JSON.stringify({ email: `nobody${index}@example.com`, password: 'wrong' });
    return (
      await times(40, (index) => outcomeOf(send({}, 'POST', `${url}/api/auth/login`, 'application/json', body(index))))
    ).at(-1);
  },
  '120 uploads that are never finished': async (server) => (await times(120, () => outcomeOf(begin(server)))).at(-1),
  '200 uploads that stall': async (server) =>
    (await times(200, () => outcomeOf(begin(server).then((target) => stall(server, target))))).at(-1),
};

export async function hostile() {
  const registry = await seedPubgate('costly');
  const operations = [...COSTLY_BY_HAND, ...costlyOperations(createSchema(), 1)];
  const queries = operations.filter(({ query }) => !query.startsWith('mutation'));
  const asking = (list) => list.map((operation) => [operation.label, (server) => ask(server, operation)]);
  const inputs = [...asking(queries), ...Object.entries(OTHER_INPUTS), ...asking(operations.slice(queries.length))];

  let server, listing, idle;
  const results = [];
  for (const [label, run] of inputs) {
    // A process keeps memory that it once took, which would hide what the next input needs.
    if (!server || server.megabytes() > idle + 25) {
      await server?.stop();
      server = await registry.start(undefined, { NODE_OPTIONS: '--max-old-space-size=512' });
      listing = [await prepare(server, '/api/packages/user_0100', (body) => body.includes('user_0100'))];
      await ask(server, { query: '{ packages { totalCount nodes { latest { version } } } }' });
      await load(server, listing, { connections: 1, until: sleep(300) });
      idle = server.megabytes();
    }
    const samples = [server.megabytes()];
    const watch = setInterval(() => samples.push(server.megabytes()), 5);
    const [started, until] = [performance.now(), run(server)];
    const { longest } = await load(server, listing, { connections: 1, until, pause: 2 });
    clearInterval(watch);
    const growth = Math.max(...samples, server.megabytes()) - samples[0];
    results.push({ label, longest, growth, time: performance.now() - started, outcome: await until });
    console.error(`${results.length} of ${inputs.length}: ${label}, ${figure(longest)} ms, ${figure(growth)} MB`);
  }
  await server.stop();

  const worst = (key) => results.toSorted((a, b) => b[key] - a[key]).slice(0, 6);
  const named = results.filter(({ label }) => !/^\w+\.\w+$/.test(label));
  printTable(
    [
      `Input (of ${results.length}, the named and the worst)`,
      'Takes ms',
      'Longest listing ms',
      'Memory added MB',
      'Outcome',
    ],
    [...new Set([...named, ...worst('longest'), ...worst('growth')])].map(
      ({ label, time, longest, growth, outcome }) => [
        label,
        ...[time, longest, growth].map(figure),
        outcome.slice(0, 70),
      ],
    ),
  );
  atMost('The longest wait of a listing during a hostile input', worst('longest')[0].longest, 500, ' ms');
}
