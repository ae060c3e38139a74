import type { TypedDocumentString } from '../generated/graphql';

/** The path that the server lives under, without a trailing slash. It sets the page's <base>. */
export const BASE_PATH = new URL(document.baseURI).pathname.replace(/\/$/, '');

class ApiError extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

interface Answer<Result> {
  data: Result;
  errors?: { message: string; path?: string[]; extensions?: { code?: string } }[];
}

/** The console's only way to its data. It throws the server's own message. */
export async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables?: NoInfer<Variables>,
): Promise<Result> {
  const body = JSON.stringify({ query: operation.toString(), variables });
  const answer = await fetch('graphql', { method: 'POST', headers: { 'content-type': 'application/json' }, body })
    .then((response) => response.json() as Promise<Answer<Result>>)
    .catch(() => Promise.reject(new ApiError('The server cannot be reached. Check your connection, and try again.')));
  // A visitor is shown no names of people, and the rest all the same.
  const error = answer.errors?.find(
    ({ path, extensions }) => path?.at(-1) !== 'uploaders' || extensions?.code !== 'UNAUTHENTICATED',
  );
  if (error) throw new ApiError(error.message, error.extensions?.code);
  return answer.data;
}

export const needsSignIn = (error: unknown): boolean => error instanceof ApiError && error.code === 'UNAUTHENTICATED';

export const isForbidden = (error: unknown): boolean => error instanceof ApiError && error.code === 'FORBIDDEN';

/** For what the schema gives as null when it is unknown or deleted. */
export function found<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined)
    throw new ApiError(`${what} was not found. It may have been deleted.`, 'NOT_FOUND');
  return value;
}
