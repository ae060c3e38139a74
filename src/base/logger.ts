import { isatty } from 'node:tty';
import pino, { type Logger } from 'pino';
import { toOneLine } from './text';
import { MIB } from './units';

export type { Logger };

/** Writes to stderr, which leaves stdout to a command's own output: readable lines on a terminal, and else JSON. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      ...(isatty(2) && { base: null, hooks: { streamWrite: toReadableLine } }),
    },
    // A log on a full disk must not end the server. What cannot be written waits, up to a bound.
    pino.destination({ dest: 2, sync: true, maxLength: MIB }).on('error', () => undefined),
  );
}

interface LoggedError {
  message?: string;
  stack?: string;
  cause?: LoggedError;
}

type Entry = { time: string; level: string; msg?: string; err?: LoggedError } & Record<string, unknown>;

function toReadableLine(json: string): string {
  const { time, level, msg = '', err, ...fields } = JSON.parse(json) as Entry;
  const shown = (value: unknown): string =>
    typeof value === 'string' && /^[^\s"]+$/.test(value) ? value : JSON.stringify(value);
  const details = Object.entries(fields).map(([name, value]) => `${name}=${shown(value)}`);
  const head = `${new Date(time).toTimeString().slice(0, 8)} ${level.toUpperCase().padEnd(5)}`;
  const lines = [`${head} ${toOneLine([msg, ...details].join(' '))}`];
  for (let error = err; error; error = error.cause) {
    const text = (level === 'error' ? error.stack : undefined) ?? error.message ?? '';
    lines.push(...text.split('\n').map((line) => `    ${toOneLine(line)}`));
  }
  return `${lines.join('\n')}\n`;
}

// Only these fields: a database error also carries its statement's parameters, hashes among them.
function describeError(error: Error): object {
  const { name, message, stack, cause } = error;
  return { name, message, stack, cause: cause ? describeError(cause as Error) : undefined };
}
