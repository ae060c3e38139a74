// Reads under load, against the peers.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { archives, changingPages, COLD, firstPage, HOT, listings, RESTRICTED } from './calls.mjs';
import { call } from './client.mjs';
import { startNode, startServer, workFolder } from './processes.mjs';
import { fullRegistry, onMysql } from './pubgate.mjs';
import { atLeast, atMost } from './report.mjs';
import { alternate, loading } from './rounds.mjs';
import { startFullVerdaccio } from './verdaccio.mjs';

/** Read with a token that lacks the admin scope, and so as an uploader or a member of the publisher. */
async function restrictedListings(server) {
  for (const name of RESTRICTED)
    await call(server, 'PUT', `/api/packages/${name}/visibility`, { visibility: 'restricted' });
  const { secret } = await call(server, 'POST', '/api/auth/keys', { name: 'Reader' });
  return listings({ ...server, token: secret }, RESTRICTED);
}

export async function throughput() {
  const [pubgate, verdaccio] = [await (await fullRegistry()).start(), await startFullVerdaccio()];
  const mariadb = await onMysql('Listing on MariaDB', async (url) => (await fullRegistry(url)).start());
  const [ours, theirs] = [await listings(pubgate), await listings(verdaccio, HOT, '/')];
  const sample = join(workFolder, 'listing.json');
  writeFileSync(sample, ours[0].expected);
  const ceiling = await startServer((port) => startNode(['bench/ceiling.mjs', port, sample]));
  const apollo = await startServer((port) => startNode(['bench/apollo.mjs', port], { NODE_ENV: 'production' }));
  const [ourPages, apolloPages] = [await changingPages(pubgate), await changingPages(apollo)];
  if (!ourPages.every(({ expected }, index) => expected.equals(apolloPages[index].expected)))
    throw new Error('Plain Apollo does not give the same pages.');
  console.log(`\nA listing has ${ours[0].expected.length} bytes here, and ${theirs[0].expected.length} in Verdaccio.`);

  const own = {
    'Listing, SQLite': loading(pubgate, ours),
    ...(mariadb && { 'Listing, MariaDB': loading(mariadb, await listings(mariadb)) }),
    'Listing, restricted': loading(pubgate, await restrictedListings(pubgate)),
    'Listing, not cached': loading(pubgate, await listings(pubgate, COLD)),
    Archive: loading(pubgate, await archives(pubgate)),
    'Archive, not cached': loading(pubgate, await archives(pubgate, COLD)),
    'GraphQL page': loading(pubgate, await firstPage(pubgate)),
    'GraphQL page, changing variables': loading(pubgate, ourPages),
  };
  const results = await alternate({
    "Verdaccio's listing": loading(verdaccio, theirs),
    'bare HTTP': loading(ceiling, await listings(ceiling)),
    "Verdaccio's archive": loading(verdaccio, await archives(verdaccio, HOT, (name) => `/${name}/-/${name}-1.0.0.tgz`)),
    'plain Apollo': loading(apollo, apolloPages),
    ...own,
  });
  for (const [work, peer, target] of [
    ['Listing, SQLite', "Verdaccio's listing", 35],
    ['Listing, SQLite', 'bare HTTP', 0.4],
    ['Listing, MariaDB', "Verdaccio's listing", 20],
    ['Listing, restricted', "Verdaccio's listing", 15],
    ['Listing, not cached', "Verdaccio's listing", 6],
    ['Archive', "Verdaccio's archive", 6],
    ['Archive, not cached', "Verdaccio's archive", 6],
  ]) {
    if (work in results) atLeast(`${work}, against ${peer}`, results[work].rate / results[peer].rate, target);
  }
  atMost('Memory under load', Math.max(...Object.keys(own).map((name) => results[name].megabytes)), 320, ' MB');
}
