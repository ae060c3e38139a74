import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../../base/config';
import { forbidden, quote } from '../../base/errors';
import { varyBy } from './negotiation';

const EXPOSED = 'etag, location, retry-after, www-authenticate, x-request-id';

/** A named origin is trusted like the server's own. `*` is not: it lets pages use tokens only. */
export const isNamedOrigin = ({ corsOrigins }: Config, origin: string): boolean =>
  origin !== '*' && corsOrigins.includes(origin);

/** Lets the calling page read the answer, if its origin may. */
export function allowOrigin(config: Config, reply: FastifyReply): void {
  if (config.corsOrigins.length === 0) return;
  varyBy(reply, 'origin');
  const { origin } = reply.request.headers;
  if (origin === undefined) return;
  // A browser shows no answer under `*` to a request that carried a cookie.
  const isNamed = isNamedOrigin(config, origin);
  if (!isNamed && !config.corsOrigins.includes('*')) return;
  void reply.headers({
    'access-control-allow-origin': isNamed ? origin : '*',
    'access-control-expose-headers': EXPOSED,
    ...(isNamed && { 'access-control-allow-credentials': 'true' }),
  });
}

/** Answers the question that a browser asks before it sends a token to another origin. */
export function answerPreflight({ headers }: FastifyRequest, reply: FastifyReply): void {
  if (headers.origin === undefined) return reply.callNotFound();
  if (!reply.hasHeader('access-control-allow-origin'))
    throw forbidden(`Pages of ${quote(headers.origin)} may not call this server. Add it to PUBGATE_CORS_ORIGINS.`);
  varyBy(reply, 'access-control-request-headers');
  void reply
    .code(204)
    .headers({
      'access-control-allow-methods': 'GET, HEAD, POST, PUT, DELETE',
      // Clients add headers of their own, for tracing and the like. None of them grants anything.
      'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
      'access-control-max-age': 600,
    })
    .send();
}
