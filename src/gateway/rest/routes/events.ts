import { z } from 'zod';
import { ActivityKind } from '../../../core/db/entities/activity';
import { WebhookFormat } from '../../../core/db/entities/webhooks';
import { route, type Route } from '../route';
import { enumInput, flattened, ok, time } from '../shapes';
import { PACKAGE } from './packages';

const ADVISORY = '{ advisory { id summary affected details aliases url createdAt modifiedAt withdrawnAt } }';

const advisoryText = z.strictObject({
  summary: z.string(),
  affected: z.string(),
  details: z.string().nullish(),
  aliases: z.array(z.string()).nullish(),
});

const changingAdvisory = (mutation: string, input: string): Pick<Route, 'operation' | 'at' | 'answer'> => ({
  operation: `mutation ($input: ${input}!) { ${mutation}(input: $input) ${ADVISORY} }`,
  at: `${mutation}.advisory`,
  answer: z.object({
    id: z.string(),
    ...advisoryText.shape,
    url: z.url(),
    createdAt: time,
    modifiedAt: time,
    withdrawnAt: time.nullable(),
  }),
});

export const eventRoutes: Route[] = [
  route({
    method: 'POST',
    path: `${PACKAGE}/advisories`,
    summary: 'Create a security advisory',
    body: advisoryText,
    ...changingAdvisory('createAdvisory', 'CreateAdvisoryInput'),
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/advisories/:id`,
    summary: 'Edit a security advisory. An omitted field stays as it is',
    body: advisoryText.partial(),
    ...changingAdvisory('updateAdvisory', 'UpdateAdvisoryInput'),
  }),
  route({
    method: 'DELETE',
    path: `${PACKAGE}/advisories/:id`,
    summary: 'Withdraw a security advisory',
    ...changingAdvisory('withdrawAdvisory', 'AdvisoryInput'),
  }),
  route({
    method: 'POST',
    path: '/api/admin/webhooks',
    summary: 'Create a webhook. Its secret is shown only once',
    body: z.strictObject({
      url: z.string(),
      authorization: z.string().nullish(),
      format: enumInput(WebhookFormat).optional(),
      packages: z.array(z.string()).nullish(),
      kinds: z.array(enumInput(ActivityKind)).nullish(),
    }),
    operation: 'mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }',
    at: 'createWebhook',
    answer: flattened('webhook', z.object({ id: z.string(), secret: z.string() })),
  }),
  route({
    method: 'DELETE',
    path: '/api/admin/webhooks/:id',
    summary: 'Delete a webhook',
    operation: 'mutation ($input: WebhookInput!) { deleteWebhook(input: $input) { id } }',
    answer: ok,
  }),
];
