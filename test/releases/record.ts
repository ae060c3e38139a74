// `npm run record-release -- <commit>` builds that commit, and keeps what it offers and what it stores
// in the next v* folder here. It needs PUBGATE_TEST_MYSQL, and mariadb-dump on PATH.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Actor } from '../support/actor';
import { startIssuer } from '../support/issuer';
import { startMockUpstream } from '../support/mock-upstream';
import { clientSettings } from '../support/single-sign-on';
import { createStorage, temporaryFolder } from '../support/storage';
import { addExpiring, ask, fill, OWNER_PASSWORD, QUESTIONS } from './sample-registry';
import { readProgram, RELEASES } from './surface';

const [tree, snapshot] = [temporaryFolder(), temporaryFolder()];
const MAIN = join(tree, 'dist/cli/main.js');
const SETTINGS = {
  PUBGATE_PORT: '0',
  PUBGATE_LOG_LEVEL: 'warn',
  PUBGATE_DART: 'none',
  PUBGATE_PANA: 'none',
  PUBGATE_OWNER_PASSWORD: OWNER_PASSWORD,
};

const keep = (file, value) => writeFileSync(join(snapshot, file), `${JSON.stringify(value, null, 1)}\n`);
const pubgate = (env, ...args) => execFileSync(process.execPath, [MAIN, ...args], { env, stdio: 'pipe' });

function build(commit) {
  execFileSync('tar', ['-x', '-C', tree], { input: execFileSync('git', ['archive', commit], { maxBuffer: 2 ** 30 }) });
  if (readFileSync('package-lock.json').equals(readFileSync(join(tree, 'package-lock.json'))))
    symlinkSync(join(process.cwd(), 'node_modules'), join(tree, 'node_modules'));
  execSync('npm run build', { cwd: tree, stdio: 'inherit' });
}

async function whileServing(env, work) {
  const server = spawn(process.execPath, [MAIN, 'serve'], {
    env: { ...SETTINGS, ...env },
    stdio: ['ignore', 'pipe', 2],
  });
  const closed = once(server, 'close');
  try {
    let printed = '';
    for await (const text of server.stdout.iterator({ destroyOnReturn: false }))
      if (/is serving/.test((printed += text))) break;
    return await work(/is serving (\S+)/.exec(printed)[1], /pubgate_\S{43}/.exec(printed)?.[0]);
  } finally {
    server.kill();
    server.stdout.resume();
    await closed;
  }
}

async function recordSqlite({ env }, upstream, issuer) {
  const token = await whileServing({ ...env, PUBGATE_TRASH_DAYS: '0' }, async (url, token) => {
    await addExpiring(new Actor(url, { token }));
    return token;
  });
  upstream.add('proxied');
  const services = { PUBGATE_UPSTREAM_URL: upstream.url, PUBGATE_GITHUB_ISSUER: issuer.url, ...clientSettings(issuer) };
  await whileServing({ ...env, ...services, PUBGATE_TRASH_DAYS: '36500' }, async (url) => {
    const tokens = await fill(new Actor(url, { token }), issuer);
    const answers = [];
    for (const [who, question] of QUESTIONS)
      answers.push({ who, question, answer: await ask(url, tokens[who], question) });
    keep('answers.json', { tokens, answers });
  });
  writeFileSync(join(snapshot, 'checkpoint.json'), pubgate(env, 'audit', 'checkpoint'));
  writeFileSync(join(snapshot, 'log.jsonl'), pubgate(env, 'audit', 'export'));
  pubgate(env, 'backup', join(snapshot, 'backup'));
  for (const part of ['pubgate.sqlite', 'files'])
    cpSync(join(env.PUBGATE_DATA_DIR, part), join(snapshot, 'sqlite', part), { recursive: true });
}

/** The same registry, moved by the release's own restore. Its files are those of the SQLite folder. */
function recordMysql({ env }) {
  pubgate(env, 'restore', join(snapshot, 'backup'));
  const { hostname, port, username, password, pathname } = new URL(env.PUBGATE_DATABASE_URL);
  const server = [`--host=${hostname}`, `--port=${port || 3306}`, `--user=${decodeURIComponent(username)}`];
  const options = [
    '--skip-comments',
    '--default-character-set=utf8mb4',
    `--result-file=${join(snapshot, 'mysql.sql')}`,
  ];
  execFileSync('mariadb-dump', [...server, ...options, pathname.slice(1)], {
    env: { ...process.env, MYSQL_PWD: decodeURIComponent(password) },
  });
}

async function record(name) {
  if (!name || !process.env.PUBGATE_TEST_MYSQL)
    throw new Error('Name the released commit, and set PUBGATE_TEST_MYSQL.');
  const commit = execFileSync('git', ['rev-parse', '--verify', `${name}^{commit}`])
    .toString()
    .trim();
  const [sqlite, mysql, upstream] = [await createStorage(''), await createStorage(), await startMockUpstream()];
  const issuer = await startIssuer();
  try {
    build(commit);
    cpSync(join(tree, 'schema'), snapshot, { recursive: true });
    keep('program.json', { commit, ...readProgram(tree) });
    await recordSqlite(sqlite, upstream, issuer);
    recordMysql(mysql);
    const target = join(__dirname, `v${RELEASES.length + 1}`);
    cpSync(snapshot, target, { recursive: true });
    console.log(`Recorded ${commit} in ${target}. Commit that folder.`);
  } finally {
    await Promise.all([sqlite.remove(), mysql.remove(), upstream.close(), issuer.close()]);
  }
}

record(process.argv[2])
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  .finally(() => [tree, snapshot].forEach((folder) => rmSync(folder, { recursive: true })));
