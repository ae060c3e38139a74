import { useQueryClient, type UseInfiniteQueryResult, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Redirect, useLocation } from 'wouter';
import { BASE_PATH, needsSignIn } from '../api/request';
import { useSignInPath } from './sign-in-path';

export const Loading = (): ReactNode => (
  <p className="loading" role="status">
    Loading…
  </p>
);

export const Empty = ({ children }: { children: ReactNode }): ReactNode => <p className="empty">{children}</p>;

export function Failure({ error, children }: { error: Error | null; children?: ReactNode }): ReactNode {
  const signInPath = useSignInPath();
  const [path] = useLocation();
  return (
    error && (
      <div className="banner danger" role="alert">
        <span>{error.message}</span>
        {needsSignIn(error) && !/^\/(sign-in|invitation)/.test(path) && (
          <a href={BASE_PATH + signInPath} target="_blank" rel="noreferrer">
            Sign in (opens a new tab)
          </a>
        )}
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
  const signInPath = useSignInPath();
  const client = useQueryClient();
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
  /** Wraps the items. The default is a plain list. */
  frame?: (items: ReactNode) => ReactNode;
  /** Renders one item, with its key. */
  children: (node: Node) => ReactNode;
}

const asRows = (items: ReactNode): ReactNode => <ul className="rows">{items}</ul>;

export function List<Node>({ query, empty, frame = asRows, children }: ListProps<Node>): ReactNode {
  return (
    <Loaded query={query}>
      {(nodes) => (
        <>
          {nodes.length === 0 ? <Empty>{empty}</Empty> : frame(nodes.map(children))}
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
