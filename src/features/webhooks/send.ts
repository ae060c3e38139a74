import { printable } from '../../base/printable';
import { PUBGATE_VERSION } from '../../base/project';
import { DAY, KIB, MINUTE, SECOND } from '../../base/units';
import { DeliveryRow, WebhookRow } from '../../core/db/entities/webhooks';
import { reasonOf } from '../../core/outbound';
import type { Registry } from '../../core/registry';
import { checkDestination, createGuardedDispatcher } from './destination';
import { signedHeaders } from './messages';

export const SEND_TIMEOUT = 15 * SECOND;

export interface Reply extends Pick<DeliveryRow, 'responseStatus' | 'error'> {
  /** Set after a 429: how many milliseconds the receiver wants Pubgate to wait. */
  pause?: number;
}

/** Reads `Retry-After`, which holds seconds or a date. Without a usable value, the pause is a minute. */
export function pauseFor(retryAfter: unknown): number {
  const text = String(retryAfter).trim();
  const pause = /^\d+(\.\d+)?$/.test(text)
    ? Number(text) * SECOND
    : /^[A-Z][a-z]{2}/.test(text)
      ? Date.parse(text) - Date.now()
      : NaN;
  return Number.isNaN(pause) ? MINUTE : Math.ceil(Math.min(Math.max(pause, SECOND), DAY));
}

/** Makes one delivery attempt. It does not follow redirects, and keeps only the status of the response. */
export async function send(
  { config, local }: Registry,
  hook: WebhookRow,
  id: string,
  body: string,
  stop: AbortSignal,
): Promise<Reply> {
  const attempt = new AbortController();
  const giveUp = (): void => attempt.abort();
  const timer = setTimeout(giveUp, SEND_TIMEOUT);
  stop.addEventListener('abort', giveUp);
  try {
    const url = new URL(hook.url);
    await checkDestination(config, url, attempt.signal);
    const dispatcher = await local(createGuardedDispatcher);
    const headers = {
      'content-type': 'application/json',
      'user-agent': `Pubgate/${PUBGATE_VERSION}`,
      ...(hook.authHeader && { authorization: hook.authHeader }),
      ...signedHeaders(hook, id, body),
    };
    const response = await dispatcher.request({
      origin: url.origin,
      path: url.pathname + url.search,
      method: 'POST',
      headers,
      body,
      signal: attempt.signal,
    });
    await response.body.dump({ limit: 64 * KIB }).catch(() => undefined);
    const { statusCode } = response;
    const hint = statusCode >= 300 && statusCode < 400 ? ', and a redirect is not followed' : '';
    return {
      responseStatus: statusCode,
      error: statusCode >= 200 && statusCode < 300 ? null : `It answered ${statusCode}${hint}.`,
      pause: statusCode === 429 ? pauseFor(response.headers['retry-after']) : undefined,
    };
  } catch (error) {
    const reason = stop.aborted
      ? 'The worker stopped.'
      : attempt.signal.aborted
        ? `It did not answer within ${SEND_TIMEOUT / SECOND} seconds.`
        : reasonOf(error);
    return { responseStatus: null, error: printable(reason, 500) };
  } finally {
    clearTimeout(timer);
    stop.removeEventListener('abort', giveUp);
  }
}
