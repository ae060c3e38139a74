import { join } from 'node:path';
import Piscina from 'piscina';
import { codeOf, RateLimitError } from './errors';
import { PROJECT_ROOT } from './project';
import { Semaphore } from './semaphore';
import { MINUTE, SECOND } from './units';

interface WorkerPoolOptions {
  /** A file in `dist` whose default export answers one task. */
  file: string;
  /** What the tasks are called in an error, such as "archives". */
  tasks: string;
  maxWaiting: number;
  maxHeapMib?: number;
  threads?: number;
}

/** Who a task is for. `onStart` is called when the task has stopped waiting for those of others. */
export interface Requester {
  owner: string;
  onStart?: () => void;
}

/** A task took more time or memory than it may. The message is that limit, such as "30 seconds". */
export class TaskLimitError extends Error {
  constructor(
    limit: string,
    readonly isTimeout: boolean,
  ) {
    super(limit);
  }
}

/** Runs tasks on other threads, which start on demand and end after an idle minute. */
export class WorkerPool<Task, Result> {
  private readonly semaphore: Semaphore;
  private piscina?: Piscina<Task, Result>;

  constructor(private readonly options: WorkerPoolOptions) {
    const { tasks, maxWaiting, threads = 1 } = options;
    this.semaphore = new Semaphore({
      permits: threads,
      // One owner can take neither every thread nor every place in the queue.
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

  /** A task that runs past its time limit is ended together with its thread. */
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
