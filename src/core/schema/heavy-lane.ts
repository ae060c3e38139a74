import { RateLimitError } from '../../base/errors';
import { SECOND } from '../../base/units';
import { Slots } from '../../base/slots';

const MAX_WAITING = 32;

const refusal = (): Error => new RateLimitError(`The limit of ${MAX_WAITING} waiting large requests is reached.`, 5 * SECOND);

const ofCaller = new Slots(1, refusal, MAX_WAITING);
const ofNode = new Slots(2, refusal, MAX_WAITING);

/** Large requests go on two at a time, so that their memory does not add up, and no caller takes both places. */
export async function enterHeavyLane(caller: string): Promise<() => void> {
  const releaseOwn = await ofCaller.take(caller);
  try {
    const release = await ofNode.take();
    return () => [release, releaseOwn].forEach((each) => each());
  } catch (error) {
    releaseOwn();
    throw error;
  }
}
