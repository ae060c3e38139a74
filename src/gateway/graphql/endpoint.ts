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
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema } from 'graphql';
import { unique } from '../../base/collections';
import { ERRORS, invalidInput, messageOf, type AppError } from '../../base/errors';
import { classifyFailure, explainFailure } from '../../base/failures';
import type { Registry } from '../../core/registry';
import type { Context } from '../../core/schema/context';
import { createContext } from '../http/context';
import { beginFailure } from '../http/failures';
import { checkLimits, MAX_TOKENS } from './limits';

const toGraphqlError = ({ code, message }: AppError, requestId?: string): GraphQLFormattedError => ({
  message,
  extensions: { code: ERRORS[code].graphqlCode, requestId },
});

/** What a resolver threw. Null for Apollo's own account of a request that it could not run. */
function causeOf(error: unknown): unknown {
  if (!(error instanceof GraphQLError)) return error;
  return error.path || error.extensions.code === 'INTERNAL_SERVER_ERROR' ? (error.originalError ?? error) : null;
}

const pubgatePlugin: ApolloServerPlugin<Context> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ schema, document, operation, request }) {
        try {
          if (operation) checkLimits(schema, document, operation, request.variables);
          return Promise.resolve();
        } catch (error) {
          throw new GraphQLError(messageOf(error), { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });
        }
      },
      willSendResponse({ errors = [], response, contextValue: { log, client } }) {
        const failures = unique(errors.map(causeOf)).flatMap((cause) => (cause ? [explainFailure(cause, log)] : []));
        if (failures.some(({ code }) => code === 'Unavailable')) response.http.status = 503;
        const shown = response.body.kind === 'single' ? response.body.singleResult.errors : [];
        for (const { extensions = {} } of shown ?? []) extensions.requestId = client.requestId;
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
    persistedQueries: false,
    stopOnTerminationSignals: false,
    // Every mutation checks the Origin itself, which lets a plain `curl -d` through.
    csrfPrevention: false,
    parseOptions: { maxTokens: MAX_TOKENS },
    formatError(formatted, error) {
      const message = formatted.message.replace(/^Maximum call stack.*/, 'The document is nested too deeply.');
      return { ...formatted, ...toGraphqlError(classifyFailure(causeOf(error) ?? invalidInput(message))) };
    },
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
      const context = await createContext(registry, reply);
      return fastifyApolloHandler(apollo, { context: () => Promise.resolve(context) }).call(this, request, reply);
    },
    errorHandler(error, request, reply) {
      void reply.send({ errors: [toGraphqlError(beginFailure(reply, error), request.id)] });
    },
  });
}
