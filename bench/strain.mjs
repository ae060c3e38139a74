// What jobs and a large upload cost the listings.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listings } from './calls.mjs';
import { archiveOf } from './data.mjs';
import { load } from './load.mjs';
import { runNode, workFolder } from './processes.mjs';
import { fullRegistry } from './pubgate.mjs';
import { publishing } from './publishing.mjs';
import { atMost, figure } from './report.mjs';
import { CONNECTIONS, loading, middle, ROUNDS } from './rounds.mjs';

export async function strain() {
  const registry = await fullRegistry();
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
    // Their jobs wait while the server runs without its worker, and outlast the upload.
    for (let batch = 0; batch < 10; batch++) await publishing(idle)();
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
