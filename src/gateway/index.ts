import type { FastifyInstance } from 'fastify';
import type { Registry } from '../core/registry';
import { serveGraphql } from './graphql/endpoint';
import { createSchema } from './graphql/schema';
import { serveSubscriptions } from './graphql/sockets';
import { servePages } from './http/pages';
import { createHttpServer } from './http/server';
import { serveRest } from './rest/adapter';
import { ROUTES } from './rest/routes';

/** Creates a server with GraphQL, subscriptions, REST and the web pages. The server is not listening yet. */
export async function createGateway(registry: Registry): Promise<FastifyInstance> {
  const schema = createSchema();
  const server = createHttpServer(registry);
  await serveGraphql(server, registry, schema);
  serveSubscriptions(server, registry, schema);
  serveRest(server, registry, schema, ROUTES);
  await servePages(server, registry.config);
  return server;
}
