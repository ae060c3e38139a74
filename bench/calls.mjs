// The requests of the loads, each with the check of its first answer.
import { ARCHIVE, HOT_PACKAGES, nameOf, PACKAGES } from './data.mjs';
import { prepare } from './load.mjs';

export const HOT = Array.from({ length: HOT_PACKAGES }, (_, index) => nameOf(index));
const OTHERS = Array.from({ length: PACKAGES / 10 - HOT_PACKAGES }, (_, index) => nameOf(HOT_PACKAGES + index));
export const RESTRICTED = OTHERS.slice(0, 20);
/** So many, asked for in turn, that none comes round again before the cache has forgotten it. */
export const COLD = OTHERS.slice(20);

async function prepareEach(items, prepareOne) {
  const calls = [];
  for (const item of items) calls.push(await prepareOne(item));
  return calls;
}

const has50Versions = (body) => Object.keys(JSON.parse(body).versions).length === 50;

export const listings = (server, names = HOT, prefix = '/api/packages/') =>
  prepareEach(names, (name) => prepare(server, prefix + name, has50Versions));

export const archives = (server, names = HOT, pathOf = (name) => `/api/archives/${name}-1.0.0.tar.gz`) =>
  prepareEach(names, (name) => prepare(server, pathOf(name), (body) => body.equals(ARCHIVE)));

const has20Nodes = (body) => JSON.parse(body).data.page.nodes.length === 20;

export const pagesOf20 = (server, query, variations = [undefined]) =>
  prepareEach(variations, (variables) => prepare(server, '/graphql', has20Nodes, JSON.stringify({ query, variables })));

const ROWS = '{ nodes { name latest { version } publisher { id displayName } uploaders { email } } }';

export const firstPage = (server) => pagesOf20(server, `{ page: packages(first: 20) ${ROWS} }`);

/** The same page, from a hundred places in the list. */
export const changingPages = (server) =>
  pagesOf20(
    server,
    `query ($first: Int, $after: String) { page: packages(first: $first, after: $after) ${ROWS} }`,
    HOT.map((_, index) => ({
      first: 20,
      after: Buffer.from(`Package.name:${nameOf(index * 20)}`).toString('base64url'),
    })),
  );
