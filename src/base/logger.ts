import pino, { type Logger } from 'pino';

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
    pino.destination(2),
  );
}

// Only these fields: a database error also carries its statement's parameters, hashes among them.
function describeError(error: Error): object {
  const { name, message, stack, cause } = error;
  return { name, message, stack, cause: cause ? describeError(cause as Error) : undefined };
}
