import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { AppError, ERRORS, invalidInput } from '../../base/errors';
import { classifyFailure } from '../../base/failures';

export const toGraphqlError = ({ code, message }: AppError, requestId?: string): GraphQLFormattedError => ({
  message,
  extensions: { code: ERRORS[code].graphqlCode, requestId },
});

/** Returns the error that a resolver threw. Returns null if Apollo itself rejected the request. */
export function causeOf(error: unknown): unknown {
  if (!(error instanceof GraphQLError)) return error;
  return error.path || error.extensions.code === 'INTERNAL_SERVER_ERROR' ? (error.originalError ?? error) : null;
}

export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  // Keep this code, because it tells the client to send the query's full text.
  if (formatted.extensions?.code === 'PERSISTED_QUERY_NOT_FOUND') return formatted;
  const message = formatted.message
    .replace(/^Maximum call stack.*/, 'The document is nested too deeply.')
    .replace(/^([^]{500})[^]{100,}([^]{500})$/, '$1...$2');
  return { ...formatted, ...toGraphqlError(classifyFailure(causeOf(error) ?? invalidInput(message))) };
}
