import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { AppError } from '../../base/errors';
import { PROJECT_ROOT } from '../../base/project';
import { RESULT_FILE, TASK_FILE, type Task } from '../../dart/task';
import { toolEnvironment } from './tools';

const ENGINE_MAIN = join(PROJECT_ROOT, 'dist', 'dart', 'main.js');
const MAX_ERROR_LENGTH = 4000;
/** All that the tools get of the server's environment. */
const PASSED_ON = /^(PATH|LANG|SYSTEMROOT|FLUTTER_ROOT|(HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR))$/i;

/** Runs the analysis process in `folder` and returns its result. At the signal, and at the end, its whole group is killed. */
export async function runEngine<Result>(folder: string, task: Task, signal: AbortSignal): Promise<Result> {
  const home = join(folder, 'home');
  await mkdir(home);
  await writeFile(join(folder, TASK_FILE), JSON.stringify(task));
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
    ...(await toolEnvironment(task, home)),
    HOME: home,
    APPDATA: home,
    TMPDIR: home,
    XDG_CONFIG_HOME: join(home, '.config'),
    PUB_HOSTED_URL: task.isProxy ? task.hostedUrls[0] : undefined,
    PUB_CACHE: join(home, '.pub-cache'),
  };

  const child = spawn(process.execPath, [ENGINE_MAIN], {
    cwd: folder,
    env,
    detached: true,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  let message = '';
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (message = (message + text).slice(0, MAX_ERROR_LENGTH)));
  const closed = once(child, 'close');
  const { pid } = child;
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_LOW);
    await Promise.race([closed, once(child, 'exit', { signal })]);
  } finally {
    if (pid) killGroup(pid);
    await closed;
  }

  if (child.exitCode === 0) return JSON.parse(await readFile(join(folder, RESULT_FILE), 'utf8')) as Result;
  const reason = message.replaceAll(task.token, '[token]') || `The analysis was ended by ${child.signalCode}.`;
  throw new AppError('InternalError', reason.replaceAll('\t', ' ').split(/\r?\n/));
}

function killGroup(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // Every process of the group has ended already.
  }
}
