import { type LookupFunction } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Config } from '../base/config';
import { messageOf } from '../base/errors';
import { PUBGATE_VERSION } from '../base/project';
import { isSecureUrl } from '../base/setting-types';
import type { Registry } from './registry';

const createDispatcher = ({ config }: Registry): Promise<Dispatcher> => proxyDispatcher(config);

/** The `fetch` for every request that Pubgate makes to another server. It honours `HTTPS_PROXY` and `NO_PROXY`. */
export async function fetchOutbound(registry: Registry, url: string | URL, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set('user-agent', `Pubgate/${PUBGATE_VERSION}`);
  const { httpsProxy, httpProxy } = registry.config.outboundProxy;
  if (!httpsProxy && !httpProxy) return fetch(url, { ...init, headers });

  const dispatcher = await registry.local(createDispatcher);
  // Use undici's own fetch, because Node's built-in fetch may be a different version from the dispatcher.
  const send = (await import('undici')).fetch as unknown as typeof fetch;
  return send(url, { ...init, headers: [...headers], dispatcher } as RequestInit);
}

/**
 * Refuses insecure URLs and does not follow redirects. Use it for identity providers, because their own documents
 * supply the URLs that Pubgate fetches next.
 */
export async function fetchSecurely(registry: Registry, url: string, init: RequestInit): Promise<Response> {
  if (!isSecureUrl(new URL(url))) throw new Error(`${url} is not an https URL`);
  return fetchOutbound(registry, url, { ...init, redirect: 'manual' });
}

/** `lookup` resolves the hosts that are reached without the proxy. */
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
    // Send plain HTTP without a CONNECT tunnel, because many proxies allow tunnels only to port 443.
    proxyTunnel: false,
  });
}

/**
 * Validates a proxy URL on first use, not at startup. Other programs read these variables too, and a registry that
 * makes no outbound requests must still start.
 */
function proxyUrl(setting: string, text: string): string {
  const url = text === '' || text.includes('://') ? text : `http://${text}`;
  if (url === '' || (/^https?:$/.test(URL.parse(url)?.protocol ?? '') && !/%(?![\da-f]{2})/i.test(url))) return url;
  throw new Error(
    `${setting} must look like http://user:password@proxy.example.com:3128, with the password percent-encoded`,
  );
}

/** Explains why a request failed. `fetch` hides the real reason in a chain of `cause` properties. */
export function reasonOf(error: unknown): string {
  const { cause } = Object(error) as { cause?: unknown };
  if (typeof (Object(cause) as Error).message === 'string') return reasonOf(cause);
  const reason = messageOf(error);
  if (/\b407\b/.test(reason)) return 'the proxy needs valid credentials; check HTTPS_PROXY and HTTP_PROXY';
  return /certificate/.test(reason)
    ? `${reason}; set NODE_EXTRA_CA_CERTS if your company has its own certificate authority`
    : reason;
}
