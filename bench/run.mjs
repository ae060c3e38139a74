// `npm run bench`, or `npm run bench -- <part>...`. docs/performance.md describes the method.
import { cpus, totalmem } from 'node:os';
import { attention } from './attention.mjs';
import { analysis, upgrade } from './background.mjs';
import { downloads, subscribers } from './events.mjs';
import { growth, million } from './growth.mjs';
import { hostile } from './hostile.mjs';
import { stopAll } from './processes.mjs';
import { proxy } from './proxy.mjs';
import { dropDatabases } from './pubgate.mjs';
import { publish } from './publishing.mjs';
import { regression } from './regression.mjs';
import { printTable, verdicts } from './report.mjs';
import { strain } from './strain.mjs';
import { throughput } from './throughput.mjs';

// Those that publish come after those that read the same registry.
const PARTS = {
  throughput,
  regression,
  growth,
  attention,
  million,
  publish,
  strain,
  proxy,
  downloads,
  subscribers,
  analysis,
  upgrade,
  hostile,
};
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". There are: ${Object.keys(PARTS).join(', ')}.`);

console.log(
  `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}.`,
);
try {
  for (const [name, run] of Object.entries(PARTS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    console.log(`\n## ${name}`);
    await run().finally(stopAll);
  }
} finally {
  printTable(['Work', 'Measured', 'Target', ''], verdicts);
  await dropDatabases();
}
process.exit();
