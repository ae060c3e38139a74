import { SECOND } from '../base/units';
import type { Progress } from '../features/backup/format';

/** Plain lines on stderr, at most one a second within a step, so that they read well in a cron log too. */
export function createProgress(): Progress {
  let last = { step: '', time: 0 };
  return (step, done, total) => {
    if (step === last.step && done !== total && Date.now() - last.time < SECOND) return;
    last = { step, time: Date.now() };
    console.error(`${step}: ${done}${total === undefined ? '' : ` of ${total}`}`);
  };
}
