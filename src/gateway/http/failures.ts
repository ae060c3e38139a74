import type { FastifyReply } from 'fastify';
import { codeOf, ERRORS, invalidInput, messageOf, RateLimitError, tooLarge, type AppError } from '../../base/errors';
import { explainFailure } from '../../base/failures';
import type { Logger } from '../../base/logger';
import { formatSize } from '../../base/units';
import { MAX_JSON_BYTES } from './json-body';

function fromFramework(error: unknown): unknown {
  if (codeOf(error) === 'FST_ERR_CTP_BODY_TOO_LARGE')
    return tooLarge(`The body is larger than ${formatSize(MAX_JSON_BYTES)}.`);
  // Fastify and its plugins mark client errors with a 4xx `statusCode`.
  const { statusCode = 500 } = Object(error) as { statusCode?: number };
  const isCallersFault = statusCode >= 400 && statusCode < 500;
  return isCallersFault ? invalidInput(`The request is malformed: ${messageOf(error).slice(0, 200)}.`) : error;
}

/**
 * Builds the `WWW-Authenticate` header. For a 401 or a 403, `dart pub` shows only this header's message, and shows
 * nothing if the syntax is invalid.
 */
function challenge(message: string): string {
  const text = message.replaceAll('"', "'").replace(/[^ -~]|\\/g, '?');
  return `Bearer realm="pub", message="${text.slice(0, 1024)}"`;
}

/** Sets a failure's status and headers. The body is left to the caller, since it differs by protocol. */
export function beginFailure(reply: FastifyReply, error: unknown): AppError {
  const failure = explainFailure(fromFramework(error), reply.log as Logger);
  const { status } = ERRORS[failure.code];
  void reply.code(status).type('application/json; charset=utf-8');
  if (status === 401 || status === 403) void reply.header('www-authenticate', challenge(failure.message));
  // When a download fails, `dart pub` shows this phrase and the package's name, but not the body.
  if (failure.code === 'Blocked') reply.raw.statusMessage = 'Blocked on this server by PUBGATE_UPSTREAM_BLOCK';
  if (failure instanceof RateLimitError) void reply.header('retry-after', failure.retryAfterSeconds);
  return failure;
}

export function sendFailure(reply: FastifyReply, error: unknown): void {
  const { code, message } = beginFailure(reply, error);
  void reply.send({ error: { code, message, requestId: reply.request.id } });
}
