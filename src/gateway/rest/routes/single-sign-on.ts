import { z } from 'zod';
import { route, type Exchange, type Route } from '../route';

const redirect = {
  method: 'GET',
  isNavigation: true,
  answer: z.string(),
  status: 302,
  send: (url: string, { reply }: Exchange) => void reply.headers({ location: url, 'cache-control': 'no-store' }),
} as const;

export const singleSignOnRoutes: Route[] = [
  route({
    ...redirect,
    path: '/api/auth/oidc/start',
    summary: 'Send a browser to the sign-in provider. `next` is the path to come back to',
    query: z.object({ next: z.string().optional() }),
    operation: 'mutation ($next: String) { beginSingleSignOn(input: { next: $next }) { url } }',
    at: 'beginSingleSignOn.url',
  }),
  route({
    ...redirect,
    path: '/api/auth/oidc/callback',
    summary: 'Finish single sign-on and start a session. The provider redirects the browser here',
    query: z
      .object({
        code: z.string(),
        state: z.string(),
        iss: z.string(),
        error: z.string(),
        error_description: z.string(),
      })
      .partial(),
    variables: (fields) => ({ query: new URLSearchParams(fields as Record<string, string>).toString() }),
    operation: 'mutation ($query: String!) { finishSingleSignOn(input: { query: $query }) { url } }',
    at: 'finishSingleSignOn.url',
  }),
];
