import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `work` now and again after each pause, until the signal is aborted. A failure does not end the loop. */
export async function repeat(
  pause: number,
  signal: AbortSignal,
  work: () => Promise<unknown>,
  onFailure: (error: unknown) => void,
): Promise<void> {
  while (!signal.aborted) {
    await work().catch(onFailure);
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}
