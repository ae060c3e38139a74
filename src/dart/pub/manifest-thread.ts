import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { codeOf, packageRejected, RateLimitError } from '../../base/errors';
import { FairQueue } from '../../base/fair-queue';
import { PROJECT_ROOT } from '../../base/project';
import { MIB, MINUTE, SECOND } from '../../base/units';
import type { ArchiveRules } from './archive-reader';
import type { Manifest } from './manifest';
import type { Verdict } from './manifest-worker';

const WORKER_MAIN = join(PROJECT_ROOT, 'dist', 'dart', 'pub', 'manifest-worker.js');
const MAX_WAITING = 512;
const TIME_FOR_256_MIB = 30 * SECOND;
const MAX_HEAP_MIB = 64;
const IDLE_TIME = MINUTE;
/** A thread that worked this long may have grown, and gives its memory back by ending. */
const LONG_READ = 2 * SECOND;

const queue = new FairQueue(
  MAX_WAITING,
  () => new RateLimitError(`${MAX_WAITING} archives are waiting to be read. Try again shortly.`, 10 * SECOND),
);
let thread: Worker | undefined;
let idleTimer: NodeJS.Timeout | undefined;

/** `readManifest`, away from the thread that serves. Owners of archives share the time fairly. */
export function readManifestInThread(path: string, rules: ArchiveRules, owner: string): Promise<Manifest> {
  return queue.run(owner, async () => {
    const verdict = await ask(path, rules);
    if ('rejection' in verdict) throw packageRejected(verdict.rejection);
    return verdict.manifest;
  });
}

async function ask(path: string, rules: ArchiveRules): Promise<Verdict> {
  const timeLimit = TIME_FOR_256_MIB * Math.ceil(rules.maxBytes / (256 * MIB));
  clearTimeout(idleTimer);
  thread ??= startThread();
  try {
    const started = performance.now();
    thread.postMessage({ path, rules });
    const [verdict] = (await once(thread, 'message', { signal: AbortSignal.timeout(timeLimit) })) as [Verdict];
    if (performance.now() - started > LONG_READ) await endThread();
    else idleTimer = setTimeout(() => void endThread(), IDLE_TIME).unref();
    return verdict;
  } catch (error) {
    await endThread();
    const limit = {
      ABORT_ERR: `${timeLimit / SECOND} seconds`,
      ERR_WORKER_OUT_OF_MEMORY: `${MAX_HEAP_MIB} MiB of memory`,
    }[codeOf(error)];
    if (!limit) throw error;
    return { rejection: `Reading the archive takes more than ${limit}. Leave files out with .pubignore.` };
  }
}

/** It keeps the process alive only while an answer is awaited. */
function startThread(): Worker {
  const started = new Worker(WORKER_MAIN, {
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MIB, maxYoungGenerationSizeMb: 4 },
  });
  started.unref();
  return started.on('error', () => {
    if (thread === started) thread = undefined;
  });
}

async function endThread(): Promise<void> {
  const ending = thread;
  thread = undefined;
  await ending?.terminate();
}
