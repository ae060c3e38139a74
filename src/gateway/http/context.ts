import { randomUUID } from 'node:crypto';
import { IncomingMessage } from 'node:http';
import { parse as parseCookies, serialize as serializeCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../../base/config';
import { unauthenticated } from '../../base/errors';
import { networkOf } from '../../base/network';
import { authenticate, authenticateJob } from '../../core/auth/authenticate';
import { howToGetAToken } from '../../core/auth/policy';
import { anonymousUnder, type Principal } from '../../core/auth/principal';
import type { Registry } from '../../core/registry';
import type { Client, Context } from '../../core/schema/context';
import { authenticateServiceJob, serviceAccountNamedBy } from '../../features/service-accounts/authenticate';
import { authenticateCi } from '../../features/trusted-publishing/authenticate';
import { looksLikeJwt } from '../../features/trusted-publishing/issuers';
import { basePathOf, baseUrlOf } from './base-url';
import { isNamedOrigin } from './cors';

const SESSION_COOKIE = 'pubgate_session';

export async function createContext(registry: Registry, reply: FastifyReply): Promise<Context> {
  const { request } = reply;
  const baseUrl = baseUrlOf(registry.config, request);
  let principal: Principal | undefined;
  try {
    principal = await identify(registry, baseUrl, request);
  } finally {
    // A request with a rejected token counts against the rate limit of the client's address.
    reply.server.rateLimit?.count(principal?.kind === 'user' ? principal.credential.id : networkOf(request.ip));
  }
  return contextFor(principal, baseUrl, registry, reply);
}

/** For a route that must respond regardless of the `Host` header and the credential, such as the health check. */
export function createAnonymousContext(registry: Registry, reply: FastifyReply): Context {
  return contextFor({ kind: 'anonymous', reads: [] }, '', registry, reply);
}

// The fields are copied one by one, because spreading the registry takes a tenth of the time of a cached listing.
function contextFor(principal: Principal, baseUrl: string, registry: Registry, reply: FastifyReply): Context {
  const { config, db, store, metrics, flights, local, close } = registry;
  const client = clientOf(registry, baseUrl, reply);
  return {
    config,
    db,
    store,
    metrics,
    flights,
    local,
    close,
    log: reply.log as Registry['log'],
    baseUrl,
    principal,
    client,
    loaders: new Map(),
    budget: null,
    shared: registry,
  };
}

async function identify(
  registry: Registry,
  baseUrl: string,
  { headers }: Pick<FastifyRequest, 'headers'>,
): Promise<Principal> {
  // Ignore other authorization schemes, because a reverse proxy may use Basic authentication.
  const token = /^\s*bearer(?:\s+|$)(.*)$/i.exec(headers.authorization ?? '')?.[1]?.trim();
  if (token !== undefined) {
    if (looksLikeJwt(token)) {
      const account = serviceAccountNamedBy(baseUrl, token);
      return account === null
        ? authenticateCi(registry, baseUrl, token)
        : authenticateServiceJob(registry, baseUrl, account, token);
    }
    const principal = (await authenticate(registry, 'token', token)) ?? (await authenticateJob(registry, token));
    if (principal) return principal;
    throw unauthenticated(
      `This token is unknown, expired or revoked, or its user is deactivated. ${howToGetAToken(baseUrl)}`,
    );
  }
  // An ended session counts as no session, so that the browser can sign in again.
  const session = headers.cookie && parseCookies(headers.cookie)[SESSION_COOKIE];
  const principal = session ? await authenticate(registry, 'session', session) : null;
  const isBrowser = !!(session || headers.origin || headers['sec-fetch-site']);
  return principal ?? { ...anonymousUnder(registry.config), hostedUrl: isBrowser ? undefined : baseUrl };
}

function originOf(
  config: Config,
  baseUrl: string,
  { headers: { origin } }: Pick<FastifyRequest, 'headers'>,
): Client['origin'] {
  if (origin === undefined) return 'none';
  return origin === URL.parse(baseUrl)?.origin || isNamedOrigin(config, origin) ? 'own' : 'foreign';
}

/**
 * Any web page can open a socket, and the browser then sends the session cookie. The cookie is therefore accepted only
 * from a trusted `Origin`.
 */
export async function createSocketContext(
  registry: Registry,
  request: IncomingMessage,
  authorization?: string,
): Promise<Context> {
  const baseUrl = baseUrlOf(registry.config, request);
  const origin = originOf(registry.config, baseUrl, request);
  const headers = {
    authorization: authorization ?? request.headers.authorization,
    cookie: origin === 'own' ? request.headers.cookie : undefined,
  };
  const principal = await identify(registry, baseUrl, { headers });
  if (principal.kind !== 'user' || principal.ciJob)
    throw unauthenticated('This needs a user. Send "Bearer <token>" as "authorization" in the connectionParams.');
  const none = (): undefined => undefined;
  const client = {
    requestId: randomUUID(),
    address: request.socket.remoteAddress ?? '',
    origin,
    setSession: none,
    readCookie: none,
    setCookie: none,
  };
  return { ...registry, baseUrl, principal, client, loaders: new Map(), budget: null, shared: registry };
}

function clientOf({ config }: Registry, baseUrl: string, reply: FastifyReply): Client {
  const { request } = reply;
  return {
    requestId: request.id,
    address: request.ip,
    origin: originOf(config, baseUrl, request),
    setSession(session) {
      this.setCookie(SESSION_COOKIE, session);
    },
    readCookie: (name) => parseCookies(request.headers.cookie ?? '')[name],
    setCookie(name, value) {
      const cookie = serializeCookie(name, value?.secret ?? '', {
        httpOnly: true,
        sameSite: 'lax',
        secure: baseUrl.startsWith('https:'),
        path: basePathOf(config) || '/',
        expires: value?.expiresAt ?? new Date(0),
      });
      // Send each cookie only once. One operation can sign out a thousand times, and no client accepts that many
      // headers.
      const others = [reply.getHeader('set-cookie') ?? []].flat().filter((each) => !`${each}`.startsWith(`${name}=`));
      void reply.removeHeader('set-cookie').header('set-cookie', [...others, cookie]);
    },
  };
}
