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
import { ownTurn } from '../../base/turns';
import { KIB } from '../../base/units';
import type { Registry } from '../../core/registry';
import { Budget } from '../../core/schema/budget';
import { callerKeyOf, type Context } from '../../core/schema/context';
import { createContext } from '../http/context';
import { beginFailure } from '../http/failures';
import { acceptsType } from '../http/negotiation';
import { documentCache, persistedQueryCache } from './caches';
import { checkDocumentSize, MAX_TOKENS, validationCostRule } from './document-limits';
import { causeOf, formatError, toGraphqlError } from './errors';
import { compilingGateway } from './executor';
import { LARGE_ANSWER, sendLargeAnswer } from './large-answer';
import { checkLimits } from './limits';

const LONG_DOCUMENT = 2 * KIB;
const GRAPHQL_RESPONSE = 'application/graphql-response+json';

interface GraphqlContext extends Context {
  budget: Budget;
  /** Takes a large result, which is then sent in place of Apollo's text. */
  keepLarge(result: object): void;
}

function withMutationsDone(refusal: Error, keys: string[]): Error {
  if (keys.length === 0) return refusal;
  const done = `The mutations up to and including ${quote(keys.at(-1) ?? '')} have run, and stay done.`;
  return Object.assign(refusal, { message: `${refusal.message} ${done}` });
}

const pubgatePlugin: ApolloServerPlugin<GraphqlContext> = {
  requestDidStart: () =>
    Promise.resolve({
      async didResolveOperation({ schema, document, operation, request }) {
        // Validating a long document, costing it and starting it take a turn each.
        const isLong = (document.loc?.end ?? 0) > LONG_DOCUMENT;
        if (isLong) await ownTurn();
        try {
          if (operation?.operation === OperationTypeNode.SUBSCRIPTION)
            throw invalidInput('A subscription needs a WebSocket to this URL, with the graphql-ws protocol.');
          if (operation) checkLimits(schema, document, operation, request.variables);
        } catch (error) {
          throw new GraphQLError(messageOf(error), { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });
        }
        if (isLong) await ownTurn();
      },
      willSendResponse({ errors = [], response, contextValue: context }) {
        const failures = unique(errors.map(causeOf)).flatMap((cause) =>
          cause ? [explainFailure(cause, context.log)] : [],
        );
        if (failures.some(({ code }) => code === 'Unavailable')) response.http.status = 503;
        const limited = failures.find((failure) => failure instanceof RateLimitError);
        if (limited) response.http.headers.set('retry-after', String(limited.retryAfterSeconds));
        if (response.body.kind !== 'single') return Promise.resolve();

        const { errors: shown, data } = response.body.singleResult;
        for (const { extensions = {} } of shown ?? []) extensions.requestId = context.client.requestId;
        if (context.budget.answerBytes >= LARGE_ANSWER) {
          context.keepLarge({ errors: shown, data });
          response.body.singleResult = {};
        }
        return Promise.resolve();
      },
    }),
};

export async function serveGraphql(server: FastifyInstance, registry: Registry, schema: GraphQLSchema): Promise<void> {
  const apollo = new ApolloServer<GraphqlContext>({
    gateway: compilingGateway(schema),
    logger: registry.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: { cache: persistedQueryCache() },
    documentStore: documentCache(),
    validationRules: [validationCostRule],
    stopOnTerminationSignals: false,
    // Every mutation checks the Origin itself, which lets a plain `curl -d` through.
    csrfPrevention: false,
    parseOptions: { maxTokens: MAX_TOKENS },
    formatError,
    plugins: [
      pubgatePlugin,
      // These would report to Apollo's cloud, or load a page from it, if the environment said so.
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
      // Made first, so that a bad token or a lost database gets its own HTTP status.
      const base = await createContext(registry, reply);
      const text = isRecord(request.body) && typeof request.body.query === 'string' ? request.body.query : '';
      checkDocumentSize(text);
      if (text.length > LONG_DOCUMENT) await ownTurn();

      const budget = new Budget(callerKeyOf(base));
      finished(reply.raw, () => budget.close());
      let large: object | undefined;
      const keepLarge = (result: object): object => (large = result);
      const context = Object.assign(base, { budget, db: budget.meter(base.db), keepLarge });
      const execute = fastifyApolloHandler(apollo, { context: () => Promise.resolve(context) });
      const answer: unknown = await Promise.race([budget.exhausted, execute.call(this, request, reply)]);
      if (budget.isOver) throw withMutationsDone(await budget.exhausted, budget.mutationsDone);
      return large ? sendLargeAnswer(reply, large) : answer;
    },
    errorHandler(error, request, reply) {
      const failure = beginFailure(reply, error);
      // Only under this type does a client look for errors in an answer that is not a 200.
      if (acceptsType(request, GRAPHQL_RESPONSE)) void reply.type(`${GRAPHQL_RESPONSE}; charset=utf-8`);
      void reply.send({ errors: [toGraphqlError(failure, request.id)] });
    },
  });
}
