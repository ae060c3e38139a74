// `npm run bench`. docs/performance.md describes the method.
import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ARCHIVE, archiveOf, HOT_PACKAGES, nameOf, PACKAGES } from './data.mjs';
import { hostile } from './hostile.mjs';
import { load, prepare, quantile } from './load.mjs';
import { runNode, startNode, startServer, workFolder } from './processes.mjs';
import { seedPubgate } from './pubgate.mjs';
import { publishToPubgate, send } from './publish.mjs';
import { atLeast, atMost, figure, judge, printTable, verdicts } from './report.mjs';
import { publishToVerdaccio, startVerdaccio } from './verdaccio.mjs';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const ROUND_MS = 2000;
const CONNECTIONS = 32;
const MYSQL = process.env.PUBGATE_TEST_MYSQL;

const HOT = Array.from({ length: HOT_PACKAGES }, (_, index) => nameOf(index));
/** So many, asked for in turn, that none comes round again before the cache has forgotten it. */
const OTHERS = Array.from({ length: PACKAGES / 10 - HOT_PACKAGES }, (_, index) => nameOf(HOT_PACKAGES + index));
const [RESTRICTED, COLD] = [OTHERS.slice(0, 20), OTHERS.slice(20)];
const middle = (values) => quantile(values, 0.5);

/** Runs each measurement once to warm up, and then in turn, round after round. Gives the medians. */
async function alternate(measurements) {
  const results = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, measure] of Object.entries(measurements)) results[name].push(await measure());
  }
  const medians = ([first, ...rounds]) =>
    Object.fromEntries(Object.keys(first).map((key) => [key, middle(rounds.map((each) => each[key]))]));
  const summary = Object.fromEntries(Object.entries(results).map(([name, rounds]) => [name, medians(rounds)]));
  printTable(
    ['Work', 'Per second', 'Median ms', 'p99 ms', 'Memory MB'],
    Object.entries(summary).map(([name, { rate, median, p99, megabytes }]) => [
      name,
      ...[rate, median, p99, megabytes].map(figure),
    ]),
  );
  return Object.values(summary);
}

const loading =
  (server, calls, connections = CONNECTIONS, milliseconds = ROUND_MS) =>
  async () => ({
    ...(await load(server, calls, { connections, until: sleep(milliseconds) })),
    megabytes: server.megabytes(),
  });

const hasVersions = (count) => (body) => Object.keys(JSON.parse(body).versions).length === count;
async function prepareEach(server, paths, check) {
  const calls = [];
  for (const path of paths) calls.push(await prepare(server, path, check));
  return calls;
}

const listings = (server, prefix = '/api/packages/', names = HOT) =>
  prepareEach(
    server,
    names.map((name) => prefix + name),
    hasVersions(50),
  );
const archivePath = (name) => `/api/archives/${name}-1.0.0.tar.gz`;
const archives = (server, pathOf, names = HOT) =>
  prepareEach(server, names.map(pathOf), (body) => body.equals(ARCHIVE));
const pageOf20 = async (server, query) => [
  await prepare(
    server,
    '/graphql',
    (body) => JSON.parse(body).data.page.nodes.length === 20,
    JSON.stringify({ query }),
  ),
];

/** Read with a token that lacks the admin scope, and so as an uploader or a member of the publisher. */
async function restrictedListings(server) {
  const call = (method, path, body) =>
    send(server, method, server.url + path, 'application/json', JSON.stringify(body));
  for (const name of RESTRICTED) await call('PUT', `/api/packages/${name}/visibility`, { visibility: 'restricted' });
  const { secret } = await call('POST', '/api/auth/keys', { name: 'Reader' });
  return listings({ ...server, token: secret }, undefined, RESTRICTED);
}

