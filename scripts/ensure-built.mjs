// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work in a
// fresh clone. Given arguments, it then runs `pubgate` with them, in this process, so signals reach it.
// package.json calls it with `exec` for the same reason, and again without for Windows.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const INSTALL_STAMP = 'node_modules/.pubgate-installed';
const BUILD_STAMP = 'dist/.built';

function run(command) {
  const PATH = resolve('node_modules/.bin') + delimiter + process.env.PATH;
  // On stderr: `npm pack --json` and the command line own stdout.
  execSync(command, { stdio: ['ignore', 2, 2], env: { ...process.env, PATH } });
}

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function ifChanged(stamp, files, work) {
  const current = fingerprint(files);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  work();
  writeFileSync(stamp, current);
}

ifChanged(INSTALL_STAMP, ['package-lock.json'], () => {
  const isCalledByInstall = process.env.npm_lifecycle_event === 'prepare' && existsSync('node_modules');
  if (!isCalledByInstall) run(`npm ${existsSync('node_modules') ? 'install' : 'ci'} --include=dev --no-dry-run`);
});

const sources = readdirSync('src', { recursive: true })
  .map((file) => join('src', file))
  .filter((file) => statSync(file).isFile())
  .sort();

ifChanged(BUILD_STAMP, [...sources, 'tsconfig.json', 'package-lock.json'], () => {
  console.error('Building Pubgate...');
  rmSync('dist', { recursive: true, force: true });
  run('tsc');
  for (const file of sources.filter((each) => /^src.(?!console).*\.(css|js)$/.test(each)))
    copyFileSync(file, file.replace('src', 'dist'));
  copyFileSync('node_modules/tree-sitter-wasms/out/tree-sitter-dart.wasm', 'dist/engines/dart/tree-sitter-dart.wasm');
  run('vite build src/console --logLevel error');
});

if (process.argv.length > 2) await import('../dist/cli/main.js');
