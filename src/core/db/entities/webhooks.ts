import { Entity, ForeignKey, Index } from 'typeorm';
import { ActivityKind } from './activity';
import { Flag, Integer, Json, Key, NULLABLE, Text, Time, Uuid, Varchar } from './columns';

export enum WebhookFormat {
  STANDARD = 'standard',
  SLACK = 'slack',
  DISCORD = 'discord',
  TEAMS = 'teams',
}

@Entity('webhooks')
export class WebhookRow {
  @Key() id!: string;
  /** A secret too: whoever has a chat's URL can post there. */
  @Text() url!: string;
  @Varchar(16) format!: WebhookFormat;
  @Varchar(100) secret!: string;
  /** It signs too, until that time. */
  @Varchar(100, NULLABLE) formerSecret!: string | null;
  @Time(NULLABLE) formerSecretEndsAt!: Date | null;
  @Json(NULLABLE) packages!: string[] | null;
  @Json(NULLABLE) kinds!: ActivityKind[] | null;
  @Flag() isEnabled!: boolean;
  /** Up to which id of each chain the log has been turned into deliveries. */
  @Json() logPosition!: number[];
  /** The `position` of its newest delivery. */
  @Integer() deliveryCount!: number;
  /** The admin who chose the URL or adopted the webhook, and the credential that they used. Null once they have left. */
  @Uuid(NULLABLE) ownerId!: string | null;
  @Uuid(NULLABLE) credentialId!: string | null;
  @Time() createdAt!: Date;
}

export enum DeliveryStatus {
  PENDING = 'pending',
  DELIVERED = 'delivered',
  FAILED = 'failed',
}

@Entity('webhook_deliveries')
@Index('webhook_deliveries_order', ['webhookId', 'position'])
@Index('webhook_deliveries_due', ['webhookId', 'dueAt'])
@ForeignKey(() => WebhookRow, ['webhookId'], ['id'], { name: 'webhook_deliveries_webhook_fk', onDelete: 'CASCADE' })
export class DeliveryRow {
  @Key() id!: string;
  @Uuid() webhookId!: string;
  @Integer() position!: number;
  /** Null for a test. */
  @Integer(NULLABLE) entryId!: number | null;
  @Varchar(16) status!: DeliveryStatus;
  @Integer() attempts!: number;
  /** When a worker may send it; while one does, when that counts as lost. Null once it is over. */
  @Time(NULLABLE) dueAt!: Date | null;
  @Integer(NULLABLE) responseStatus!: number | null;
  @Varchar(500, NULLABLE) error!: string | null;
  @Time() createdAt!: Date;
  @Time(NULLABLE) attemptedAt!: Date | null;
}
