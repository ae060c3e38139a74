// Publishing, against Verdaccio and to a package with very many versions.
import { publishToPubgate } from './client.mjs';
import { archiveOf, nameOf, PACKAGES } from './data.mjs';
import { prepare } from './load.mjs';
import { fullRegistry } from './pubgate.mjs';
import { atLeast, atMost } from './report.mjs';
import { alternate, timing } from './rounds.mjs';
import { publishToVerdaccio, startFullVerdaccio } from './verdaccio.mjs';

let serial = 0;

/** Of new packages, unless it is given a name. */
export const publishing = (server, { publish = publishToPubgate, to } = {}) =>
  timing(server, 40, () => {
    const [name, version] = [to ?? `fresh_${++serial}`, `9000.0.${++serial}`];
    const archive = archiveOf(name, version, 2000);
    return () => publish(server, archive, name, version);
  });

export async function publish() {
  const [pubgate, verdaccio] = [await (await fullRegistry()).start(), await startFullVerdaccio()];
  const crowded = nameOf(PACKAGES - 1);
  const [, peer, fresh, few, many] = Object.values(
    await alternate({
      'Listing of 5,000 versions, not cached': timing(pubgate, 1, async () => {
        await publishToPubgate(pubgate, archiveOf(crowded, `8000.0.${++serial}`, 0));
        return () => prepare(pubgate, `/api/packages/${crowded}`, (body) => body.includes(`"8000.0.${serial}"`));
      }),
      'Publishing a new package, Verdaccio': publishing(verdaccio, { publish: publishToVerdaccio }),
      'Publishing a new package': publishing(pubgate),
      'Publishing to a package of 5 versions': publishing(pubgate, { to: nameOf(PACKAGES - 2) }),
      'Publishing to a package of 5,000 versions': publishing(pubgate, { to: crowded }),
    }),
  );
  atLeast('Publishing, against Verdaccio', peer.median / fresh.median, 1);
  atMost('Publishing to 5,000 versions, against 5', many.median / few.median, 1.25);
}
