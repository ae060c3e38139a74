import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export const workFolder = mkdtempSync(join(tmpdir(), 'pubgate-bench-'));
const log = openSync(join(workFolder, 'servers.log'), 'a');
const children = [];

process.on('SIGINT', () => process.exit(130));
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(workFolder, { recursive: true, force: true, maxRetries: 5 });
});

/** Without the caller's own settings, so that a real registry is never touched. */
const cleanEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(PUBGATE|AWS)_/.test(name)));

const stop = (child) => child.exitCode === null && child.signalCode === null && child.kill() && once(child, 'exit');
export const stopAll = () => Promise.all(children.map(stop));

export const runNode = async (args, env) =>
  (await promisify(execFile)(process.execPath, args, { env: { ...cleanEnv, ...env } })).stdout.trim();

export function startNode(args, env = {}) {
  const child = spawn(process.execPath, args, { env: { ...cleanEnv, ...env }, stdio: ['ignore', log, log] });
  children.push(child);
  return {
    stop: () => stop(child),
    megabytes: () => (Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) * 1024) / 1e6,
  };
}

/** `start` is given a free loopback port. Resolves once something answers there. */
export async function startServer(start) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const server = { ...start(port), url: `http://127.0.0.1:${port}` };
  for (let tries = 0; tries < 3000; tries++, await sleep(100)) {
    if (
      await fetch(`${server.url}/-/ping`).then(
        (response) => response.arrayBuffer(),
        () => null,
      )
    )
      return server;
  }
  throw new Error('A server did not start.');
}
