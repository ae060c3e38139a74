import type { Progress } from '../base/progress';
import { SECOND } from '../base/units';

const ERASE_LINE = '\x1b[K';

/**
 * Reports progress on stderr. A terminal gets one line per step, updated in place. Other output, such as a cron log,
 * gets about one plain line per second.
 */
export function createProgress(): Progress {
  const { isTTY } = process.stderr;
  const pause = isTTY ? SECOND / 10 : SECOND;
  let last = { step: '', time: 0 };
  return (step, done, total) => {
    const isLast = done === total;
    if (step === last.step && !isLast && Date.now() - last.time < pause) return;
    last = { step, time: Date.now() };
    // `done` can exceed `total` if the registry grows during the step.
    const line = `${step}: ${done} of ${Math.max(done, total)}`;
    process.stderr.write(isTTY ? `${line}${ERASE_LINE}${isLast ? '\n' : '\r'}` : `${line}\n`);
  };
}
