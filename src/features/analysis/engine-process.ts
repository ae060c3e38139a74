import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { AppError, messageOf } from '../../base/errors';
import { PROJECT_ROOT } from '../../base/project';
import { MIB, SECOND } from '../../base/units';
import { RESULT_FILE, type EngineAnswer, type EngineRequest, type Task } from '../../dart/task';
import { toolEnvironment } from './tools';

const ENGINE_MAIN = join(PROJECT_ROOT, 'dist', 'dart', 'main.js');
const MAX_ERROR_LENGTH = 4000;
/** To free its memory, an analysis process is ended once it has been idle this long or uses `MAX_KEPT_BYTES`. */
const IDLE_TIME = 10 * SECOND;
const MAX_KEPT_BYTES = 250 * MIB;

/** The analysis process and the child processes that it starts. */
class Engine {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly answers: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private message = '';
  idleTimer?: NodeJS.Timeout;

  constructor(env: NodeJS.ProcessEnv) {
    this.child = spawn(process.execPath, [ENGINE_MAIN], { env, detached: true });
    this.closed = once(this.child, 'close').catch((error: unknown) => (this.message = messageOf(error)));
    this.answers = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    this.child.stdin.on('error', () => undefined);
    this.child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (this.message = (this.message + text).slice(0, MAX_ERROR_LENGTH)));
    if (this.child.pid) setPriority(this.child.pid, constants.priority.PRIORITY_LOW);
  }

  async ask(request: EngineRequest, signal: AbortSignal): Promise<EngineAnswer> {
    signal.throwIfAborted();
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
    const interrupted = once(signal, 'abort').then(() => signal.throwIfAborted());
    const line = await Promise.race([this.answers.next(), interrupted]);
    if (line && !line.done) return JSON.parse(line.value) as EngineAnswer;
    await this.end();
    return { failure: this.message || `The analysis was ended by ${this.child.signalCode}.`, residentBytes: 0 };
  }

  async end(): Promise<void> {
    clearTimeout(this.idleTimer);
    const { pid } = this.child;
    try {
      if (pid) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
    } catch {
      // Every process of the group has ended already.
    }
    await this.closed;
  }
}

/**
 * A pool of analysis processes. Starting a process takes far longer than analysing a small package, so the built-in
 * engines reuse their process for the next job.
 */
export class Engines {
  private readonly idle = new Set<Engine>();

  /**
   * Runs a task in `folder`. A task that uses the Dart tools gets a new process, whose process group is killed
   * afterwards.
   */
  async run<Result>(folder: string, task: Task, signal: AbortSignal): Promise<Result> {
    const hasTools = !!(task.dart ?? task.pana);
    const [kept] = hasTools ? [] : this.idle;
    const engine =
      kept ??
      new Engine(hasTools ? await toolEnvironment(task, join(folder, 'home')) : { SYSTEMROOT: process.env.SYSTEMROOT });
    this.idle.delete(engine);
    clearTimeout(engine.idleTimer);

    let answer: EngineAnswer | undefined;
    try {
      answer = await engine.ask({ folder, task }, signal);
    } finally {
      if (!hasTools && answer?.failure === null && answer.residentBytes < MAX_KEPT_BYTES) this.keep(engine);
      else await engine.end();
    }
    if (answer.failure === null) return JSON.parse(await readFile(join(folder, RESULT_FILE), 'utf8')) as Result;
    const reason = answer.failure.replaceAll(task.token, '[token]').slice(0, MAX_ERROR_LENGTH);
    throw new AppError('InternalError', reason.replaceAll('\t', ' ').split(/\r?\n/));
  }

  async end(): Promise<void> {
    await Promise.all([...this.idle].map((engine) => engine.end()));
    this.idle.clear();
  }

  private keep(engine: Engine): void {
    this.idle.add(engine);
    engine.idleTimer = setTimeout(() => this.idle.delete(engine) && void engine.end(), IDLE_TIME);
  }
}
