import type { TypedDocumentString } from '../generated/graphql';

/** The server's base path, without a trailing slash. It comes from the <base> that the server adds to the page. */
export const BASE_PATH = new URL(document.baseURI).pathname.replace(/\/$/, '');

class ApiError extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

interface GraphQLResponse<Result> {
  data: Result;
  errors?: { message: string; path?: string[]; extensions?: { code?: string } }[];
}

/** The console loads all its data through this function. A failure is thrown with the server's error message. */
export async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables?: NoInfer<Variables>,
): Promise<Result> {
  const body = JSON.stringify({ query: operation.toString(), variables });
  const answer = await fetch('graphql', { method: 'POST', headers: { 'content-type': 'application/json' }, body })
    .then((response) => response.json() as Promise<GraphQLResponse<Result>>)
    .catch(() => Promise.reject(new ApiError('The server cannot be reached. Check your connection, and try again.')));
  // Guests and anonymous visitors may not see uploaders. That error is ignored, so that the rest is still shown.
  const error = answer.errors?.find(
    ({ path, extensions }) =>
      path?.at(-1) !== 'uploaders' || !['UNAUTHENTICATED', 'FORBIDDEN'].includes(extensions?.code ?? ''),
  );
  if (error) throw new ApiError(error.message, error.extensions?.code);
  return answer.data;
}

export const needsSignIn = (error: unknown): boolean => error instanceof ApiError && error.code === 'UNAUTHENTICATED';

export const isForbidden = (error: unknown): boolean => error instanceof ApiError && error.code === 'FORBIDDEN';

/** Throws a "not found" error for null, which the API returns for something that is unknown or deleted. */
export function found<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined)
    throw new ApiError(`${what} was not found. It may have been deleted.`, 'NOT_FOUND');
  return value;
}
