import { randomUUID } from 'node:crypto';
import { unique } from '../../base/collections';
import { conflict, invalidInput, notFound, quote } from '../../base/errors';
import { DAY, fromNow } from '../../base/units';
import { credentialOf, userOf, type Principal } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { type UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { DeliveryRow, WebhookFormat, WebhookRow } from '../../core/db/entities/webhooks';
import { findRow, insertRows, lockRow, updateRow } from '../../core/db/queries';
import { appendActivity } from '../activity/chain';
import { change, type Change } from '../activity/change';
import { readLogEnd } from '../activity/position';
import { checkedUrl } from './destination';
import { newSigningSecret } from './messages';
import { addDeliveries, hasRoom, labelOf, switchOff, UNSENT } from './queue';

const MAX_WEBHOOKS = 50;
const MAX_PATTERNS = 100;
const MAX_HEADER_LENGTH = 4096;
/** After a rotation, the old secret also signs for this long, so that the receiver has time to get the new one. */
const FORMER_SECRET_LIFETIME = DAY;

export interface WebhookSettings {
  url?: string | null;
  format?: WebhookFormat | null;
  packages?: string[] | null;
  kinds?: ActivityKind[] | null;
  authorization?: string | null;
  isEnabled?: boolean | null;
}

/** An empty list means no filter, because a filter that matches nothing would be useless. */
function checkedFilters({ packages, kinds }: WebhookSettings): Pick<WebhookRow, 'packages' | 'kinds'> {
  const patterns = unique(packages?.map((pattern) => pattern.trim()) ?? []);
  if (patterns.length > MAX_PATTERNS || patterns.some((pattern) => !/^(\w{1,64}\*?|\*)$/.test(pattern)))
    throw invalidInput(`"packages" must be at most ${MAX_PATTERNS} names or prefixes, such as acme_core or acme_*.`);
  return { packages: patterns.length > 0 ? patterns : null, kinds: kinds?.length ? unique(kinds) : null };
}

/** The error does not repeat the value, which is a secret. */
function checkedAuthHeader(text?: string | null): string | null {
  const value = text?.trim() ?? '';
  if (value.length > MAX_HEADER_LENGTH || /[^ -~]/.test(value))
    throw invalidInput(`"authorization" must be one line of at most ${MAX_HEADER_LENGTH} printable ASCII characters.`);
  return value || null;
}

const ownedBy = (principal: Principal): Pick<WebhookRow, 'ownerId' | 'credentialId'> => ({
  ownerId: userOf(principal)?.id ?? null,
  credentialId: credentialOf(principal)?.id ?? null,
});

export async function createWebhook(caller: Caller, settings: WebhookSettings): Promise<WebhookRow> {
  const filters = checkedFilters(settings);
  const url = await checkedUrl(caller.config, settings.url ?? '');
  return change(caller, 'ADMINISTER_SERVER', null, async ({ tx, principal }) => {
    if ((await tx.count(WebhookRow)) >= MAX_WEBHOOKS)
      throw conflict(`There are ${MAX_WEBHOOKS} webhooks, which is the limit. Delete one first.`);
    const hook: WebhookRow = {
      ...filters,
      ...ownedBy(principal),
      id: randomUUID(),
      url,
      format: settings.format ?? WebhookFormat.STANDARD,
      secret: newSigningSecret(),
      formerSecret: null,
      formerSecretEndsAt: null,
      authHeader: checkedAuthHeader(settings.authorization),
      isEnabled: true,
      pausedUntil: null,
      logPosition: [],
      deliveryCount: 0,
      createdAt: new Date(),
    };
    // Log the creation now, before reading the end of the log, so that the webhook is not sent its own creation.
    await appendActivity(tx, principal, [{ kind: ActivityKind.WEBHOOK_CREATED, summary: `Created ${labelOf(hook)}` }]);
    hook.logPosition = await readLogEnd(tx);
    await insertRows(tx, WebhookRow, [hook]);
    return hook;
  });
}

type Log = (kind: ActivityKind, verb: string) => void;

function changeWebhook<T>(
  caller: Caller,
  id: string,
  work: (tx: Transaction, hook: WebhookRow, log: Log) => Promise<T>,
): Promise<T> {
  return change(caller, 'ADMINISTER_SERVER', null, async ({ tx, activities }) => {
    const hook = await lockRow(tx, WebhookRow, { id });
    if (!hook) throw notFound(`There is no webhook ${quote(id)}.`);
    return work(tx, hook, (kind, verb) => activities.push({ kind, summary: `${verb} ${labelOf(hook)}` }));
  });
}

export async function updateWebhook(caller: Caller, id: string, settings: WebhookSettings): Promise<WebhookRow> {
  const url = typeof settings.url === 'string' ? await checkedUrl(caller.config, settings.url) : null;
  return changeWebhook(caller, id, async (tx, hook, log) => {
    const { packages = hook.packages, kinds = hook.kinds, isEnabled } = settings;
    const isMoved = url !== null && url !== hook.url;
    // The header is not sent to a new URL, because an admin could otherwise read the secret by choosing that URL.
    const { authorization = isMoved ? null : hook.authHeader } = settings;
    const edited = {
      authHeader: checkedAuthHeader(authorization),
      pausedUntil: isMoved ? null : hook.pausedUntil,
      url: url ?? hook.url,
      format: settings.format ?? hook.format,
      ...checkedFilters({ packages, kinds }),
    };
    if (JSON.stringify({ ...hook, ...edited }) !== JSON.stringify(hook)) {
      await updateRow(tx, WebhookRow, hook, edited);
      log(ActivityKind.WEBHOOK_UPDATED, 'Changed');
    }
    // The admin who sets the URL can read what arrives there. Make them the owner, so that the webhook stops when they
    // lose access.
    if (url) await updateRow(tx, WebhookRow, hook, ownedBy(caller.principal));
    if (isEnabled === true && !hook.isEnabled) {
      const adoption = hook.ownerId === null ? ownedBy(caller.principal) : null;
      await updateRow(tx, WebhookRow, hook, {
        ...adoption,
        isEnabled,
        pausedUntil: null,
        logPosition: await readLogEnd(tx),
      });
      log(ActivityKind.WEBHOOK_UPDATED, adoption ? 'Adopted and switched on' : 'Switched on');
    } else if (isEnabled === false && hook.isEnabled) {
      await switchOff(tx, hook);
      log(ActivityKind.WEBHOOK_DISABLED, 'Switched off');
    }
    return hook;
  });
}

/** Switches off the webhook of an admin who has lost their access, until another admin adopts it. */
export async function orphanWebhook({ tx, activities }: Change, id: string, owner: UserRow): Promise<void> {
  const hook = await lockRow(tx, WebhookRow, { id, ownerId: owner.id });
  if (!hook) return;
  await updateRow(tx, WebhookRow, hook, { ownerId: null, credentialId: null });
  await switchOff(tx, hook);
  activities.push({
    kind: ActivityKind.WEBHOOK_DISABLED,
    summary: `Switched off ${labelOf(hook)} of ${owner.email}, until an admin adopts it`,
  });
}

export const rotateWebhookSecret = (caller: Caller, id: string): Promise<WebhookRow> =>
  changeWebhook(caller, id, async (tx, hook, log) => {
    await updateRow(tx, WebhookRow, hook, {
      secret: newSigningSecret(),
      formerSecret: hook.secret,
      formerSecretEndsAt: fromNow(FORMER_SECRET_LIFETIME),
    });
    log(ActivityKind.WEBHOOK_SECRET_ROTATED, 'Made a new secret for');
    return hook;
  });

export const deleteWebhook = (caller: Caller, id: string): Promise<void> =>
  changeWebhook(caller, id, async (tx, _hook, log) => {
    await tx.delete(WebhookRow, { id });
    log(ActivityKind.WEBHOOK_DELETED, 'Deleted');
  });

function checkHasOwner({ ownerId }: WebhookRow): void {
  if (ownerId === null)
    throw conflict('This webhook has no owner, so nothing is sent to it. Switch it on to adopt it.');
}

export const testWebhook = (caller: Caller, id: string): Promise<DeliveryRow | undefined> =>
  changeWebhook(caller, id, async (tx, hook) => {
    checkHasOwner(hook);
    if (!(await hasRoom(tx, hook)))
      throw conflict('Too many deliveries of this webhook are waiting. Switch it off to drop them.');
    return (await addDeliveries(tx, hook, [null]))[0];
  });

export const redeliver = (caller: Caller, webhookId: string, id: string): Promise<DeliveryRow> =>
  changeWebhook(caller, webhookId, async (tx, hook) => {
    checkHasOwner(hook);
    const delivery = await findRow(tx, DeliveryRow, { id, webhookId });
    if (!delivery) throw notFound(`This webhook has no delivery ${quote(id)}. Only recent ones are kept.`);
    await updateRow(tx, DeliveryRow, delivery, { ...UNSENT, dueAt: new Date() });
    return delivery;
  });
