import { printable } from '../../base/printable';
import { PUBGATE_VERSION } from '../../base/project';
import { KIB, SECOND } from '../../base/units';
import { DeliveryRow, WebhookRow } from '../../core/db/entities/webhooks';
import { reasonOf } from '../../core/outbound';
import type { Registry } from '../../core/registry';
import { checkDestination, createGuardedDispatcher } from './destination';
import { signedHeaders } from './messages';

export const SEND_TIMEOUT = 15 * SECOND;

export type Reply = Pick<DeliveryRow, 'responseStatus' | 'error'>;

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
