import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { isInProgress, useList } from '../api/hooks';
import { request } from '../api/request';
import { DialogButton, Field, Select, type Values } from '../components/forms';
import { Section } from '../components/page';
import { List } from '../components/states';
import { Badge, inWords, Snippet } from '../components/text';
import { graphql } from '../generated';
import type { ActivityKind, CreateWebhookInput, WebhookFormat, WebhookSettingsFragment } from '../generated/graphql';
import { EventChoice } from './event-choice';
import { useActivityKinds } from './kinds';

graphql(`
  fragment WebhookSettings on Webhook {
    id
    origin
    format
    packages
    kinds
    isEnabled
    pausedUntil
    hasAuthorization
    ownerEmail
  }
`);

const AllWebhooks = graphql(`
  query AllWebhooks($after: String) {
    webhooks(after: $after) {
      nodes {
        ...WebhookSettings
        deliveries(first: 1) {
          nodes {
            status
            error
          }
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const CreateWebhook = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);

export const FORMATS: Record<WebhookFormat, string> = {
  STANDARD: 'Standard Webhooks',
  SLACK: 'Slack',
  DISCORD: 'Discord',
  TEAMS: 'Microsoft Teams',
};

export const webhookChoices = ({ text, has, list }: Values): Omit<CreateWebhookInput, 'url'> => ({
  authorization: has('noAuthorization') ? null : text('authorization') || undefined,
  format: text('format') as WebhookFormat,
  packages: list('packages'),
  kinds: list('kinds') as ActivityKind[],
});

export const filtersOf = ({ packages, kinds }: WebhookSettingsFragment): string =>
  `${kinds?.map(inWords).join(', ') ?? 'All events'}${packages ? ` of ${packages.join(', ')}` : ''}`;

export function WebhookFields({ hook }: { hook?: WebhookSettingsFragment }): ReactNode {
  const kinds = useActivityKinds();
  return (
    <>
      <Field
        label="URL"
        name="url"
        type="url"
        autoComplete="off"
        required={!hook}
        hint={
          hook
            ? 'Leave empty to keep the current URL.'
            : 'The URL is treated as a secret. Only its origin is shown after you save.'
        }
      />
      <Select label="Format" name="format" options={FORMATS} defaultValue={hook?.format} />
      <Field
        label="Packages"
        name="packages"
        defaultValue={hook?.packages?.join(', ')}
        hint="Optional. Send only the events of these packages. Enter names or prefixes, such as acme_core, acme_*."
      />
      {kinds ? (
        <EventChoice all={kinds} initial={hook?.kinds ?? []} />
      ) : (
        <input type="hidden" name="kinds" value={hook?.kinds?.join() ?? ''} />
      )}
      <Field
        label="Authorization header"
        name="authorization"
        type="password"
        autoComplete="new-password"
        hint={
          hook?.hasAuthorization
            ? 'Leave empty to keep the current header. If you change the URL, enter the header again.'
            : 'Optional. For example: Bearer abc123. It is never shown again.'
        }
      />
      {hook?.hasAuthorization && <Field type="checkbox" name="noAuthorization" label="Stop sending this header" />}
    </>
  );
}

export const NewSecret = ({ secret }: { secret?: string | null }): ReactNode =>
  secret && (
    <div className="banner good stacked" role="status">
      <strong>Copy the signing secret now. It will not be shown again.</strong>
      <Snippet label="the secret">{secret}</Snippet>
    </div>
  );

export function Webhooks(): ReactNode {
  const [secret, setSecret] = useState<string | null>();
  const query = useList(
    AllWebhooks,
    {},
    (result) => result.webhooks,
    ({ deliveries }) => deliveries.nodes.some(isInProgress),
  );
  async function create(values: Values): Promise<void> {
    const { createWebhook } = await request(CreateWebhook, {
      input: { url: values.text('url'), ...webhookChoices(values) },
    });
    // Chat services do not check signatures, so their users do not need the secret.
    setSecret(values.text('format') === 'STANDARD' ? createWebhook?.secret : null);
  }
  return (
    <Section
      title="Webhooks"
      hint="A webhook receives the events in the activity log, including events of restricted packages."
      actions={
        <DialogButton label="New webhook" title="New webhook" submit="Create" action={create}>
          <WebhookFields />
        </DialogButton>
      }
    >
      <NewSecret secret={secret} />
      <List query={query} empty="There are no webhooks yet.">
        {(hook) => (
          <li key={hook.id}>
            <div className="grow">
              <div className="title">
                <Link href={`/admin/webhooks/${hook.id}`}>{hook.origin}</Link>
                <span className="version">{hook.id.slice(0, 8)}</span>
                <Badge>{FORMATS[hook.format]}</Badge>
                {!hook.isEnabled && <Badge tone="warning">{hook.ownerEmail ? 'off' : 'off, needs an owner'}</Badge>}
                {hook.pausedUntil ? (
                  <Badge tone="warning">paused</Badge>
                ) : (
                  hook.deliveries.nodes[0]?.error && <Badge tone="danger">failing</Badge>
                )}
              </div>
              <p className="clamped">{filtersOf(hook)}</p>
            </div>
          </li>
        )}
      </List>
    </Section>
  );
}
