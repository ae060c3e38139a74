import { useQueryClient, type UseInfiniteQueryResult, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Redirect } from 'wouter';
import { needsSignIn } from '../api/request';
import { useSignInPath } from './sign-in-path';

export const Loading = (): ReactNode => (
  <p className="loading" role="status">
    Loading…
  </p>
);

export const Empty = ({ children }: { children: ReactNode }): ReactNode => <p className="empty">{children}</p>;

export function Failure({ error, children }: { error: Error | null; children?: ReactNode }): ReactNode {
  return (
    error && (
      <div className="banner danger" role="alert">
        <span>{error.message}</span>
        {children}
      </div>
    )
  );
}

type Query<Data> = UseQueryResult<Data> | UseInfiniteQueryResult<Data>;

/** Shows a query's data, or its loading or error state. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Query<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const [signInPath, client] = [useSignInPath(), useQueryClient()];
  if (needsSignIn(query.error)) return <Redirect href={signInPath} replace />;
  if (query.isError)
    return (
      <Failure error={query.error}>
        <button onClick={() => void client.invalidateQueries()}>Try again</button>
      </Failure>
    );
  return query.isPending ? <Loading /> : children(query.data);
}

interface ListProps<Node> {
  query: UseInfiniteQueryResult<Node[]>;
  empty: ReactNode;
  className?: string;
  /** Renders one `li`, with its key. */
  children: (node: Node) => ReactNode;
}

export function List<Node>({ query, empty, className = 'rows', children }: ListProps<Node>): ReactNode {
  return (
    <Loaded query={query}>
      {(nodes) => (
        <>
          {nodes.length === 0 ? <Empty>{empty}</Empty> : <ul className={className}>{nodes.map(children)}</ul>}
          {query.hasNextPage && (
            <button disabled={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
              Show more
            </button>
          )}
        </>
      )}
    </Loaded>
  );
}
