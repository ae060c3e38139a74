import type { FastifyInstance, FastifyRequest } from 'fastify';
import { execute, parse, validate, type DocumentNode, type GraphQLSchema } from 'graphql';
import { z } from 'zod';
import { invalidInput, packageNotFound, quote, versionNotFound } from '../../base/errors';
import type { Registry } from '../../core/registry';
import { callerKeyOf, type Context } from '../../core/schema/context';
import { createAnonymousContext, createContext } from '../http/context';
import { AnswerCache, negotiate } from './answer-cache';
import type { Exchange, Route, Variables } from './route';

const NO_BODY = z.strictObject({});

export function serveRest(server: FastifyInstance, registry: Registry, schema: GraphQLSchema, routes: Route[]): void {
  const answers = new AnswerCache(registry.config.cacheBytes);
  for (const route of routes) {
    const document = parse(route.operation);
    const [problem] = validate(schema, document);
    if (problem) throw new Error(`${route.method} ${route.path}: ${problem.message}`);

    void server.register((scope, _options, done) => {
      if (route.body === 'multipart') leaveBodyUnread(scope);
      // An error that this handler throws goes to the server's main error handler.
      if (route.mapError)
        scope.setErrorHandler((error) => {
          throw route.mapError?.(error);
        });
      scope.route({
        method: route.method,
        url: route.path,
        config: { isProbe: route.isProbe, isNavigation: route.isNavigation },
        async handler(request, reply) {
          const context = await (route.isProbe ? createAnonymousContext : createContext)(registry, reply);
          if (route.isNavigation) context.client.origin = 'own';
          const fields = readFields(route, request);
          let result: Promise<unknown> | undefined;
          const operate = (): Promise<unknown> => (result ??= run(route, schema, document, context, fields));
          const sent = await bodyOf(route, fields, operate, { request, reply, context }, answers);
          if (route.status) void reply.code(route.status);
          if (route.contentType) void reply.type(route.contentType);
          if (route.onSent && request.method === 'GET')
            reply.raw.once('finish', () => reply.statusCode === 200 && route.onSent?.(context, fields));
          return reply.send(sent);
        },
      });
      done();
    });
  }
}

async function bodyOf(
  route: Route,
  fields: Variables,
  operate: () => Promise<unknown>,
  exchange: Exchange,
  answers: AnswerCache,
): Promise<unknown> {
  const { cache } = route;
  const { context } = exchange;
  if (cache) {
    const key = context.baseUrl + exchange.request.url;
    const kept = await answers.get(key, await cache.revision(context, fields), async (willCache) =>
      cache.prepare(await operate(), context, willCache),
    );
    if (kept) return negotiate(kept, exchange);
  }
  const answer = await operate();
  return route.send ? route.send(answer, exchange) : answer;
}

function leaveBodyUnread(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (_request, _body, done) => done(null));
}

function readFields({ query, body, variables }: Route, request: FastifyRequest): Variables {
  const fields: Variables = {};
  if (query) Object.assign(fields, checked('query', query, request.query));
  const hasBody = request.body !== undefined && request.body !== null;
  if (body !== 'multipart' && (body || hasBody)) Object.assign(fields, checked('body', body ?? NO_BODY, request.body));
  Object.assign(fields, request.params);
  return Object.assign(fields, variables?.(fields));
}

function checked(part: string, shape: z.ZodObject, value: unknown): Variables {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const unknown = result.error.issues.find((issue) => issue.code === 'unrecognized_keys');
  if (unknown) {
    const known = Object.keys(shape.shape).join(', ') || 'none';
    throw invalidInput(`The ${part} has the unknown field ${quote(unknown.keys[0] ?? '')}. Its fields are: ${known}.`);
  }
  const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
  const subject = path.length > 0 ? `The field ${quote(path.join('.'))}` : `The ${part}`;
  throw invalidInput(`${subject} is not valid: ${message.replace(/^Invalid \w+: /, '')}.`);
}

async function run(
  route: Route,
  schema: GraphQLSchema,
  document: DocumentNode,
  context: Context,
  fields: Variables,
): Promise<unknown> {
  const { data, errors } = await execute({
    schema,
    document,
    operationName: route.choose?.(fields),
    // Slow reads wait in the caller's own queue, so that they cannot delay the reads of other callers.
    contextValue: { ...context, db: context.db.withMeter((statement) => statement({ owner: callerKeyOf(context) })) },
    variableValues: { ...fields, input: fields },
  });
  const [error] = errors ?? [];
  if (error) throw error.path ? (error.originalError ?? error) : invalidInput(error.message);

  let found: unknown = data;
  for (const step of route.at?.split('.') ?? []) {
    found = (found as Variables)[step];
    if (found !== null) continue;
    const name = String(fields.package);
    throw step === 'version' ? versionNotFound(name, String(fields.version)) : packageNotFound(name);
  }
  return route.answer.parse(found);
}
