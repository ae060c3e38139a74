// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work in a
// fresh clone. Given a command, it then runs `pubgate` with it, in this process, so signals reach it.
// package.json calls it with `exec` for the same reason, and again without for Windows.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const [argument] = process.argv.slice(2);

// The install below runs this script again, as `prepare`.
if (process.env.PUBGATE_BUILDING) process.exit();

/** Says what it does, and that it is still at it. All on stderr: `npm pack --json` and the command line own stdout. */
async function step(description, command) {
  console.error(`${description}.`);
  const started = Date.now();
  const elapsed = () => `${Math.round((Date.now() - started) / 1000)} s`;
  const reminder = setInterval(() => console.error(`  still working (${elapsed()})`), 30_000);
  const PATH = resolve('node_modules/.bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, PUBGATE_BUILDING: '1' };
  const [status] = await once(spawn(command, { shell: true, stdio: ['ignore', 2, 2], env }), 'close');
  clearInterval(reminder);
  console.error(status === 0 ? `  done (${elapsed()})` : `"${command}" failed; its own words are above.`);
  if (status !== 0) process.exit(1);
}

async function ifChanged(stamp, files, work) {
  const hash = createHash('sha256');
  for (const file of [...files, 'package-lock.json']) hash.update(file).update(readFileSync(file));
  const current = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  await work();
  writeFileSync(stamp, current);
}

// Only the SQLite driver for Node 20 needs an install script. See src/core/db/sqlite-driver.ts.
const needsScripts = parseInt(process.versions.node, 10) < 22;

await ifChanged(`node_modules/.pubgate-installed${needsScripts ? '' : '-without-scripts'}`, [], () => {
  const isCalledByInstall = process.env.npm_lifecycle_event === 'prepare' && existsSync('node_modules');
  if (isCalledByInstall) return undefined;
  return step(
    `Installing dependencies: about a minute${needsScripts ? ', or up to 5 if SQLite has to be compiled' : ''}. Later starts skip this`,
    `npm ${existsSync('node_modules') ? 'install' : 'ci'} --include=dev --no-dry-run --no-progress --no-fund${needsScripts ? '' : ' --ignore-scripts'}`,
  );
});

const sources = readdirSync('src', { recursive: true })
  .map((file) => join('src', file))
  .filter((file) => statSync(file).isFile() && !file.startsWith(join('src', 'console', 'generated')))
  .sort();
const isConsole = (file) => file.startsWith(join('src', 'console'));
const serverSources = sources.filter((file) => !isConsole(file));

await ifChanged('dist/.server-built', [...serverSources, 'tsconfig.json'], async () => {
  for (const name of existsSync('dist') ? readdirSync('dist') : []) {
    if (name !== 'console') rmSync(join('dist', name), { recursive: true });
  }
  await step('Building the server: about 15 seconds', 'tsc');
  for (const file of serverSources.filter((each) => !each.endsWith('.ts')))
    copyFileSync(file, file.replace('src', 'dist'));
});

// The console is typed from schema/, which is written from the built server.
if (argument !== '--server-only') {
  await ifChanged(
    'dist/console/.built',
    [...sources.filter((file) => isConsole(file) || file.endsWith('.css')), 'schema/schema.graphql'],
    () =>
      step(
        'Building the console: about 20 seconds',
        'node scripts/console-types.mjs && vite build src/console --logLevel error',
      ),
  );
  if (argument) await import('../dist/cli/main.js');
}
