import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Actor } from './actor';

export const ROOT = join(__dirname, '..', '..');
/** So that a developer's own Dart SDK is never run. */
export const BUILT_IN_ENGINES = { PUBGATE_DART: 'none', PUBGATE_PANA: 'none' };
/** Nor their proxy asked for a test's own servers. */
const NO_PROXY = { HTTPS_PROXY: '', https_proxy: '', HTTP_PROXY: '', http_proxy: '', NO_PROXY: '', no_proxy: '' };
const PUBGATE = [process.execPath, join(ROOT, 'dist/cli/main.js')];

/** Polls until `check` gives something truthy, and returns that. */
export async function eventually(check, seconds = 45) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(25)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Still not true after ${seconds} seconds: ${check}`);
}

/** A zombie has ended, though its id is still taken. */
export const isRunning = (pid) => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout.toString().trim());

const running = new Set();
afterAll(() => Promise.all([...running].map((each) => each.stop('SIGKILL'))));

/** Starts a program. Whatever a test file leaves running is ended after it. */
export function launch([program, ...args], env = {}, options = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PUBGATE_|AWS_|npm_(lifecycle|package|config_local))/.test(name),
  );
  const child = spawn(program, args, {
    env: { ...Object.fromEntries(inherited), PATH: `${process.env.PATH}:/usr/sbin`, ...env },
    ...options,
  });
  const launched = { pid: child.pid, stdout: '', stderr: '', status: undefined };
  child.stdout.on('data', (chunk) => (launched.stdout += chunk));
  child.stderr.on('data', (chunk) => (launched.stderr += chunk));
  launched.exited = once(child, 'close').then(([code, signal]) => {
    running.delete(launched);
    return Object.assign(launched, { status: code ?? signal });
  });
  launched.stop = (signal = 'SIGTERM') => {
    if (launched.status === undefined) process.kill(options.detached ? -child.pid : child.pid, signal);
    return launched.exited;
  };
  running.add(launched);
  return launched;
}

/** Runs a program that must succeed, and returns what it printed. */
export async function run(command, env = {}) {
  const { status, stdout, stderr } = await launch(command, env).exited;
  if (status !== 0) throw new Error(`${command[0]} ended with ${status}: ${stderr}`);
  return stdout;
}

export const launchPubgate = (args, env) => launch([...PUBGATE, ...args], { ...BUILT_IN_ENGINES, ...NO_PROXY, ...env });

export const pubgate = (args, env) => launchPubgate(args, env).exited;

export async function untilServing(server) {
  const [, url] = await eventually(() => {
    if (server.status !== undefined) throw new Error(`The server ended with ${server.status}: ${server.stderr}`);
    return /is serving (\S+)/.exec(server.stdout);
  });
  const token = /pubgate_\S{43}/.exec(server.stdout)?.[0];
  return Object.assign(server, { url, owner: new Actor(url, { email: 'owner@localhost', token }) });
}

export const serve = (env, args = []) => untilServing(launchPubgate(['serve', ...args], { PUBGATE_PORT: '0', ...env }));
