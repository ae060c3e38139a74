import pino, { type Logger } from 'pino';
import { MIB } from './units';

export type { Logger };

/** JSON lines on stderr, which leaves stdout to a command's own output. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    // A log on a full disk must not end the server. What cannot be written waits, up to a bound.
    pino.destination({ dest: 2, sync: true, maxLength: MIB }).on('error', () => undefined),
  );
}

// Only these fields: a database error also carries its statement's parameters, hashes among them.
function describeError(error: Error): object {
  const { name, message, stack, cause } = error;
  return { name, message, stack, cause: cause ? describeError(cause as Error) : undefined };
}
