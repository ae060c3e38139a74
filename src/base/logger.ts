import { isatty } from 'node:tty';
import pino, { type Logger } from 'pino';
import { toOneLine } from './text';
import { MIB } from './units';

export type { Logger };

/**
 * Logs to stderr, so that stdout is free for a command's output. Writes readable lines to a terminal, and JSON
 * otherwise.
 */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      ...(isatty(2) && { base: null, hooks: { streamWrite: toReadableLine } }),
    },
    // A full disk must not crash the server. Lines that cannot be written are buffered, up to `maxLength`.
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

// Log only these fields, because a database error also carries its statement's parameters, which can include hashes.
function describeError(error: Error): object {
  const { name, message, stack, cause } = error;
  return { name, message, stack, cause: cause ? describeError(cause as Error) : undefined };
}
