import { createClient, type Client } from 'graphql-ws';

/** The client is connected only while it has a subscription, and reconnects when the connection is lost. */
export const socketClient = (authorization?: string, retryAttempts = Infinity): Client =>
  createClient({
    url: new URL('graphql', document.baseURI).href.replace(/^http/, 'ws'),
    connectionParams: { authorization },
    retryAttempts,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(2 ** retries, 30) * (500 + 500 * Math.random()))),
    // 4403 means that the server refused the credential, so a retry would fail too.
    shouldRetry: (event) => (event as Partial<CloseEvent>).code !== 4403,
  });
