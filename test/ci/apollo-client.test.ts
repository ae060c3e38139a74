import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analysed } from '../support/analysis';
import { useBrowser } from '../support/browser';
import { launch, ROOT } from '../support/process';
import { listen } from '../support/proxy';
import { useRegistry } from '../support/registry';
import { temporaryFolder } from '../support/storage';

let bundle, frontend, stranger;
const app = useRegistry(
  async () => {
    const serveApp = (request, response) =>
      request.url === '/app.js'
        ? response.setHeader('content-type', 'text/javascript').end(bundle)
        : response.setHeader('content-type', 'text/html').end('<script type="module" src="/app.js"></script>');
    [frontend, stranger] = [await listen(serveApp), await listen(serveApp)];
    return { PUBGATE_CORS_ORIGINS: frontend.url };
  },
  { withWorker: true },
);
const openPage = useBrowser();
afterAll(() => Promise.all([frontend.close(), stranger.close()]));

/** The frontend is the example of docs/api.md, word for word. */
beforeAll(async () => {
  const [, example] = /```js\n([^]+?)```/.exec(readFileSync(join(ROOT, 'docs/api.md'), 'utf8'));
  const folder = temporaryFolder();
  const source = `${example.replace('https://pub.example.com', app.url)}
    import { gql } from '@apollo/client';
    import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
    Object.assign(window, { client, gql, PersistedQueryLink });`;
  writeFileSync(join(folder, 'main.js'), source);
  const build = `require('node:fs').symlinkSync(process.cwd() + '/node_modules', '${folder}/node_modules');
    import('vite').then(({ build }) => build({ root: '${folder}', configFile: false, logLevel: 'error',
      build: { rollupOptions: { input: '${folder}/main.js', output: { entryFileNames: 'app.js' } } } }))`;
  expect(await launch([process.execPath, '-e', build], {}, { cwd: ROOT }).exited).toMatchObject({ status: 0 });
  bundle = readFileSync(join(folder, 'dist/app.js'));
  rmSync(folder, { recursive: true });

  await app.owner.publish('a_plain');
  await app.owner.publish('b_rich', '1.0.0', {
    description: 'x'.repeat(80),
    files: { 'README.md': '# Rich', 'example/main.dart': '' },
  });
  await app.owner.publish('c_third');
  for (const name of ['a_plain', 'b_rich', 'c_third']) await analysed(app.owner, name);
  await app.owner.must('PUT', '/api/packages/b_rich/publisher', { publisherId: await app.publisher({}) });
}, 120_000);

async function openFrontend(url, token) {
  const page = await openPage();
  await page.addInitScript((value) => (globalThis.token = value), token);
  await page.goto(url);
  return page;
}

const PAGE = `query ($after: String) { packages(first: 2, after: $after) {
  __typename pageInfo { __typename hasNextPage endCursor }
  nodes { __typename id name uploaders { __typename userId hasAccess }
    latest { __typename id isRetracted score { __typename sections { __typename key grantedPoints } } } } } }`;

/** What a component would show: the answer as it comes back out of the cache. */
const readThroughCache = (page, variables) =>
  page.evaluate(
    async ([text, variables]) => {
      const { client, gql } = globalThis;
      await client.query({ query: gql(text), variables });
      return client.readQuery({ query: gql(text), variables });
    },
    [PAGE, variables],
  );

test('Apollo Client on another origin reads, pages and retracts, and shows what the server sent', async () => {
  const page = await openFrontend(frontend.url, app.owner.token);
  const first = await readThroughCache(page, {});
  expect(first).toEqual(await app.owner.query(PAGE));
  const [plain, rich] = first.packages.nodes;
  expect(plain.latest.score).not.toEqual(rich.latest.score);
  expect([plain.uploaders[0].hasAccess, rich.uploaders[0].hasAccess]).toEqual([true, false]);

  const after = first.packages.pageInfo.endCursor;
  expect((await readThroughCache(page, { after })).packages.nodes.map(({ name }) => name)).toEqual(['c_third']);

  await page.evaluate(() =>
    globalThis.client.mutate({
      mutation: globalThis.gql(
        'mutation { retractVersion(input: { package: "b_rich", version: "1.0.0" }) { version { id isRetracted } } }',
      ),
    }),
  );
  const cached = await readThroughCache(page, {});
  expect(cached.packages.nodes[1].latest.isRetracted).toBe(true);
  expect(cached).toEqual(await app.owner.query(PAGE));
});

const failureOf = (page) =>
  page.evaluate(() =>
    globalThis.client
      .query({ query: globalThis.gql('{ viewer { id } }') })
      .catch(({ name, errors }) => [name, errors?.[0].extensions.code]),
  );

test('a revoked token arrives as a GraphQL error, and an origin that is not named gets nothing', async () => {
  expect(await failureOf(await openFrontend(frontend.url, 'revoked'))).toEqual([
    'CombinedGraphQLErrors',
    'UNAUTHENTICATED',
  ]);
  expect(await failureOf(await openFrontend(stranger.url, app.owner.token))).toEqual(['TypeError', undefined]);
});

test('its persisted queries send the text once', async () => {
  const page = await openFrontend(frontend.url, app.owner.token);
  const hasText = [];
  page.on('request', (request) => request.method() === 'POST' && hasText.push('query' in request.postDataJSON()));
  const emails = await page.evaluate(async () => {
    const { client, gql, PersistedQueryLink } = globalThis;
    const sha256 = async (text) =>
      [...new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)))]
        .map((byte) => byte.toString(16).padStart(2, '0'))
        .join('');
    client.setLink(new PersistedQueryLink({ sha256 }).concat(client.link));
    const ask = async () => (await client.query({ query: gql('{ viewer { email } }'), fetchPolicy: 'no-cache' })).data;
    return [await ask(), await ask()].map(({ viewer }) => viewer.email);
  });
  expect([emails, hasText]).toEqual([Array(2).fill(app.owner.email), [false, true, false]]);
});
