// A whole `pub get` through the proxy, against the same through Verdaccio.
import { once } from 'node:events';
import { get } from 'node:http';
import { ARCHIVE } from './data.mjs';
import { startNode, startServer } from './processes.mjs';
import { seedPubgate } from './pubgate.mjs';
import { atLeast } from './report.mjs';
import { alternate, timing } from './rounds.mjs';
import { startVerdaccio } from './verdaccio.mjs';

const DEPENDENCIES = 150;
/** As many requests as `dart pub` has under way. */
const AT_ONCE = 16;

async function fetchAll({ url, token }, paths, isRight) {
  const rest = paths.values();
  async function fetchRest() {
    for (const path of rest) {
      const [response] = await once(get(url + path, { headers: { authorization: `Bearer ${token}` } }), 'response');
      const body = Buffer.concat(await response.toArray());
      if (response.statusCode !== 200 || !isRight(body))
        throw new Error(`${url}${path} gave a wrong answer: ${body.subarray(0, 300)}`);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, fetchRest));
}

/** Every listing, and then an archive of each. Cold, the names are new; warm, they are those of the last time. */
function gets(label, server, listingOf, archiveOf) {
  let [round, names] = [0, []];
  async function pubGet() {
    await fetchAll(server, names.map(listingOf), (body) => body.includes('"5.9.0"'));
    await fetchAll(server, names.map(archiveOf), (body) => body.equals(ARCHIVE));
  }
  return {
    [`Cold, ${label}`]: timing(server, 1, () => {
      round++;
      names = Array.from({ length: DEPENDENCIES }, (_, index) => `remote_${round}_${index}`);
      return pubGet;
    }),
    [`Warm, ${label}`]: timing(server, 5, () => pubGet),
  };
}

export async function proxy() {
  const { url } = await startServer((port) => startNode(['bench/upstream.mjs', port]));
  const start = async (settings) =>
    (await seedPubgate(20)).start(undefined, { PUBGATE_UPSTREAM_URL: url, ...settings });
  const paths = [(name) => `/api/packages/${name}`, (name) => `/api/archives/${name}-5.9.0.tar.gz`];
  const results = await alternate({
    ...gets(
      'Verdaccio',
      await startVerdaccio({ uplink: url }),
      (name) => `/${name}`,
      (name) => `/${name}/-/${name}-5.9.0.tgz`,
    ),
    ...gets('Pubgate', await start(), ...paths),
    // The default is too small to hold all of it.
    ...gets('Pubgate with a cache of 32 MiB', await start({ PUBGATE_CACHE_MB: '32' }), ...paths),
  });
  for (const [state, target] of Object.entries({ Cold: 1.25, Warm: 1.25 })) {
    const ratio = results[`${state}, Verdaccio`].median / results[`${state}, Pubgate`].median;
    atLeast(`${state} pub get of ${DEPENDENCIES} packages through the proxy, against Verdaccio`, ratio, target);
  }
}
