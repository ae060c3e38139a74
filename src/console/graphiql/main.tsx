import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import './style.css';
import { GraphiQL } from 'graphiql';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import examples from './examples.graphql?raw';

// Kept in memory only, unlike GraphiQL's headers, so that it does not outlive the page.
let token = '';

async function fetcher(request: { operationName?: string | null }, options?: { headers?: object }): Promise<object> {
  // The schema is public, so a mistyped token need not take the documentation away.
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
