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
  /** The URL is a secret, because anyone who has a chat's webhook URL can post to that chat. */
  @Text() url!: string;
  @Varchar(16) format!: WebhookFormat;
  @Varchar(100) secret!: string;
  /** The secret before the last rotation. Deliveries are also signed with it until `formerSecretEndsAt`. */
  @Varchar(100, NULLABLE) formerSecret!: string | null;
  @Time(NULLABLE) formerSecretEndsAt!: Date | null;
  @Json(NULLABLE) packages!: string[] | null;
  @Json(NULLABLE) kinds!: ActivityKind[] | null;
  /** The value of the `Authorization` header. It is a secret. */
  @Text(NULLABLE) authHeader!: string | null;
  @Flag() isEnabled!: boolean;
  /** Nothing is sent before this time, because the receiver answered 429. */
  @Time(NULLABLE) pausedUntil!: Date | null;
  /** For each chain of the activity log, the id up to which entries have been turned into deliveries. */
  @Json() logPosition!: number[];
  /** The `position` of the webhook's newest delivery. */
  @Integer() deliveryCount!: number;
  /** The admin who chose the URL or adopted the webhook, and the credential used. Null once that admin has left. */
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
  /** The activity log entry to deliver. Null for a test delivery. */
  @Integer(NULLABLE) entryId!: number | null;
  @Varchar(16) status!: DeliveryStatus;
  @Integer() attempts!: number;
  /**
   * When a worker may send the delivery or, during an attempt, when that attempt counts as lost. Null once the delivery
   * has ended.
   */
  @Time(NULLABLE) dueAt!: Date | null;
  @Integer(NULLABLE) responseStatus!: number | null;
  @Varchar(500, NULLABLE) error!: string | null;
  @Time() createdAt!: Date;
  @Time(NULLABLE) attemptedAt!: Date | null;
}
