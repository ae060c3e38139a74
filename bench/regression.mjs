// The main reads and a publish, side by side with the last release.
import { archives, changingPages, COLD, listings } from './calls.mjs';
import { PACKAGES } from './data.mjs';
import { fullRegistry, seedPubgate } from './pubgate.mjs';
import { publishing } from './publishing.mjs';
import { buildRelease, LAST_RELEASE } from './releases.mjs';
import { atLeast, atMost } from './report.mjs';
import { alternate, loading } from './rounds.mjs';

const PAGE = 'GraphQL page, changing variables';
const WORK = {
  [PAGE]: async (server) => loading(server, await changingPages(server)),
  Listing: async (server) => loading(server, await listings(server)),
  'Listing, not cached': async (server) => loading(server, await listings(server, COLD)),
  Archive: async (server) => loading(server, await archives(server)),
  'Archive, not cached': async (server) => loading(server, await archives(server, COLD)),
  Publishing: (server) => publishing(server),
};

export async function regression() {
  const tree = buildRelease(LAST_RELEASE);
  const released = await (await seedPubgate(PACKAGES, '', tree)).start(undefined, {}, tree);
  const current = await (await fullRegistry()).start();
  const measurements = {};
  for (const [name, prepare] of Object.entries(WORK)) {
    measurements[`${name}, released`] = await prepare(released);
    measurements[name] = await prepare(current);
  }
  const results = await alternate(measurements);
  for (const name of Object.keys(WORK))
    atLeast(`${name}, against the last release`, results[name].rate / results[`${name}, released`].rate, 1);
  atMost("The page's p99, against its median", results[PAGE].p99 / results[PAGE].median, 5);
}