async function throughput(pubgate, verdaccio, onMysql) {
  const [ours, theirs] = [await listings(pubgate), await listings(verdaccio, '/')];
  const sample = join(workFolder, 'listing.json');
  writeFileSync(sample, ours[0].expected);
  const ceiling = await startServer((port) => startNode(['bench/ceiling.mjs', port, sample]));
  console.log(`\nA listing has ${ours[0].expected.length} bytes here, and ${theirs[0].expected.length} in Verdaccio.`);

  const page =
    '{ page: packages(first: 20) { nodes { name latest { version } publisher { id displayName } uploaders { email } } } }';
  const results = await alternate({
    'Listing, Verdaccio': loading(verdaccio, theirs),
    'Listing, bare HTTP': loading(ceiling, await listings(ceiling)),
    'Listing, SQLite': loading(pubgate, ours),
    'Listing, SQLite, not cached': loading(pubgate, await listings(pubgate, undefined, COLD)),
    'Archive, Verdaccio': loading(verdaccio, await archives(verdaccio, (name) => `/${name}/-/${name}-1.0.0.tgz`)),
    'Archive, SQLite': loading(pubgate, await archives(pubgate, archivePath)),
    'Archive, SQLite, not cached': loading(pubgate, await archives(pubgate, archivePath, COLD)),
    'GraphQL page, SQLite': loading(pubgate, await pageOf20(pubgate, page)),
    'Listing, SQLite, restricted': loading(pubgate, await restrictedListings(pubgate)),
    ...(onMysql && { 'Listing, MariaDB': loading(onMysql, await listings(onMysql)) }),
  });
  const [peer, bare, cached, missed, peerArchive, archive, missedArchive, graphql, restricted, mysql] = results.map(
    ({ rate }) => rate,
  );
  atLeast('Listing on SQLite, against Verdaccio', cached / peer, 30);
  judge('The same, against bare HTTP', (100 * cached) / bare, '%', 'at least 40%', (share) => share >= 40);
  if (onMysql) atLeast('Listing on MariaDB, against Verdaccio', mysql / peer, 15);
  else verdicts.push(['Listing on MariaDB', 'not run: set PUBGATE_TEST_MYSQL', 'at least 15x', 'NOT RUN']);
  atLeast('Listing of a restricted package, against Verdaccio', restricted / peer, 15);
  atLeast('Listing not cached, against Verdaccio', missed / peer, 3);
  atLeast('Archive, against Verdaccio', archive / peerArchive, 5);
  atLeast('The same, not cached', missedArchive / peerArchive, 5);
  atLeast("GraphQL page, against Verdaccio's listing", graphql / peer, 4);
  atMost(
    'Memory under load',
    Math.max(...[2, 3, 5, 6, 7, 8, 9].map((index) => results[index]?.megabytes ?? 0)),
    200,
    ' MB',
  );
  await ceiling.stop();
}

async function growth(large, small) {
  const rows = '{ totalCount nodes { name description latest { version } } }';
  const queries = {
    'Search for a rare word': () => `{ page: packages(search: "rare", first: 20) ${rows} }`,
    'Search for a word in a tenth of all packages': () => `{ page: packages(search: "common", first: 20) ${rows} }`,
    'Browsing, the first page': () => `{ page: packages(first: 20) ${rows} }`,
    'Browsing, a numbered page halfway': (packages) => `{ page: packages(first: 20, offset: ${packages / 2}) ${rows} }`,
    'The oldest page of the log': () =>
      '{ page: activityLog(first: 20, before: "1000") { nodes { summary createdAt actor { email } } } }',
  };
  const measurements = {};
  for (const [name, queryOf] of Object.entries(queries)) {
    for (const [size, server, packages] of [
      ['a tenth', small, PACKAGES / 10],
      ['all', large, PACKAGES],
    ]) {
      measurements[`${name}, ${size}`] = loading(server, await pageOf20(server, queryOf(packages)), 1, ROUND_MS / 4);
    }
  }
  const results = await alternate(measurements);
  Object.keys(queries).forEach((name, index) =>
    atMost(`${name}, against a tenth of the data`, results[2 * index + 1].median / results[2 * index].median, 2),
  );
}

