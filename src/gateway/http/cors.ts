import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../../base/config';
import { forbidden, quote } from '../../base/errors';
import { varyBy } from './negotiation';

const EXPOSED = 'etag, location, retry-after, www-authenticate, x-request-id';

/** An origin named in PUBGATE_CORS_ORIGINS is trusted like the server's own. With `*`, pages can only use tokens. */
export const isNamedOrigin = ({ corsOrigins }: Config, origin: string): boolean =>
  origin !== '*' && corsOrigins.includes(origin);

/** Sets the CORS headers that let the calling page read the response, if its origin is allowed. */
export function allowOrigin(config: Config, reply: FastifyReply): void {
  if (config.corsOrigins.length === 0) return;
  varyBy(reply, 'origin');
  const { origin } = reply.request.headers;
  if (origin === undefined) return;
  // With `*`, a browser hides the response to any request that carried a cookie.
  const isNamed = isNamedOrigin(config, origin);
  if (!isNamed && !config.corsOrigins.includes('*')) return;
  void reply.headers({
    'access-control-allow-origin': isNamed ? origin : '*',
    'access-control-expose-headers': EXPOSED,
    ...(isNamed && { 'access-control-allow-credentials': 'true' }),
  });
}

/** Answers the CORS preflight request that a browser makes before it sends a token to another origin. */
export function answerPreflight({ headers }: FastifyRequest, reply: FastifyReply): void {
  if (headers.origin === undefined) return reply.callNotFound();
  if (!reply.hasHeader('access-control-allow-origin'))
    throw forbidden(
      `Pages from ${quote(headers.origin)} may not call this server. Add that origin to PUBGATE_CORS_ORIGINS.`,
    );
  varyBy(reply, 'access-control-request-headers');
  void reply
    .code(204)
    .headers({
      'access-control-allow-methods': 'GET, HEAD, POST, PUT, DELETE',
      // Allow any request header. Clients add their own, for example for tracing, and none of these grants access.
      'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
      'access-control-max-age': 600,
    })
    .send();
}
