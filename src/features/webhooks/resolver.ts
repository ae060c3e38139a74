import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { DeliveryRow, WebhookRow } from '../../core/db/entities/webhooks';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { ActivityEntry } from '../activity/types';
import { loadDeliveries, loadEntry, loadOwner, loadWebhook, loadWebhooks } from './loaders';
import { isPaused } from './queue';
import {
  CreateWebhookInput,
  deliveryPayload,
  secretPayload,
  UpdateWebhookInput,
  Webhook,
  WebhookConnection,
  WebhookDelivery,
  WebhookDeliveryConnection,
  WebhookDeliveryInput,
  WebhookInput,
  webhookPayload,
} from './types';
import { createWebhook, deleteWebhook, redeliver, rotateWebhookSecret, testWebhook, updateWebhook } from './webhooks';

const CreateWebhookPayload = secretPayload('createWebhook');
const UpdateWebhookPayload = webhookPayload('updateWebhook');
const RotateWebhookSecretPayload = secretPayload('rotateWebhookSecret');
const DeleteWebhookPayload = payloadType('deleteWebhook', 'id', () => ID, "The webhook's id.");
const TestWebhookPayload = deliveryPayload('testWebhook');
const RedeliverPayload = deliveryPayload('redeliver');

type WithSecret = { webhook: Webhook; secret: string };
const withSecret = (webhook: WebhookRow): WithSecret => ({ webhook, secret: webhook.secret });

@Resolver(() => Webhook)
export class WebhookResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => WebhookConnection, { description: 'Lists all webhooks of this server.' })
  webhooks(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<Webhook>> {
    return loadWebhooks(context, args);
  }

  @Auth('INSPECT_SERVER')
  @Query(() => Webhook, { nullable: true, description: 'Looks up a webhook by id. Null if there is no such webhook.' })
  webhook(
    @Arg('id', () => ID, { description: "The webhook's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Webhook | null> {
    return loadWebhook(context, id);
  }

  @FieldResolver(() => String, {
    description: "The scheme, host and port of the webhook's URL. The rest of the URL is a secret, and is never shown.",
  })
  origin(@Root() { url }: WebhookRow): string {
    return new URL(url).origin;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "The email address of the admin who set the webhook's URL or adopted the webhook. Null after that admin has lost access, which switches the webhook off.",
  })
  async ownerEmail(@Root() { ownerId }: WebhookRow, @Ctx() context: Context): Promise<string | null> {
    return ownerId && ((await loadOwner(context, ownerId))?.email ?? null);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether deliveries carry an `Authorization` header. Its value is a secret, and is never shown.',
  })
  hasAuthorization(@Root() { authHeader }: WebhookRow): boolean {
    return authHeader !== null;
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description: 'When deliveries resume after the receiver answered with HTTP 429. Null if the webhook is not paused.',
  })
  pausedUntil(@Root() hook: WebhookRow): Date | null {
    return isPaused(hook) ? hook.pausedUntil : null;
  }

  @FieldResolver(() => WebhookDeliveryConnection, {
    description: "The webhook's pending deliveries and about its last 1,000 deliveries, newest first.",
  })
  deliveries(
    @Root() hook: WebhookRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<WebhookDelivery>> {
    return loadDeliveries(context, hook, args);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => CreateWebhookPayload, {
    nullable: true,
    description:
      'Creates a webhook, which POSTs new entries of the activity log to a URL, including entries of restricted packages. Returns the secret that signs its deliveries. A server can have up to 50 webhooks.',
  })
  async createWebhook(
    @Input(CreateWebhookInput) input: CreateWebhookInput,
    @Ctx() context: Context,
  ): Promise<WithSecret> {
    return withSecret(await createWebhook(context, input));
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => UpdateWebhookPayload, {
    nullable: true,
    description: "Changes a webhook's URL, format or filters, or switches the webhook off or on.",
  })
  async updateWebhook(
    @Input(UpdateWebhookInput) input: UpdateWebhookInput,
    @Ctx() context: Context,
  ): Promise<{ webhook: Webhook }> {
    return { webhook: await updateWebhook(context, input.id, input) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => RotateWebhookSecretPayload, {
    nullable: true,
    description:
      "Replaces a webhook's signing secret, and returns the new secret. For one day, deliveries are signed with both the old and the new secret.",
  })
  async rotateWebhookSecret(@Input(WebhookInput) input: WebhookInput, @Ctx() context: Context): Promise<WithSecret> {
    return withSecret(await rotateWebhookSecret(context, input.id));
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => DeleteWebhookPayload, { nullable: true, description: 'Deletes a webhook and its deliveries.' })
  async deleteWebhook(@Input(WebhookInput) input: WebhookInput, @Ctx() context: Context): Promise<{ id: string }> {
    return deleteWebhook(context, input.id).then(() => input);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => TestWebhookPayload, {
    nullable: true,
    description:
      'Queues a test message of the type `webhook.test` for a webhook. This also works while the webhook is switched off, unless it has no owner.',
  })
  async testWebhook(
    @Input(WebhookInput) input: WebhookInput,
    @Ctx() context: Context,
  ): Promise<{ delivery?: WebhookDelivery }> {
    return { delivery: await testWebhook(context, input.id) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => RedeliverPayload, {
    nullable: true,
    description: 'Queues an earlier delivery of a webhook to be sent again, with the same `webhook-id` header.',
  })
  async redeliver(
    @Input(WebhookDeliveryInput) input: WebhookDeliveryInput,
    @Ctx() context: Context,
  ): Promise<{ delivery: WebhookDelivery }> {
    return { delivery: await redeliver(context, input.id, input.deliveryId) };
  }
}

@Resolver(() => WebhookDelivery)
export class DeliveryResolver {
  @FieldResolver(() => ActivityEntry, {
    nullable: true,
    description: 'The activity log entry that this delivery reports. Null for a test delivery.',
  })
  entry(@Root() { entryId }: DeliveryRow, @Ctx() context: Context): Promise<ActivityEntry | null> | null {
    return entryId === null ? null : loadEntry(context, entryId);
  }
}
