import { getOperationAST, OperationTypeNode, parse } from 'graphql';
import { type Sink, type SubscribePayload } from 'graphql-ws';
import { type ComponentProps } from 'react';
import { socketClient } from '../api/socket';
import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import './style.css';
import { GraphiQL } from 'graphiql';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import examples from './examples.graphql?raw';

// The token is kept only in memory, unlike GraphiQL's headers, so that it is gone when the page is closed.
let token = '';

type Fetcher = ComponentProps<typeof GraphiQL>['fetcher'];

function isSubscription({ query, operationName }: SubscribePayload): boolean {
  try {
    return getOperationAST(parse(query), operationName)?.operation === OperationTypeNode.SUBSCRIPTION;
  } catch {
    // The query is sent over HTTP, and the server reports the syntax error.
    return false;
  }
}

const fetcher: Fetcher = (request, options) =>
  isSubscription(request) ? openSubscription(request) : post(request, options);

/** Each subscription opens its own socket, so that it uses the token that is in the field now. */
function openSubscription(request: SubscribePayload): ReturnType<Fetcher> {
  return {
    subscribe(sink: Sink<object>) {
      const client = socketClient(token ? `Bearer ${token}` : undefined, 0);
      const fail = (error: unknown): void => {
        sink.next({
          errors: Array.isArray(error)
            ? error
            : [{ message: (error as Partial<CloseEvent>).reason ?? 'The connection was lost.' }],
        });
        sink.complete();
      };
      client.subscribe(request, { next: (result) => sink.next(result), error: fail, complete: () => sink.complete() });
      return { unsubscribe: () => void client.dispose() };
    },
  } as ReturnType<Fetcher>;
}

async function post(request: { operationName?: string | null }, options?: { headers?: object }): Promise<object> {
  // The schema is public. It is fetched without the token, so that a mistyped token does not hide the documentation.
  const needsToken = token !== '' && request.operationName !== 'IntrospectionQuery';
  const response = await fetch('graphql', {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(needsToken && { authorization: `Bearer ${token}` }),
      ...options?.headers,
    },
    body: JSON.stringify(request),
  });
  return (await response.json()) as object;
}

function Explorer(): ReactNode {
  return (
    <>
      <header className="graphiql-container token-bar">
        <a href="./">Pubgate</a>
        <label htmlFor="token">Token</label>
        <input
          id="token"
          type="password"
          autoComplete="off"
          placeholder="Paste a token here. Not needed if you are signed in."
          onChange={(event) => (token = event.target.value.trim().replace(/^bearer\s+/i, ''))}
        />
      </header>
      <GraphiQL fetcher={fetcher} defaultQuery={examples} />
    </>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(<Explorer />);
