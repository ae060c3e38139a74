import { packageArchive, sha256 } from './archive';
import { listen } from './proxy';

/** A pub server under `/pub` whose every answer can be replaced. It records what it is asked. */
export async function startMockUpstream() {
  const routes = new Map();
  const requests = [];
  const server = await listen((request, response) => {
    requests.push({ path: request.url, authorization: request.headers.authorization });
    const answer = routes.get(request.url) ?? (() => response.writeHead(404).end());
    if (typeof answer === 'function') answer(response);
    else response.end(Buffer.isBuffer(answer) ? answer : JSON.stringify(answer));
  });
  const url = `${server.url}/pub`;

  /** Serves a package. `releases` maps each version to what differs in its entry, or to its archive. */
  function add(name, releases = { '1.0.0': {} }, flags = {}) {
    const versions = Object.entries(releases).map(
      ([version, { archive = packageArchive(name, version), ...entry }]) => {
        routes.set(`/pub/files/${name}-${version}`, archive);
        return {
          version,
          archive_url: `${url}/files/${name}-${version}`,
          archive_sha256: sha256(archive),
          pubspec: { name, version },
          ...entry,
        };
      },
    );
    routes.set(`/pub/api/packages/${name}`, { name, latest: versions.at(-1), versions, ...flags });
    return { listing: `/pub/api/packages/${name}`, archive: `/pub/files/${name}-1.0.0` };
  }
  const asked = (text) => requests.filter(({ path }) => path.includes(text));
  return { ...server, origin: server.url, url, routes, requests, add, asked };
}
