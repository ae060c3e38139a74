import {
  useInfiniteQuery,
  useMutation,
  useQuery,
  useQueryClient,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { TypedDocumentString } from '../generated/graphql';
import { request } from './request';

const POLL_INTERVAL = 1500;

/** Runs a query. While `isBusy` says that the server is still working on the result, the query is polled. */
export function useData<Result, Variables, Picked>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
  pick: (result: Result) => Picked,
  isBusy?: (picked: Picked) => boolean,
): UseQueryResult<Picked> {
  return useQuery({
    queryKey: [operation.toString(), variables],
    queryFn: async () => pick(await request(operation, variables)),
    refetchInterval: ({ state: { data } }) => (data !== undefined && isBusy?.(data) ? POLL_INTERVAL : false),
  });
}

/** For data that many components read. It is loaded once per page, and again after a mutation or a change of window. */
export function useSharedData<Result, Picked>(
  operation: TypedDocumentString<Result, Record<string, never>>,
  pick: (result: Result) => Picked,
): UseQueryResult<Picked> {
  return useQuery({
    queryKey: [operation.toString()],
    queryFn: async () => pick(await request(operation)),
    refetchOnMount: false,
    retryOnMount: false,
  });
}

interface Connection<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

/** Loads a GraphQL connection one page at a time. The operation must take an `$after` variable. */
export function useList<Result, Variables, Node>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
  pick: (result: Result) => Connection<Node>,
  isBusy?: 'always' | ((node: Node) => boolean),
): UseInfiniteQueryResult<Node[]> {
  return useInfiniteQuery({
    queryKey: [operation.toString(), variables],
    queryFn: async ({ pageParam }) => pick(await request(operation, { ...variables, after: pageParam || null })),
    initialPageParam: '',
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
    select: ({ pages }) => pages.flatMap(({ nodes }) => nodes),
    refetchInterval: ({ state: { data } }) =>
      isBusy === 'always' || (isBusy && data?.pages.some(({ nodes }) => nodes.some(isBusy))) ? POLL_INTERVAL : false,
  });
}

/** Runs a mutation. If it succeeds, all data on the page is reloaded. */
export function useAction<Argument = void>(
  action: (argument: Argument) => Promise<unknown>,
): UseMutationResult<unknown, Error, Argument> {
  const client = useQueryClient();
  return useMutation({ mutationFn: action, onSuccess: () => client.invalidateQueries() });
}

export const isInProgress = ({ status }: { status: string }): boolean => status === 'PENDING' || status === 'RUNNING';
