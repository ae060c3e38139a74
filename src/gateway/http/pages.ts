import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteHandlerMethod } from 'fastify';
import type { Config } from '../../base/config';
import { PROJECT_ROOT } from '../../base/project';
import { basePathOf } from './base-url';

const BUILT_PAGES = join(PROJECT_ROOT, 'dist', 'console');

export const SYMBOL_FILTER_PATH = '/documentation/-/symbol-filter.js';

const CONSOLE_PATHS = [
  '/',
  '/sign-in',
  '/invitation',
  '/packages/*',
  '/publishers',
  '/publishers/*',
  '/my',
  '/my/*',
  '/admin',
  '/admin/*',
];

const POLICY =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";
// GraphiQL's editor writes style elements, and its fonts are embedded.
const GRAPHIQL_POLICY = `${POLICY}; style-src 'self' 'unsafe-inline'; font-src 'self' data:`;

/** Serves the browser apps. They hold no data, so they need no credential. */
export async function servePages(server: FastifyInstance, config: Config): Promise<void> {
  const basePath = basePathOf(config);
  const page =
    (file: string, policy: string): RouteHandlerMethod =>
    async (_request, reply) => {
      const html = await readFile(join(BUILT_PAGES, file), 'utf8');
      return reply
        .type('text/html; charset=utf-8')
        .header('content-security-policy', policy)
        .send(html.replace('<head>', `<head><base href="${basePath}/">`));
    };

  await server.register(fastifyStatic, {
    root: join(BUILT_PAGES, 'assets'),
    preCompressed: true,
    prefix: '/assets/',
    immutable: true,
    maxAge: '1y',
  });
  server.get(SYMBOL_FILTER_PATH, async (_request, reply) =>
    reply.type('text/javascript').send(await readFile(join(__dirname, 'symbol-filter.js'))),
  );
  server.get('/graphiql', page('graphiql.html', GRAPHIQL_POLICY));
  for (const path of CONSOLE_PATHS) server.get(path, { preHandler: refuseDataPaths }, page('index.html', POLICY));
}

/** Other servers answer such as `/packages/x.json` with data. A tool that tries it must not take a page for that. */
function refuseDataPaths({ url }: FastifyRequest, reply: FastifyReply, done: () => void): void {
  if (/^\/packages\/[^?]*\.(json|ya?ml|xml|atom|tgz|gz|zip)(\?|$)/.test(url)) reply.callNotFound();
  else done();
}
