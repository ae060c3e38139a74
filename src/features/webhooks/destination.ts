import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { LookupFunction } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Config } from '../../base/config';
import { AppError, invalidInput } from '../../base/errors';
import { SECOND } from '../../base/units';
import { proxyDispatcher } from '../../core/outbound';
import type { Registry } from '../../core/registry';
import { isAllowedAddress } from './addresses';

const MAX_URL_LENGTH = 2000;

/** Resolves a host to all its addresses. Throws if any of them is not allowed. */
async function allowedAddressesOf({ webhookAllow }: Config, host: string): Promise<LookupAddress[]> {
  const found = await lookup(host.replace(/^\[|\]$/g, ''), { all: true });
  const forbidden = found.find(({ address }) => !isAllowedAddress(address, webhookAllow));
  if (forbidden)
    throw invalidInput(
      `"url" leads to ${forbidden.address}, which is not a public address. The server's operator can allow it in PUBGATE_WEBHOOK_ALLOW.`,
    );
  return found;
}

/** A host name that does not resolve is accepted. It may be set up later, or only the company's proxy may know it. */
export async function checkDestination(config: Config, url: URL, signal: AbortSignal): Promise<void> {
  const refusal = allowedAddressesOf(config, url.hostname).then(
    () => null,
    (error: unknown) => error,
  );
  const found = await Promise.race([refusal, once(signal, 'abort')]);
  if (found instanceof AppError) throw found;
}

export async function checkedUrl(config: Config, text: string): Promise<string> {
  const url = text.length <= MAX_URL_LENGTH && /^https?:\/\/[^\s\p{C}]+$/iu.test(text.trim()) && URL.parse(text);
  if (!url || url.username || url.password)
    throw invalidInput(
      `"url" must look like https://hooks.example.com/path, with no user name or password, and have at most ${MAX_URL_LENGTH} characters.`,
    );
  await checkDestination(config, url, AbortSignal.timeout(3 * SECOND));
  return url.href;
}

/** Checks the addresses again when connecting, because DNS can give a different answer each time (DNS rebinding). */
export function createGuardedDispatcher({ config }: Registry): Promise<Dispatcher> {
  const guardedLookup: LookupFunction = (host, { all }, done) =>
    void allowedAddressesOf(config, host).then(
      (found) => (all ? done(null, found) : done(null, found[0]?.address ?? '', found[0]?.family)),
      (error: Error) => done(error, ''),
    );
  return proxyDispatcher(config, guardedLookup);
}