async function publishing(pubgate, verdaccio) {
  let serial = 0;
  const timed = (server, publish, fixedName) => async () => {
    const times = [];
    while (times.length < 40) {
      const [name, version] = [fixedName ?? `fresh_${++serial}`, `9000.0.${++serial}`];
      const archive = archiveOf(name, version, 2000);
      const start = performance.now();
      await publish(server, archive, name, version);
      times.push(performance.now() - start);
    }
    return {
      rate: (times.length * 1000) / times.reduce((a, b) => a + b),
      median: middle(times),
      p99: quantile(times, 0.99),
      megabytes: server.megabytes(),
    };
  };
  const crowded = nameOf(PACKAGES - 1);
  const [, peer, fresh, few, many] = await alternate({
    'Listing of 5,000 versions, not cached': async () => {
      await publishToPubgate(pubgate, archiveOf(crowded, `8000.0.${++serial}`, 0));
      const start = performance.now();
      await prepare(pubgate, `/api/packages/${crowded}`, (body) => body.includes(`"8000.0.${serial}"`));
      const time = performance.now() - start;
      return { rate: 1000 / time, median: time, p99: time, megabytes: pubgate.megabytes() };
    },
    'Publishing a new package, Verdaccio': timed(verdaccio, publishToVerdaccio),
    'Publishing a new package': timed(pubgate, publishToPubgate),
    'Publishing to a package of 5 versions': timed(pubgate, publishToPubgate, nameOf(PACKAGES - 2)),
    'Publishing to a package of 5,000 versions': timed(pubgate, publishToPubgate, crowded),
  });
  atLeast('Publishing, against Verdaccio', peer.median / fresh.median, 1);
  atMost('Publishing to 5,000 versions, against 5', many.median / few.median, 1.25);
}

/** The jobs that the publishing has queued outlast this. They pause while the server runs without its worker. */
async function interference(registry) {
  const path = join(workFolder, 'large.tar.gz');
  const [calm, strained, growths] = [[], [], []];
  async function warmedUp(flags) {
    const server = await registry.start(flags);
    const calls = await listings(server);
    await loading(server, calls)();
    return [server, calls];
  }

  const [idle, idleCalls] = await warmedUp();
  for (let round = 0; round < ROUNDS; round++) {
    writeFileSync(path, archiveOf('large', `1.0.${round}`, 100 * 2 ** 20 - 100_000), { flush: true });
    calm.push((await loading(idle, idleCalls)()).p99);

    const [busy, calls] = await warmedUp([]);
    const samples = [busy.megabytes()];
    const watch = setInterval(() => samples.push(busy.megabytes()), 20);
    const until = runNode(['bench/upload.mjs', busy.url, path], { TOKEN: busy.token });
    strained.push((await load(busy, calls, { connections: CONNECTIONS, until })).p99);
    clearInterval(watch);
    growths.push(Math.max(...samples) - samples[0]);
    await busy.stop();
  }
  console.log(
    `\nListing p99: ${figure(middle(calm))} ms idle, ${figure(middle(strained))} ms during jobs and an upload.`,
  );
  atMost('Listing p99 during jobs and a 100 MiB upload, against idle', middle(strained) / middle(calm), 3);
  atMost('Memory added by that upload, at worst', Math.max(...growths), 50, ' MB');
}

console.log(
  `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}. Seeding...`,
);

async function speed() {
  const [large, small, onMysql] = [
    await seedPubgate(PACKAGES),
    await seedPubgate(PACKAGES / 10),
    MYSQL && (await seedPubgate(PACKAGES, MYSQL)),
  ];
  try {
    const [pubgate, verdaccio] = [await large.start(), await startVerdaccio()];
    await throughput(pubgate, verdaccio, onMysql && (await onMysql.start()));
    await growth(pubgate, await small.start());
    await publishing(pubgate, verdaccio);
    await interference(large);
  } finally {
    if (onMysql) await onMysql.remove();
  }
}

const PARTS = { hostile, speed };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
printTable(['Work', 'Measured', 'Target', ''], verdicts);
process.exit();
