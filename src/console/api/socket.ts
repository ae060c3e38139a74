import { createClient, type Client } from 'graphql-ws';

/** It connects while there is a subscription, and again whenever that connection is lost. */
export const socketClient = (authorization?: string, retryAttempts = Infinity): Client =>
  createClient({
    url: new URL('graphql', document.baseURI).href.replace(/^http/, 'ws'),
    connectionParams: { authorization },
    retryAttempts,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(2 ** retries, 30) * (500 + 500 * Math.random()))),
    // A credential that was refused will be again.
    shouldRetry: (event) => (event as Partial<CloseEvent>).code !== 4403,
  });
