import {
  getOperationAST,
  GraphQLError,
  OperationTypeNode,
  parse,
  specifiedRules,
  subscribe,
  validate,
  type ExecutionArgs,
  type GraphQLSchema,
} from 'graphql';
import { makeServer, type Server as Protocol, type SubscribePayload } from 'graphql-ws';
import { invalidInput, messageOf, RateLimitError } from '../../base/errors';
import { explainFailure } from '../../base/failures';
import { SECOND } from '../../base/units';
import type { Registry } from '../../core/registry';
import type { Context } from '../../core/schema/context';
import { checkDocumentSize, validationCostRule } from './document-limits';
import { formatError, toGraphqlError } from './errors';
import { checkLimits } from './limits';

const MAX_SUBSCRIPTIONS_PER_SOCKET = 10;
/** This is lower than for other operations, because a subscription has few fields to ask for. */
const MAX_TOKENS = 1000;

/** The interface that the WebSocket transport provides for one connection. */
export interface Connection {
  /** From `connectionParams`. */
  authorization?: string;
  /** Throws unless the credential is still valid. */
  authenticate(): Promise<Context>;
  close(code: number, reason: string): void;
}

function prepare(
  schema: GraphQLSchema,
  { query, operationName, variables }: SubscribePayload,
): ExecutionArgs | readonly GraphQLError[] {
  checkDocumentSize(query);
  const document = parse(query, { maxTokens: MAX_TOKENS });
  const problems = validate(schema, document, [validationCostRule, ...specifiedRules]);
  if (problems.length > 0) return problems;
  const operation = getOperationAST(document, operationName);
  if (operation?.operation !== OperationTypeNode.SUBSCRIPTION)
    throw invalidInput('A socket takes only subscriptions. POST other operations to this URL.');
  checkLimits(schema, document, operation, variables ?? undefined);
  return { schema, document, operationName, variableValues: variables };
}

/** Implements the graphql-ws protocol. It bypasses Apollo, so it applies the limits and the error format itself. */
export function subscriptionProtocol(schema: GraphQLSchema, { log }: Registry): Protocol<Connection> {
  return makeServer<Record<string, unknown>, Connection>({
    connectionInitWaitTimeout: 5 * SECOND,
    async onConnect({ extra: connection, connectionParams }) {
      const authorization = connectionParams?.authorization ?? connectionParams?.Authorization;
      try {
        if (typeof authorization === 'string') connection.authorization = authorization;
        await connection.authenticate();
        return true;
      } catch (error) {
        const { code, message } = explainFailure(error, log);
        // Clients reconnect after close code 1013, but not after 4403.
        connection.close(/^(Unavailable|RateLimitExceeded|InternalError)$/.test(code) ? 1013 : 4403, message);
        return false;
      }
    },
    async onSubscribe({ extra: connection, subscriptions }, _id, payload) {
      try {
        if (Object.keys(subscriptions).length > MAX_SUBSCRIPTIONS_PER_SOCKET)
          throw new RateLimitError(
            `This socket has reached the limit of ${MAX_SUBSCRIPTIONS_PER_SOCKET} subscriptions. End a subscription first.`,
            SECOND,
          );
        const contextValue = await connection.authenticate();
        const prepared = prepare(schema, payload);
        return 'document' in prepared ? { ...prepared, contextValue } : prepared;
      } catch (error) {
        return [
          error instanceof GraphQLError ? error : new GraphQLError(messageOf(error), { originalError: error as Error }),
        ];
      }
    },
    // Send a refusal as an `error` message. By default it would be sent as the subscription's only result.
    async subscribe(args) {
      const result = await subscribe(args);
      const [error] = ('errors' in result && result.errors) || [];
      return error
        ? { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error.originalError ?? error) }) }
        : result;
    },
    onError: (_context, _id, _payload, errors) =>
      errors.map((error) =>
        error.originalError && !(error.originalError instanceof GraphQLError)
          ? toGraphqlError(explainFailure(error.originalError, log))
          : formatError(error.toJSON(), error),
      ),
  });
}
