// Each kind of request, one at a time, against the same on a tenth of the data.
import { archives, changingPages, COLD, listings, pagesOf20 } from './calls.mjs';
import { PACKAGES } from './data.mjs';
import { fullRegistry, seedPubgate } from './pubgate.mjs';
import { publishing } from './publishing.mjs';
import { atMost } from './report.mjs';
import { alternate, loading } from './rounds.mjs';

const ROWS = '{ totalCount nodes { name description latest { version } } }';
const reading = (callsOf) => async (server, packages) =>
  loading(server, await callsOf(server, packages), { connections: 1, milliseconds: 500 });
const asking = (queryOf) => reading((server, packages) => pagesOf20(server, `{ page: ${queryOf(packages)} }`));

const LISTS = {
  'Search for a rare word': asking(() => `packages(search: "rare", first: 20) ${ROWS}`),
  'Search for a word in a tenth of all packages': asking(() => `packages(search: "common", first: 20) ${ROWS}`),
  'Browsing, the first page': asking(() => `packages(first: 20) ${ROWS}`),
  'Browsing, a numbered page halfway': asking((packages) => `packages(first: 20, offset: ${packages / 2}) ${ROWS}`),
  'The oldest page of the log': asking(
    () => 'activityLog(first: 20, before: "1000") { nodes { summary createdAt actor { email } } }',
  ),
};

async function compare(works, small, large, packages) {
  const measurements = {};
  for (const [name, measurementOf] of Object.entries(works)) {
    measurements[`${name}, a tenth`] = await measurementOf(small, packages / 10);
    measurements[name] = await measurementOf(large, packages);
  }
  const results = await alternate(measurements);
  for (const name of Object.keys(works)) {
    const label = `${name} at ${(packages * 10).toLocaleString('en')} versions, against a tenth`;
    atMost(label, results[name].median / results[`${name}, a tenth`].median, 2);
  }
  return Object.keys(works).map((name) => results[name]);
}

export async function growth() {
  await compare(
    LISTS,
    await (await seedPubgate(PACKAGES / 10)).start(),
    await (await fullRegistry()).start(),
    PACKAGES,
  );
}

export async function million() {
  const reads = {
    Listing: reading((server) => listings(server)),
    'Listing, not cached': reading((server) => listings(server, COLD)),
    'Archive, not cached': reading((server) => archives(server, COLD)),
    'GraphQL page': reading(changingPages),
    ...LISTS,
  };
  const [large, small] = [await (await seedPubgate(PACKAGES * 10)).start(), await (await fullRegistry()).start()];
  const results = [
    ...(await compare(reads, small, large, PACKAGES * 10)),
    // Last, since it changes what the reads answer.
    ...(await compare({ Publishing: (server) => publishing(server) }, small, large, PACKAGES * 10)),
  ];
  atMost('Memory at 1,000,000 versions', Math.max(...results.map(({ megabytes }) => megabytes)), 250, ' MB');
}
