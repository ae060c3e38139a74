import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../../base/config';
import { notFound, quote } from '../../base/errors';
import { PROJECT_ROOT } from '../../base/project';
import { basePathOf, pathOf } from './base-url';
import { wantsPage } from './negotiation';

const BUILT_PAGES = join(PROJECT_ROOT, 'dist', 'console');

export const SYMBOL_FILTER_PATH = '/documentation/-/symbol-filter.js';

const CONSOLE_PATHS = [
  '/',
  '/sign-in',
  '/invitation',
  '/welcome',
  '/dependents',
  '/packages',
  '/packages/*',
  '/publishers',
  '/publishers/*',
  '/my',
  '/my/*',
  '/admin',
  '/admin/*',
];

const policyWith = (images: string): string =>
  `default-src 'self'; img-src 'self' data:${images}; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'`;
// GraphiQL's editor writes style elements, and its fonts are embedded.
const GRAPHIQL_POLICY = `${policyWith('')}; style-src 'self' 'unsafe-inline'; font-src 'self' data:`;

/** Serves the console and GraphiQL. Their files contain no registry data, so they need no credential. */
export async function servePages(server: FastifyInstance, config: Config): Promise<void> {
  const basePath = basePathOf(config);
  const page =
    (file: string, policy: string) =>
    async (_request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
      const html = await readFile(join(BUILT_PAGES, file), 'utf8');
      return reply
        .type('text/html; charset=utf-8')
        .headers({ 'content-security-policy': policy, 'referrer-policy': 'same-origin' })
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
  const consolePage = page('index.html', policyWith(config.remoteImages ? ' https: http:' : ''));
  for (const path of CONSOLE_PATHS) server.get(path, { preHandler: refuseDataPaths }, consolePage);
  server.setNotFoundHandler(async (request, reply) => {
    if (wantsPage(request) && !request.url.startsWith('/api/')) return consolePage(request, reply.code(404));
    throw notFound(`There is no route ${request.method} ${quote(pathOf(request))}.`);
  });
}

/**
 * Other pub servers return data at paths such as `/packages/x.json`. A tool that tries such a path gets a 404, so that
 * it cannot mistake the console's HTML for data.
 */
function refuseDataPaths(request: FastifyRequest, reply: FastifyReply, done: () => void): void {
  if (!wantsPage(request) && /^\/packages\/[^?]*\.(json|ya?ml|xml|atom|tgz|gz|zip)(\?|$)/.test(request.url))
    reply.callNotFound();
  else done();
}
