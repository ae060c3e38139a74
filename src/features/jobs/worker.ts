import { setTimeout as sleep } from 'node:timers/promises';
import { AppError } from '../../base/errors';
import { explainFailure } from '../../base/failures';
import { repeat } from '../../base/repeat';
import { plural } from '../../base/text';
import { SECOND } from '../../base/units';
import { JobKind } from '../../core/db/entities/analysis';
import type { Registry } from '../../core/registry';
import {
  claimJob,
  endRun,
  LEASE_TIME,
  lockLeasedJob,
  MAX_ATTEMPTS,
  renewLease,
  type Lease,
  type Outcome,
} from './queue';

const POLL_PAUSE = SECOND / 2;

/**
 * Runs a job, and ends its run in the transaction that stores the result. It must stop when `signal` aborts. After the
 * last attempt fails, the handler is called once more with that `failure`, so that it can use a fallback.
 */
export type JobHandler = (lease: Lease, signal: AbortSignal, failure?: string) => Promise<void>;

/** Runs jobs of these kinds one at a time until `stop` aborts. A running job then goes back to the queue. */
export function runWorker(registry: Registry, kinds: JobKind[], handle: JobHandler, stop: AbortSignal): Promise<void> {
  async function drain(): Promise<void> {
    for (let lease; !stop.aborted && (lease = await claimJob(registry.db, kinds));)
      await runJob(registry, handle, lease, stop);
  }
  return repeat(POLL_PAUSE, stop, drain, (err) => registry.log.error({ err }, 'the worker cannot reach its queue'));
}

async function runJob(registry: Registry, handle: JobHandler, lease: Lease, stop: AbortSignal): Promise<void> {
  let outcome = await attempt(registry, lease, stop, (signal) => handle(lease, signal));
  if (outcome === 'completed') return;
  if (typeof outcome === 'object' && lease.job.attempts >= MAX_ATTEMPTS) {
    const { error } = outcome;
    if ((await attempt(registry, lease, stop, (signal) => handle(lease, signal, error))) === 'interrupted')
      outcome = 'interrupted';
  }
  await registry.db.write(async (tx) => {
    const job = await lockLeasedJob(tx, lease);
    if (job) await endRun(tx, job, outcome);
  });
}

/** Runs `work` with the job timeout, and renews the lease while it runs. */
async function attempt(
  registry: Registry,
  lease: Lease,
  stop: AbortSignal,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<Outcome> {
  const { config } = registry;
  const log = registry.log.child({ job: lease.job.id, kind: lease.job.kind });
  const run = new AbortController();
  const interrupt = (): void => run.abort('interrupted');
  const timeLimit = setTimeout(
    () =>
      run.abort({
        error: `It ran past the time limit of ${plural(config.jobTimeoutSeconds, 'second')} (PUBGATE_JOB_TIMEOUT_SECONDS).`,
      }),
    config.jobTimeoutSeconds * SECOND,
  );
  stop.addEventListener('abort', interrupt);
  if (stop.aborted) interrupt();
  const heartbeat = keepLease(registry, lease, run);

  try {
    await work(run.signal);
    log.info('job done');
    return 'completed';
  } catch (error) {
    const { message } = run.signal.aborted || error instanceof AppError ? (error as Error) : explainFailure(error, log);
    const outcome = run.signal.aborted ? (run.signal.reason as Outcome) : { error: message };
    log.warn({ outcome }, 'job not done');
    return outcome;
  } finally {
    clearTimeout(timeLimit);
    stop.removeEventListener('abort', interrupt);
    run.abort();
    await heartbeat;
  }
}

async function keepLease({ db, log }: Registry, lease: Lease, run: AbortController): Promise<void> {
  while (await sleep(LEASE_TIME / 3, true, { signal: run.signal }).catch(() => false)) {
    try {
      if (!(await renewLease(db, lease))) run.abort('interrupted');
    } catch (err) {
      log.warn({ err }, 'could not renew a lease');
    }
  }
}
