import { Field, ID, InputType, Int, registerEnumType } from 'type-graphql';
import { ActivityKind } from '../../core/db/entities/activity';
import { DeliveryStatus, WebhookFormat } from '../../core/db/entities/webhooks';
import { connectionType } from '../../core/schema/connection';
import { payloadType, Type, type Class } from '../../core/schema/decorators';

registerEnumType(WebhookFormat, {
  name: 'WebhookFormat',
  description: "The body that a webhook is sent: that of Standard Webhooks, or a chat's message.",
});
registerEnumType(DeliveryStatus, {
  name: 'DeliveryStatus',
  description: 'Where a delivery stands. It is pending between retries too.',
});

const PACKAGES = 'Only the entries of these packages: names, or prefixes such as `acme_*`.';
const KINDS = 'Only entries of these kinds.';

@Type('Webhook', 'An address that is sent the entries of the log.')
export class Webhook {
  @Field(() => ID, { description: 'The log names it by the first 8 characters.' })
  id!: string;

  @Field(() => WebhookFormat, { description: 'What it is sent.' })
  format!: WebhookFormat;

  @Field(() => [String], { nullable: true, description: PACKAGES })
  packages!: string[] | null;

  @Field(() => [ActivityKind], { nullable: true, description: KINDS })
  kinds!: ActivityKind[] | null;

  @Field({
    description: 'False after an admin switched it off, its receiver answered 410, or its owner lost their access.',
  })
  isEnabled!: boolean;

  @Field({ description: 'When it was created.' })
  createdAt!: Date;
}

@Type('WebhookDelivery', 'One message for one webhook, with its last attempt.')
export class WebhookDelivery {
  @Field(() => ID, { description: 'Its `webhook-id` header is this, after `msg_`.' })
  id!: string;

  @Field(() => DeliveryStatus, { description: 'Where it stands.' })
  status!: DeliveryStatus;

  @Field(() => Int, { description: 'How often it was tried.' })
  attempts!: number;

  @Field(() => Int, { nullable: true, description: 'The HTTP status of the last answer.' })
  responseStatus!: number | null;

  @Field(() => String, { nullable: true, description: 'Why the last attempt failed.' })
  error!: string | null;

  @Field({ description: 'When it was queued.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When it was last tried.' })
  attemptedAt!: Date | null;

  @Field(() => Date, { nullable: true, description: 'When it is tried next, at the latest. Null once it is over.' })
  dueAt!: Date | null;
}

export const WebhookConnection = connectionType('Webhook', Webhook);
export const WebhookDeliveryConnection = connectionType('WebhookDelivery', WebhookDelivery);

export const webhookPayload = (mutation: string): Class =>
  payloadType(mutation, 'webhook', () => Webhook, 'The webhook as it is now.');

export const deliveryPayload = (mutation: string): Class =>
  payloadType(mutation, 'delivery', () => WebhookDelivery, 'The delivery, which a worker sends shortly.');

export function secretPayload(mutation: string): Class {
  const payload = webhookPayload(mutation);
  Field(() => String, { nullable: true, description: 'The key of its signatures. It is shown only here.' })(
    payload.prototype as object,
    'secret',
  );
  return payload;
}

const URL_RULE = 'Where to POST. It must lead to a public address, or to one in `PUBGATE_WEBHOOK_ALLOW`.';

@InputType({ description: 'What a webhook is sent.' })
class WebhookChoices {
  @Field(() => WebhookFormat, { nullable: true, description: 'At first `STANDARD`.' })
  format?: WebhookFormat | null;

  @Field(() => [String], {
    nullable: true,
    description: `${PACKAGES} Null or empty: all entries, also those about no package.`,
  })
  packages?: string[] | null;

  @Field(() => [ActivityKind], { nullable: true, description: `${KINDS} Null or empty: all.` })
  kinds?: ActivityKind[] | null;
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
      'Switching it off drops what is waiting. Switched on, it starts with what happens next. Whoever switches on a webhook that has no owner adopts it.',
  })
  isEnabled?: boolean | null;
}

@InputType({ description: 'Names a webhook.' })
export class WebhookInput {
  @Field(() => ID, { description: "The webhook's id." })
  id!: string;
}

@InputType({ description: 'Names a delivery of a webhook.' })
export class WebhookDeliveryInput extends WebhookInput {
  @Field(() => ID, { description: "The delivery's id." })
  deliveryId!: string;
}
