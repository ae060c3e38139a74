import { Field, ID, InputType, Int, registerEnumType } from 'type-graphql';
import { ActivityKind } from '../../core/db/entities/activity';
import { DeliveryStatus, WebhookFormat } from '../../core/db/entities/webhooks';
import { connectionType } from '../../core/schema/connection';
import { payloadType, Type, type Class } from '../../core/schema/decorators';

registerEnumType(WebhookFormat, {
  name: 'WebhookFormat',
  description: "The format of a webhook's request body: Standard Webhooks JSON, or a message for a chat service.",
});
registerEnumType(DeliveryStatus, {
  name: 'DeliveryStatus',
  description: 'The status of a webhook delivery. A delivery that is waiting for a retry is `PENDING`.',
});

const PACKAGES = 'Only the entries of these packages: names, or prefixes such as `acme_*`.';
const KINDS = 'Only entries of these kinds.';

@Type('Webhook', 'A URL to which Pubgate sends new entries of the activity log.')
export class Webhook {
  @Field(() => ID, { description: "The webhook's id. The activity log shows its first 8 characters." })
  id!: string;

  @Field(() => WebhookFormat, { description: 'The format of the request body.' })
  format!: WebhookFormat;

  @Field(() => [String], { nullable: true, description: PACKAGES })
  packages!: string[] | null;

  @Field(() => [ActivityKind], { nullable: true, description: KINDS })
  kinds!: ActivityKind[] | null;

  @Field({
    description:
      'Whether the webhook is switched on. False after an admin switched it off, its receiver answered with HTTP 410, or its owner lost access.',
  })
  isEnabled!: boolean;

  @Field({ description: 'When the webhook was created.' })
  createdAt!: Date;
}

@Type('WebhookDelivery', 'One message to one webhook, with the result of the last attempt to send it.')
export class WebhookDelivery {
  @Field(() => ID, { description: "The delivery's id. The `webhook-id` header is `msg_` followed by this id." })
  id!: string;

  @Field(() => DeliveryStatus, { description: 'Whether the delivery is pending, was delivered or has failed.' })
  status!: DeliveryStatus;

  @Field(() => Int, { description: 'The number of attempts to send the delivery.' })
  attempts!: number;

  @Field(() => Int, { nullable: true, description: "The HTTP status of the receiver's last response." })
  responseStatus!: number | null;

  @Field(() => String, { nullable: true, description: 'Why the last attempt failed.' })
  error!: string | null;

  @Field({ description: 'When the delivery was queued.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When the last attempt was made.' })
  attemptedAt!: Date | null;

  @Field(() => Date, {
    nullable: true,
    description:
      'When the next attempt is due, unless the webhook is paused. Null once the delivery has succeeded or finally failed.',
  })
  dueAt!: Date | null;
}

export const WebhookConnection = connectionType('Webhook', Webhook);
export const WebhookDeliveryConnection = connectionType('WebhookDelivery', WebhookDelivery);

export const webhookPayload = (mutation: string): Class =>
  payloadType(mutation, 'webhook', () => Webhook, 'The webhook after the change.');

export const deliveryPayload = (mutation: string): Class =>
  payloadType(mutation, 'delivery', () => WebhookDelivery, 'The delivery, which a worker sends shortly.');

export function secretPayload(mutation: string): Class {
  const payload = webhookPayload(mutation);
  Field(() => String, {
    nullable: true,
    description: "The secret with which the webhook's deliveries are signed. It is shown only here.",
  })(payload.prototype as object, 'secret');
  return payload;
}

const URL_RULE =
  'The URL to POST to. It must resolve to a public address, or to an address in `PUBGATE_WEBHOOK_ALLOW`.';

@InputType({ description: 'The format, filters and `Authorization` header of a webhook.' })
class WebhookChoices {
  @Field(() => WebhookFormat, {
    nullable: true,
    description: 'The format of the request body. The default for a new webhook is `STANDARD`.',
  })
  format?: WebhookFormat | null;

  @Field(() => [String], {
    nullable: true,
    description: `${PACKAGES} Null or an empty list sends all entries, including those that concern no package.`,
  })
  packages?: string[] | null;

  @Field(() => [ActivityKind], { nullable: true, description: `${KINDS} Null or an empty list sends all kinds.` })
  kinds?: ActivityKind[] | null;

  @Field(() => String, {
    nullable: true,
    description:
      'The value of an `Authorization` header to send with each delivery, such as `Bearer abc`. It is never shown again. In `updateWebhook`, null removes the header. A new `url` also removes it, unless you give it again.',
  })
  authorization?: string | null;
}

@InputType({ description: 'A new webhook.' })
export class CreateWebhookInput extends WebhookChoices {
  @Field({ description: URL_RULE })
  url!: string;
}

@InputType({ description: 'Changes to a webhook. An omitted field stays as it is.' })
export class UpdateWebhookInput extends WebhookChoices {
  @Field(() => ID, { description: "The webhook's id." })
  id!: string;

  @Field(() => String, { nullable: true, description: URL_RULE })
  url?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Switches the webhook on or off. Switching it off cancels its pending deliveries, and events that happen while it is off are never sent. If you switch on a webhook that has no owner, you become its owner.',
  })
  isEnabled?: boolean | null;
}

@InputType({ description: 'Identifies a webhook.' })
export class WebhookInput {
  @Field(() => ID, { description: "The webhook's id." })
  id!: string;
}

@InputType({ description: 'Identifies a delivery of a webhook.' })
export class WebhookDeliveryInput extends WebhookInput {
  @Field(() => ID, { description: "The delivery's id." })
  deliveryId!: string;
}
