import { printable } from './printable';

/** Every way a request can fail, keyed by its REST code. */
export const ERRORS = {
  InvalidInput: { status: 400, graphqlCode: 'BAD_USER_INPUT' },
  PackageRejected: { status: 400, graphqlCode: 'BAD_USER_INPUT' },
  MissingAuthentication: { status: 401, graphqlCode: 'UNAUTHENTICATED' },
  InsufficientPermissions: { status: 403, graphqlCode: 'FORBIDDEN' },
  NotFound: { status: 404, graphqlCode: 'NOT_FOUND' },
  Conflict: { status: 409, graphqlCode: 'CONFLICT' },
  PayloadTooLarge: { status: 413, graphqlCode: 'BAD_USER_INPUT' },
  RateLimitExceeded: { status: 429, graphqlCode: 'RATE_LIMITED' },
  Blocked: { status: 451, graphqlCode: 'FORBIDDEN' },
  InternalError: { status: 500, graphqlCode: 'INTERNAL_SERVER_ERROR' },
  Unavailable: { status: 503, graphqlCode: 'UNAVAILABLE' },
} as const;

export type ErrorCode = keyof typeof ERRORS;

/**
 * An error whose message is written for the caller: it says what happened and what to do. The message may be shown in a
 * terminal, so it is escaped to one printable line. Pass an array for several lines.
 */
export class AppError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string | string[],
    cause?: unknown,
  ) {
    const lines = [message].flat().map((line) => printable(line));
    super(lines.join('\n  '), { cause });
  }
}

/** An HTTP 429 error that tells the caller how long to wait. */
export class RateLimitError extends AppError {
  readonly retryAfterSeconds: number;

  constructor(message: string, waitMilliseconds: number) {
    super('RateLimitExceeded', message);
    this.retryAfterSeconds = Math.max(1, Math.ceil(waitMilliseconds / 1000));
  }
}

const withCode =
  (code: ErrorCode) =>
  (message: string, cause?: unknown): AppError =>
    new AppError(code, message, cause);

export const invalidInput = withCode('InvalidInput');
export const packageRejected = withCode('PackageRejected');
export const unauthenticated = withCode('MissingAuthentication');
export const forbidden = withCode('InsufficientPermissions');
export const notFound = withCode('NotFound');
export const conflict = withCode('Conflict');
export const tooLarge = withCode('PayloadTooLarge');
export const unavailable = withCode('Unavailable');

/** Quotes user input for an error message. The result is one line, and long input is truncated. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 100 ? `${text.slice(0, 100)}...` : text));
}

export const packageNotFound = (name: string): AppError =>
  notFound(`Package ${quote(name)} was not found. Check the name and the hosted URL.`);

export const versionNotFound = (name: string, version: string): AppError =>
  notFound(`Package ${quote(name)} has no version ${quote(version)}.`);

export const publisherNotFound = (id: string): AppError =>
  notFound(`Publisher ${quote(id)} was not found. A server admin can create it.`);

/** Reads a property of something thrown, which can be any value. */
function propertyOf(error: unknown, name: string): string | undefined {
  const value: unknown = Reflect.get(Object(error), name);
  return typeof value === 'string' ? value : undefined;
}

/** The `code` that Node and the database drivers put on their errors, or the empty string. */
export const codeOf = (error: unknown): string => propertyOf(error, 'code') ?? '';

export const messageOf = (error: unknown): string => propertyOf(error, 'message') || codeOf(error) || String(error);
