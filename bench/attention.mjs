// The list of problems, for a server admin and for an owner of every package. In the seeded registry, each of the 70,000
// dependencies is outdated and lacks `hosted:`, so no shortcut applies.
import { pagesOf20 } from './calls.mjs';
import { fullRegistry } from './pubgate.mjs';
import { atMost } from './report.mjs';
import { alternate, loading } from './rounds.mjs';

const ROWS = '{ totalCount nodes { kind advice package { name } dependency { name constraint status } } }';

export async function attention() {
  const server = await (await fullRegistry()).start();
  const start = performance.now();
  await pagesOf20(server, `{ page: attention(first: 20) ${ROWS} }`);
  console.log(`The first request after a start takes ${Math.round(performance.now() - start)} ms.`);
  const measurements = {};
  for (const field of ['attention', 'viewerAttention']) {
    const calls = await pagesOf20(server, `{ page: ${field}(first: 20) ${ROWS} }`);
    measurements[field] = loading(server, calls, { connections: 1 });
  }
  for (const [field, { median }] of Object.entries(await alternate(measurements)))
    atMost(`${field} with 10,000 packages`, median, 200, ' ms');
}
