// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work in a
// fresh clone. Given a command, it then runs `pubgate` with it, in this process, so signals reach it.
// package.json calls it with `exec` for the same reason, and again without for Windows.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const [argument] = process.argv.slice(2);

// The install below runs this script again, as `prepare`.
if (process.env.PUBGATE_BUILDING) process.exit();

function run(command) {
  const PATH = resolve('node_modules/.bin') + delimiter + process.env.PATH;
  // On stderr: `npm pack --json` and the command line own stdout.
  execSync(command, { stdio: ['ignore', 2, 2], env: { ...process.env, PATH, PUBGATE_BUILDING: '1' } });
}

function ifChanged(stamp, files, work) {
  const hash = createHash('sha256');
  for (const file of [...files, 'package-lock.json']) hash.update(file).update(readFileSync(file));
  const current = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  work();
  writeFileSync(stamp, current);
}

ifChanged('node_modules/.pubgate-installed', [], () => {
  const isCalledByInstall = process.env.npm_lifecycle_event === 'prepare' && existsSync('node_modules');
  if (!isCalledByInstall) run(`npm ${existsSync('node_modules') ? 'install' : 'ci'} --include=dev --no-dry-run`);
});

const sources = readdirSync('src', { recursive: true })
  .map((file) => join('src', file))
  .filter((file) => statSync(file).isFile() && !file.startsWith(join('src', 'console', 'generated')))
  .sort();
const isConsole = (file) => file.startsWith(join('src', 'console'));
const serverSources = sources.filter((file) => !isConsole(file));

ifChanged('dist/.server-built', [...serverSources, 'tsconfig.json'], () => {
  console.error('Building the server...');
  for (const name of existsSync('dist') ? readdirSync('dist') : []) {
    if (name !== 'console') rmSync(join('dist', name), { recursive: true });
  }
  run('tsc');
  for (const file of serverSources.filter((each) => !each.endsWith('.ts')))
    copyFileSync(file, file.replace('src', 'dist'));
  copyFileSync('node_modules/tree-sitter-wasms/out/tree-sitter-dart.wasm', 'dist/dart/parser/tree-sitter-dart.wasm');
});

// The console is typed from schema/, which is written from the built server.
if (argument !== '--server-only') {
  ifChanged('dist/console/.built', [...sources.filter(isConsole), 'schema/schema.graphql'], () => {
    console.error('Building the console...');
    run('node scripts/console-types.mjs');
    run('vite build src/console --logLevel error');
  });
  if (argument) await import('../dist/cli/main.js');
}
