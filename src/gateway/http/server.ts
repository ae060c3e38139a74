import { randomUUID } from 'node:crypto';
import fastify, { LogController, type FastifyBaseLogger, type FastifyInstance, type FastifyRequest } from 'fastify';
import { HOUR, SECOND } from '../../base/units';
import type { Registry } from '../../core/registry';
import { basePathOf, baseUrlOf, firstSegmentOf, pathOf, withoutBasePath } from './base-url';
import { limitConnections } from './connections';
import { allowOrigin, answerPreflight } from './cors';
import { sendFailureOrPage } from './failure-pages';
import { sendFailure } from './failures';
import { MAX_JSON_BYTES, parseJsonBody } from './json-body';
import { RateLimit } from './rate-limit';
import { SelectiveRequest } from './upgrades';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route accepts any `Host` header, which a load balancer's health check needs. */
    isProbe?: boolean;
    isNavigation?: boolean;
  }
  interface FastifyInstance {
    rateLimit: RateLimit | null;
  }
}

/** Creates a server without routes, with the hooks and limits that apply to every route. */
export function createHttpServer({ config, log, metrics }: Registry): FastifyInstance {
  const basePath = basePathOf(config);
  const segments = new Set<string>();
  const loggerInstance: FastifyBaseLogger = log;
  const server = fastify({
    loggerInstance,
    http: { IncomingMessage: SelectiveRequest },
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: config.trustedProxies,
    bodyLimit: MAX_JSON_BYTES,
    requestTimeout: HOUR,
    // During shutdown, keep serving requests on connections that are still open.
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1000 },
    rewriteUrl: ({ url = '/' }) => withoutBasePath(basePath, url, segments),
    frameworkErrors: (error, _request, reply) => {
      allowOrigin(config, reply);
      sendFailure(reply, error);
    },
  });
  server.addHook('onRoute', ({ url }) => void segments.add(firstSegmentOf(url)));
  server.decorate('rateLimit', config.rateLimit > 0 ? new RateLimit(config.rateLimit) : null);

  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (_request: FastifyRequest, body: Buffer) =>
    Promise.resolve(body).then(parseJsonBody),
  );

  server.addHook('onRequest', (request, reply, done) => {
    void reply.headers({
      'x-content-type-options': 'nosniff',
      'cache-control': 'private, no-cache',
      'x-request-id': request.id,
    });
    allowOrigin(config, reply);
    // Fastify would reject a malformed `Content-Type` before the parser above could ignore it.
    const contentType = request.headers['content-type'];
    if (contentType !== undefined && !/^multipart\/form-data/i.test(contentType))
      request.headers['content-type'] = 'application/json';
    if (!request.routeOptions.config.isProbe) baseUrlOf(config, request);
    done();
  });
  limitConnections(server, config);
  server.addHook('onResponse', (request, reply, done) => {
    const { method, routeOptions } = request;
    const { statusCode: status, elapsedTime } = reply;
    metrics.requests.observe({ method, route: routeOptions.url ?? 'unknown', status }, elapsedTime / SECOND);
    const level = routeOptions.config.isProbe ? 'debug' : 'info';
    if (log.isLevelEnabled(level))
      request.log[level](
        { method, path: pathOf(request), status, ms: Math.round(elapsedTime), ip: request.ip },
        'request',
      );
    done();
  });

  server.setErrorHandler((error, _request, reply) => sendFailureOrPage(basePath, reply, error));
  server.options('*', answerPreflight);
  return server;
}
