import { join } from 'node:path';
import Piscina from 'piscina';
import { codeOf, RateLimitError } from './errors';
import { PROJECT_ROOT } from './project';
import { Semaphore } from './semaphore';
import { MINUTE, SECOND } from './units';

interface WorkerPoolOptions {
  /** A file in `dist` whose default export runs one task. */
  file: string;
  /** What the tasks are called in an error, such as "archives". */
  tasks: string;
  maxWaiting: number;
  maxHeapMib?: number;
  threads?: number;
}

/** The caller that a task runs for. `onStart` is called when the task leaves the queue and starts to run. */
export interface Requester {
  owner: string;
  onStart?: () => void;
}

/** A task exceeded its time or memory limit. The message names the limit, such as "30 seconds". */
export class TaskLimitError extends Error {
  constructor(
    limit: string,
    readonly isTimeout: boolean,
  ) {
    super(limit);
  }
}

/** Runs tasks on worker threads, which start on demand and stop after one idle minute. */
export class WorkerPool<Task, Result> {
  private readonly semaphore: Semaphore;
  private piscina?: Piscina<Task, Result>;

  constructor(private readonly options: WorkerPoolOptions) {
    const { tasks, maxWaiting, threads = 1 } = options;
    this.semaphore = new Semaphore({
      permits: threads,
      // One owner must not occupy all threads of a larger pool, or fill the whole queue.
      permitsPerOwner: Math.max(1, threads - 1),
      limit: maxWaiting,
      limitPerOwner: maxWaiting / 4,
      refusal: (limit, isOwn) =>
        new RateLimitError(
          `The limit of ${limit} waiting ${tasks}${isOwn ? ' for one user' : ''} is reached. Try again shortly.`,
          5 * SECOND,
        ),
    });
  }

  /** If a task exceeds its time limit, its thread is terminated. */
  run({ owner, onStart }: Requester, task: Task, timeLimit?: number): Promise<Result> {
    return this.semaphore.run(owner, () => {
      onStart?.();
      const signal = timeLimit === undefined ? undefined : AbortSignal.timeout(timeLimit);
      return (this.piscina ??= this.start()).run(task, { signal }).catch((error: unknown) => {
        if (timeLimit && signal?.aborted) throw new TaskLimitError(`${timeLimit / SECOND} seconds`, true);
        if (codeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
        throw new TaskLimitError(`${this.options.maxHeapMib} MiB of memory`, false);
      });
    });
  }

  async close(): Promise<void> {
    await this.piscina?.destroy();
  }

  private start(): Piscina<Task, Result> {
    const { file, maxHeapMib, threads = 1 } = this.options;
    return new Piscina({
      filename: join(PROJECT_ROOT, 'dist', file),
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: MINUTE,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: maxHeapMib, maxYoungGenerationSizeMb: 4 },
    });
  }
}
