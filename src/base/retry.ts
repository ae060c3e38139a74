import { setTimeout as sleep } from 'node:timers/promises';

/** Retries `work` after each of the pauses, as long as the error is retryable and the time limit allows it. */
export async function withRetries<T>(
  work: () => Promise<T>,
  isRetryable: (error: unknown) => boolean,
  { pauses, timeLimit = Infinity }: { pauses: number[]; timeLimit?: number },
): Promise<T> {
  const deadline = Date.now() + timeLimit;
  for (const pause of pauses) {
    try {
      return await work();
    } catch (error) {
      if (!isRetryable(error) || Date.now() + pause > deadline) throw error;
      // Add jitter, so that callers that failed together do not retry together.
      await sleep(pause * (0.5 + Math.random() / 2));
    }
  }
  return work();
}
