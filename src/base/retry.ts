import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `work` again after each pause for as long as its failure may pass, but not beyond the time limit. */
export async function withRetries<T>(
  work: () => Promise<T>,
  mayPass: (error: unknown) => boolean,
  { pauses, timeLimit = Infinity }: { pauses: number[]; timeLimit?: number },
): Promise<T> {
  const deadline = Date.now() + timeLimit;
  for (const pause of pauses) {
    try {
      return await work();
    } catch (error) {
      if (!mayPass(error) || Date.now() + pause > deadline) throw error;
      // Spread out, so that those who failed together do not come back together.
      await sleep(pause * (0.5 + Math.random() / 2));
    }
  }
  return work();
}
