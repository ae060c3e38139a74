import { finished } from 'node:stream';
import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import type { FastifyInstance } from 'fastify';
import { GraphQLError, OperationTypeNode, type GraphQLSchema } from 'graphql';
import { unique } from '../../base/collections';
import { invalidInput, messageOf, quote, RateLimitError } from '../../base/errors';
import { explainFailure } from '../../base/failures';
import { isRecord } from '../../base/text';
import { KIB, MINUTE, SECOND } from '../../base/units';
import type { Registry } from '../../core/registry';
import { Budget } from '../../core/schema/budget';
import { callerKeyOf, type Context } from '../../core/schema/context';
import { createContext } from '../http/context';
import { beginFailure } from '../http/failures';
import { acceptsType } from '../http/negotiation';
import { documentCache, persistedQueryCache } from './caches';
import { checkDocumentSize, MAX_TOKENS, validationCostRule } from './document-limits';
import { causeOf, formatError, toGraphqlError } from './errors';
import { checkLimits } from './limits';

/**
 * Sending has time limits, because a large request blocks other large requests until the client has read the response.
 */
const MAX_SENDING_TIME = MINUTE;
const MAX_IDLE_TIME = 10 * SECOND;
const LARGE_ANSWER = 512 * KIB;
const GRAPHQL_RESPONSE = 'application/graphql-response+json';

function withMutationsDone(refusal: Error, lastMutation?: string): Error {
  if (lastMutation === undefined) return refusal;
  const done = `The mutations up to and including ${quote(lastMutation)} have run, and their changes are saved.`;
  return Object.assign(refusal, { message: `${refusal.message} ${done}` });
}

const pubgatePlugin: ApolloServerPlugin<Context> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ schema, document, operation, request }) {
        try {
          if (operation?.operation === OperationTypeNode.SUBSCRIPTION)
            throw invalidInput('A subscription needs a WebSocket to this URL, with the graphql-ws protocol.');
          if (operation) checkLimits(schema, document, operation, request.variables);
        } catch (error) {
          throw new GraphQLError(messageOf(error), { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });
        }
        return Promise.resolve();
      },
      willSendResponse({ errors = [], response, contextValue: context }) {
        const failures = unique(errors.map(causeOf)).flatMap((cause) =>
          cause ? [explainFailure(cause, context.log)] : [],
        );
        if (failures.some(({ code }) => code === 'Unavailable')) response.http.status = 503;
        const limited = failures.find((failure) => failure instanceof RateLimitError);
        if (limited) response.http.headers.set('retry-after', String(limited.retryAfterSeconds));
        const shown = response.body.kind === 'single' ? response.body.singleResult.errors : [];
        for (const { extensions = {} } of shown ?? []) extensions.requestId = context.client.requestId;
        return Promise.resolve();
      },
    }),
};

export async function serveGraphql(server: FastifyInstance, registry: Registry, schema: GraphQLSchema): Promise<void> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: registry.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: { cache: persistedQueryCache() },
    documentStore: documentCache(),
    validationRules: [validationCostRule],
    stopOnTerminationSignals: false,
    // Every mutation checks the `Origin` header itself. Unlike Apollo's check, this allows a plain `curl -d`.
    csrfPrevention: false,
    parseOptions: { maxTokens: MAX_TOKENS },
    formatError,
    plugins: [
      pubgatePlugin,
      // Environment variables could otherwise make these plugins report to Apollo's cloud or load a page from it.
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  server.addHook('onClose', () => apollo.stop());

  server.route({
    method: ['GET', 'POST'],
    url: '/graphql',
    async handler(request, reply) {
      // Create the context before Apollo runs, so that a bad token or a database outage gets its own HTTP status.
      const context = await createContext(registry, reply);
      const text = isRecord(request.body) && typeof request.body.query === 'string' ? request.body.query : '';
      checkDocumentSize(text);
      const budget = new Budget(registry, callerKeyOf(context));
      finished(reply.raw, () => budget.close());
      Object.assign(context, { budget, db: registry.db.withMeter(budget.meter) });
      const execute = fastifyApolloHandler(apollo, { context: () => Promise.resolve(context) });
      const answer: unknown = await Promise.race([budget.aborted, execute.call(this, request, reply)]);
      if (budget.refusal) throw withMutationsDone(budget.refusal, budget.lastMutation);
      if (budget.spent.answerBytes >= LARGE_ANSWER) {
        const cutOff = setTimeout(() => reply.raw.destroy(), MAX_SENDING_TIME).unref();
        reply.raw.setTimeout(MAX_IDLE_TIME).once('close', () => clearTimeout(cutOff));
      }
      return answer;
    },
    errorHandler(error, request, reply) {
      const failure = beginFailure(reply, error);
      // Clients look for GraphQL errors in a non-200 response only if it has this content type.
      if (acceptsType(request, GRAPHQL_RESPONSE)) void reply.type(`${GRAPHQL_RESPONSE}; charset=utf-8`);
      void reply.send({ errors: [toGraphqlError(failure, request.id)] });
    },
  });
}
