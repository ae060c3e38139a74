// Runs the examples of each page in order, on a registry of its own. A `json` or `text` block that directly follows
// an example is part of its answer, in which "…" stands for any text.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startMockUpstream } from '../support/mock-upstream';
import { eventually, launch, ROOT, run } from '../support/process';
import { TestRegistry } from '../support/registry';
import { temporaryFolder } from '../support/storage';
import { PAGES, tokensOf } from './manual';

/** These need a Dart SDK or root, or start this suite. test/client and test/ci/install.test.ts try their like. */
const NEEDS_MORE = /^(dart|useradd|npm) /m;

const PRELUDE = `set -eo pipefail
pubgate() { "${process.execPath}" "${ROOT}/dist/cli/main.js" "$@"; }
curl() { command curl --noproxy '*' --silent --show-error --fail-with-body "$@"; echo; }`;

function examplesOf(page) {
  const tokens = tokensOf(page);
  return tokens.flatMap(({ type, info, content }, index) => {
    if (type !== 'fence' || !['sh', 'graphql'].includes(info) || NEEDS_MORE.test(content)) return [];
    const next = tokens[index + 1];
    return { language: info, code: content, answer: ['json', 'text'].includes(next?.info) ? next : undefined };
  });
}

const withWildcards = (_key, value) =>
  typeof value === 'string' && value.endsWith('…') ? expect.stringMatching(`^${value.slice(0, -1)}.`) : value;

/** The packages, the folder and the other servers that the manual speaks of. */
async function setTheScene(app, oldRegistry, folder) {
  for (const version of ['1.0.0', '1.1.0', '1.1.1']) await app.owner.publish('acme_http', version);
  await app.owner.publish('acme_api', '1.0.0', { dependencies: { acme_http: { hosted: app.url, version: '^1.1.1' } } });
  await app.owner.publish('acme_old', '1.0.0');
  for (const name of ['legacy_core', 'legacy_ui']) oldRegistry.add(name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'pubspec.yaml'), 'name: acme_ui\nversion: 1.0.0\nenvironment: { sdk: ^3.0.0 }\n');
  writeFileSync(join(folder, 'pubspec.lock'), 'url: "https://pub.dev"\n');
  await run(['git', '-C', folder, 'init']);
  await run(['git', '-C', folder, 'add', 'pubspec.yaml']);
}

test.each(PAGES.filter((page) => examplesOf(page).length > 0))('the examples in %s work', async (page) => {
  const oldRegistry = await startMockUpstream();
  const app = await new TestRegistry().start({
    PUBGATE_GITHUB_ISSUER: oldRegistry.origin,
    PUBGATE_WEBHOOK_ALLOW: '127.0.0.1',
  });
  const scratch = temporaryFolder();
  const cwd = join(scratch, 'package');

  async function runShell(code) {
    const local = code.replace(/https:\/\/(old|hooks)\.example\.com/g, oldRegistry.url);
    // The restore example is for SQLite, where a new data folder is an empty database.
    const storage = code.includes('pubgate restore') ? { PUBGATE_DATABASE_URL: '' } : {};
    const env = { ...app.env, ...storage, URL: app.url, TOKEN: app.owner.token, NO_PROXY: '127.0.0.1' };
    const { status, stdout, stderr } = await launch(['bash', '-c', `${PRELUDE}\n${local}`], env, { cwd }).exited;
    expect({ code, status, stdout, stderr }).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining('"errors"'),
    });
    return stdout;
  }

  try {
    await setTheScene(app, oldRegistry, cwd);
    for (const { language, code, answer } of examplesOf(page)) {
      const output =
        language === 'sh' ? await runShell(code) : (await app.owner.post('/graphql', { query: code })).text;
      if (answer?.info === 'text') expect(output).toBe(answer.content);
      else if (answer)
        expect(JSON.parse(output.trim().split('\n').at(-1))).toMatchObject(JSON.parse(answer.content, withWildcards));
      else expect(output).not.toContain('"errors"');
    }
  } finally {
    await Promise.all([app.stop(), oldRegistry.close()]);
    rmSync(scratch, { recursive: true });
  }
});

test('the example of a subscription prints a new entry', async () => {
  const app = await new TestRegistry().start();
  await app.owner.publish('acme_http');
  const { content } = tokensOf('docs/api.md').find(({ info, content }) => info === 'js' && /graphql-ws/.test(content));
  const code = `const token = '${app.owner.token}';\n${content.replace('wss://pub.example.com', app.url.replace('http', 'ws'))}`;
  const example = launch([process.execPath, '--input-type=module', '-e', code], {}, { cwd: ROOT });

  // The example does not say when it has subscribed, so versions are published until it prints one.
  let patch = 0;
  await eventually(async () => {
    await app.owner.publish('acme_http', `1.0.${++patch}`);
    return example.stdout || example.status !== undefined;
  });
  await example.stop();
  await app.stop();
  expect(example).toMatchObject({ stdout: expect.stringMatching(/^Published acme_http 1\.0\./) });
});
