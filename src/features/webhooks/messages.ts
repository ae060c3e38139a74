import { createHmac, randomBytes } from 'node:crypto';
import { isPast, SECOND } from '../../base/units';
import { ActivityRow } from '../../core/db/entities/activity';
import { DeliveryRow, WebhookFormat, WebhookRow } from '../../core/db/entities/webhooks';

const MAX_DISCORD_TEXT = 1600;

/** A message in the format of the Standard Webhooks specification. */
export interface Message {
  type: string;
  timestamp: Date;
  data: {
    id: string | null;
    summary: string;
    package: string | null;
    version: string | null;
    actor: { email: string; displayName: string | null } | null;
  };
}

/** A delivery without an entry is a test. */
export function messageOfEntry(entry: ActivityRow | undefined, { createdAt }: DeliveryRow): Message {
  return {
    type: entry?.kind ?? 'webhook.test',
    timestamp: entry?.createdAt ?? createdAt,
    data: {
      id: entry ? String(entry.id) : null,
      summary: entry?.summary ?? 'A test from Pubgate',
      package: entry?.packageName ?? null,
      version: entry?.version ?? null,
      actor: entry?.actorEmail ? { email: entry.actorEmail, displayName: entry.actorName } : null,
    },
  };
}

/** Each format makes sure that text written by users cannot mention anyone or be rendered as markup. */
const CHATS: Record<Exclude<WebhookFormat, WebhookFormat.STANDARD>, (text: string, link: string | null) => object> = {
  slack: (text, link) => ({
    text: [text, link ?? []].flat().join('\n').replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    mrkdwn: false,
    unfurl_links: false,
  }),
  discord: (text, link) => ({
    content:
      `\`\`\`\n${text.slice(0, MAX_DISCORD_TEXT).toWellFormed().replaceAll('`', "'")}\n\`\`\`${link ? `<${link}>` : ''}`.slice(
        0,
        2000,
      ),
    allowed_mentions: { parse: [] },
  }),
  teams: (text, link) => ({
    type: 'message',
    attachments: [
      {
        contentType: 'application/vnd.microsoft.card.adaptive',
        content: {
          type: 'AdaptiveCard',
          version: '1.2',
          // Unlike a TextBlock, a TextRun does not render Markdown.
          body: [{ type: 'RichTextBlock', inlines: [{ type: 'TextRun', text }] }],
          actions: link ? [{ type: 'Action.OpenUrl', title: 'Open the package', url: link }] : [],
        },
      },
    ],
  }),
};

export function bodyOf(format: WebhookFormat, message: Message, baseUrl: string): string {
  if (format === WebhookFormat.STANDARD) return JSON.stringify(message);
  const { summary, actor, package: name } = message.data;
  const text = actor ? `${summary} (${actor.displayName ?? actor.email})` : summary;
  return JSON.stringify(CHATS[format](text, name && `${baseUrl}/packages/${name}`));
}

export const newSigningSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

export function signedHeaders(
  { secret, formerSecret, formerSecretEndsAt }: WebhookRow,
  id: string,
  body: string,
): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const sign = (key: string): string =>
    `v1,${createHmac('sha256', Buffer.from(key.slice('whsec_'.length), 'base64'))
      .update(`${id}.${timestamp}.${body}`)
      .digest('base64')}`;
  const secrets = formerSecret && !isPast(formerSecretEndsAt) ? [secret, formerSecret] : [secret];
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': secrets.map(sign).join(' ') };
}
