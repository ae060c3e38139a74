import { UserRow } from '../../core/db/entities/accounts';
import { ActivityRow } from '../../core/db/entities/activity';
import { DeliveryRow, WebhookRow } from '../../core/db/entities/webhooks';
import type { Page, PageRequest } from '../../core/db/pages';
import { selectRows, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { loader, rowLoader } from '../../core/schema/loader';
import { pageLoader } from '../../core/schema/page-loader';

const loadWebhookPage = pageLoader(WebhookRow, { column: 'id' });
const loadDeliveryPage = pageLoader(DeliveryRow, { column: 'position', isDescending: true, isNumeric: true });

export const loadWebhooks = (context: Context, request: PageRequest): Promise<Page<WebhookRow>> =>
  loadWebhookPage(context, sql`webhooks WHERE id > ''`, request);

export const loadWebhook = rowLoader(WebhookRow, 'id', (ids) => sql`SELECT * FROM webhooks WHERE id IN (${ids})`);

export const loadOwner = rowLoader(UserRow, 'id', (ids) => sql`SELECT id, email FROM users WHERE id IN (${ids})`);

export const loadDeliveries = (
  context: Context,
  { id }: WebhookRow,
  request: PageRequest,
): Promise<Page<DeliveryRow>> => loadDeliveryPage(context, sql`webhook_deliveries WHERE webhookId = ${id}`, request);

export const loadEntry = loader(async ({ db }, ids: readonly number[]) => {
  const entries = await selectRows(db.reader, ActivityRow, sql`SELECT * FROM activity_entries WHERE id IN (${ids})`);
  return ids.map((id) => entries.find((entry) => entry.id === id) ?? null);
});
