import type { Progress } from '../base/progress';
import { SECOND } from '../base/units';

const ERASE_LINE = '\x1b[K';

/** On stderr. A terminal gets one line for each step, which counts up; a cron log gets plain lines, one a second. */
export function createProgress(): Progress {
  const { isTTY } = process.stderr;
  const pause = isTTY ? SECOND / 10 : SECOND;
  let last = { step: '', time: 0 };
  return (step, done, total) => {
    const isLast = done === total;
    if (step === last.step && !isLast && Date.now() - last.time < pause) return;
    last = { step, time: Date.now() };
    // A registry that is in use can outgrow the total.
    const line = `${step}: ${done} of ${Math.max(done, total)}`;
    process.stderr.write(isTTY ? `${line}${ERASE_LINE}${isLast ? '\n' : '\r'}` : `${line}\n`);
  };
}
