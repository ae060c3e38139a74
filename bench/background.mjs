// How fast a worker analyses versions, and how the first release's data is upgraded.
import { setTimeout as sleep } from 'node:timers/promises';
import { COLD, listings } from './calls.mjs';
import { publishToPubgate } from './client.mjs';
import { archiveOf, PACKAGES } from './data.mjs';
import { onMysql, seedPubgate } from './pubgate.mjs';
import { buildRelease } from './releases.mjs';
import { figure, printTable } from './report.mjs';
import { loading } from './rounds.mjs';

const countJobs = async (registry, condition) =>
  (await registry.sql(`SELECT COUNT(*) AS n FROM jobs WHERE ${condition}`))[0].n;

/** From the start of a server with its worker, until the jobs of 200 versions are done. */
async function secondsToAnalyse() {
  const registry = await seedPubgate(20);
  const idle = await registry.start();
  for (let index = 0; index < 200; index++) await publishToPubgate(idle, archiveOf(`small_${index}`, '1.0.0', 2000));
  await idle.stop();
  const started = performance.now();
  const busy = await registry.start([]);
  while (await countJobs(registry, 'dueAt IS NOT NULL')) await sleep(100);
  const seconds = (performance.now() - started) / 1000;
  if (await countJobs(registry, "status <> 'completed'")) throw new Error('A job failed.');
  await busy.stop();
  return seconds;
}

export async function analysis() {
  console.log(`\nAnalysing 200 versions takes ${figure(await secondsToAnalyse())} s.`);
}

/** The release's seed leaves these out. They are as large as those of a small package. */
async function addResults({ sql }) {
  for (const [kind, id] of Object.entries({
    score: 'LOWER(HEX(SUBSTR(id, 1, 18)))',
    docs: 'LOWER(HEX(SUBSTR(id, 19)))',
  })) {
    await sql(`INSERT INTO jobs (id, versionId, kind, status, position, attempts, isRequestedAgain, updatedAt)
      SELECT ${id}, id, '${kind}', 'completed', ${id}, 1, 0, 0 FROM versions`);
  }
  await sql(`INSERT INTO scores SELECT id, 'builtin', 0, 0, 0, '[]', '[${' '.repeat(2000)}]' FROM versions`);
  await sql(`INSERT INTO docs SELECT id, 'builtin', id, 0, '[]', '{${' '.repeat(200)}}' FROM versions`);
}

async function upgradeOn(database, url) {
  const registry = await seedPubgate(PACKAGES, url, buildRelease('v1'));
  await addResults(registry);
  const started = performance.now();
  const server = await registry.start([]);
  const startSeconds = (performance.now() - started) / 1000;
  const calls = await listings(server, COLD);
  const [before, busy] = [
    await countJobs(registry, 'dueAt IS NOT NULL'),
    await loading(server, calls, { milliseconds: 20_000 })(),
  ];
  const between = await countJobs(registry, 'dueAt IS NOT NULL');
  await sleep(20_000);
  const after = await countJobs(registry, 'dueAt IS NOT NULL');
  await server.stop();
  const idle = await registry.start();
  const calm = await loading(idle, await listings(idle, COLD), { milliseconds: 5000 })();
  await idle.stop();
  return [
    database,
    ...[startSeconds, before, (before - between) / 20, (between - after) / 20, busy.rate, busy.p99, calm.rate].map(
      figure,
    ),
  ];
}

export async function upgrade() {
  const rows = [await upgradeOn('SQLite'), await onMysql('The upgrade on MariaDB', (url) => upgradeOn('MariaDB', url))];
  printTable(
    [
      'Upgrade of 100,000 versions',
      'Start s',
      'Jobs',
      'Done a second under load',
      'Without',
      'Uncached listings a second',
      'p99 ms',
      'With no worker',
    ],
    rows.filter(Boolean),
  );
}
