import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { codeOf, RateLimitError } from './errors';
import { FairQueue } from './fair-queue';
import { PROJECT_ROOT } from './project';
import { MINUTE, SECOND } from './units';

const MAX_WAITING = 512;
const IDLE_TIME = MINUTE;
/** A thread that worked this long may have grown, and gives its memory back by ending. */
const LONG_TASK = 2 * SECOND;

/** A task took more than it may. The message is that limit, such as "30 seconds". */
export class OverLimit extends Error {}

/** Runs one task at a time away from the thread that serves, and shares the time fairly among their owners. */
export class TaskThread<Question, Answer> {
  private readonly queue: FairQueue;
  private thread?: Worker;
  private idleTimer?: NodeJS.Timeout;

  /** `main` is a file in `dist` that answers each message with one. `refusal` says that too many wait. */
  constructor(
    private readonly main: string,
    private readonly maxHeapMib: number,
    refusal: (waiting: number) => string,
  ) {
    this.queue = new FairQueue(MAX_WAITING, () => new RateLimitError(refusal(MAX_WAITING), 10 * SECOND));
  }

  ask(owner: string, question: Question, timeLimit: number): Promise<Answer> {
    return this.queue.run(owner, () => this.run(question, timeLimit));
  }

  private async run(question: Question, timeLimit: number): Promise<Answer> {
    clearTimeout(this.idleTimer);
    const thread = (this.thread ??= this.start());
    try {
      const started = performance.now();
      thread.postMessage(question);
      const [answer] = (await once(thread, 'message', { signal: AbortSignal.timeout(timeLimit) })) as [Answer];
      if (performance.now() - started > LONG_TASK) await this.end();
      else this.idleTimer = setTimeout(() => void this.end(), IDLE_TIME).unref();
      return answer;
    } catch (error) {
      await this.end();
      const limit = {
        ABORT_ERR: `${timeLimit / SECOND} seconds`,
        ERR_WORKER_OUT_OF_MEMORY: `${this.maxHeapMib} MiB of memory`,
      }[codeOf(error)];
      throw limit ? new OverLimit(limit) : error;
    }
  }

  /** It keeps the process alive only while an answer is awaited. */
  private start(): Worker {
    const started = new Worker(join(PROJECT_ROOT, 'dist', this.main), {
      resourceLimits: { maxOldGenerationSizeMb: this.maxHeapMib, maxYoungGenerationSizeMb: 4 },
    });
    started.unref();
    return started.on('error', () => {
      if (this.thread === started) this.thread = undefined;
    });
  }

  private async end(): Promise<void> {
    const ending = this.thread;
    this.thread = undefined;
    await ending?.terminate();
  }
}
