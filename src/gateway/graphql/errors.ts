import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { AppError, ERRORS, invalidInput } from '../../base/errors';
import { classifyFailure } from '../../base/failures';

export const toGraphqlError = ({ code, message }: AppError, requestId?: string): GraphQLFormattedError => ({
  message,
  extensions: { code: ERRORS[code].graphqlCode, requestId },
});

/** What a resolver threw. Null for Apollo's own account of a request that it could not run. */
export function causeOf(error: unknown): unknown {
  if (!(error instanceof GraphQLError)) return error;
  return error.path || error.extensions.code === 'INTERNAL_SERVER_ERROR' ? (error.originalError ?? error) : null;
}

export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  // Clients go by this code to send the query's text.
  if (formatted.extensions?.code === 'PERSISTED_QUERY_NOT_FOUND') return formatted;
  const message = formatted.message
    .replace(/^Maximum call stack.*/, 'The document is nested too deeply.')
    .replace(/^([^]{500})[^]{100,}([^]{500})$/, '$1...$2');
  return { ...formatted, ...toGraphqlError(classifyFailure(causeOf(error) ?? invalidInput(message))) };
}
