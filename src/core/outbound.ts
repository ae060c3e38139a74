import { type LookupFunction } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Config } from '../base/config';
import { messageOf } from '../base/errors';
import { PUBGATE_VERSION } from '../base/project';
import { isSecureUrl } from '../base/setting-types';
import type { Registry } from './registry';

const createDispatcher = ({ config }: Registry): Promise<Dispatcher> => proxyDispatcher(config);

/** `fetch` for every request that Pubgate makes to another server. It goes by `HTTPS_PROXY` and `NO_PROXY`. */
export async function fetchOutbound(registry: Registry, url: string | URL, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set('user-agent', `Pubgate/${PUBGATE_VERSION}`);
  const { httpsProxy, httpProxy } = registry.config.outboundProxy;
  if (!httpsProxy && !httpProxy) return fetch(url, { ...init, headers });

  const dispatcher = await registry.local(createDispatcher);
  // Its own fetch, since that of Node may be of another version than the dispatcher.
  const send = (await import('undici')).fetch as unknown as typeof fetch;
  return send(url, { ...init, headers: [...headers], dispatcher } as RequestInit);
}

/** For an identity provider, whose own documents say which URLs come next. */
export async function fetchSecurely(registry: Registry, url: string, init: RequestInit): Promise<Response> {
  if (!isSecureUrl(new URL(url))) throw new Error(`${url} is not an https URL`);
  return fetchOutbound(registry, url, { ...init, redirect: 'manual' });
}

/** `lookup` finds the addresses of a host that is reached directly. */
export async function proxyDispatcher(
  { outboundProxy: { httpsProxy, httpProxy, noProxy } }: Config,
  lookup?: LookupFunction,
): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await import('undici');
  return new EnvHttpProxyAgent({
    httpsProxy: proxyUrl('HTTPS_PROXY', httpsProxy),
    httpProxy: proxyUrl('HTTP_PROXY', httpProxy),
    noProxy,
    connect: { lookup },
    // Proxies commonly allow a tunnel to port 443 only.
    proxyTunnel: false,
  });
}

/** Checked on first use: other programs read these variables too, and a registry that never calls out must still start. */
function proxyUrl(setting: string, text: string): string {
  const url = text === '' || text.includes('://') ? text : `http://${text}`;
  if (url === '' || (/^https?:$/.test(URL.parse(url)?.protocol ?? '') && !/%(?![\da-f]{2})/i.test(url))) return url;
  throw new Error(
    `${setting} must look like http://user:password@proxy.example.com:3128, with the password percent-encoded`,
  );
}

/** Why a request failed. `fetch` hides that behind causes. */
export function reasonOf(error: unknown): string {
  const { cause } = Object(error) as { cause?: unknown };
  if (typeof (Object(cause) as Error).message === 'string') return reasonOf(cause);
  const reason = messageOf(error);
  if (/\b407\b/.test(reason)) return 'the proxy wants other credentials; check HTTPS_PROXY and HTTP_PROXY';
  return /certificate/.test(reason) ? `${reason}; NODE_EXTRA_CA_CERTS can name your company's authority` : reason;
}
