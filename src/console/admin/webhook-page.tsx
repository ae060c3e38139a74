import { useState, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useData, useList } from '../api/hooks';
import { found, request } from '../api/request';
import { ActionButton, DialogButton } from '../components/forms';
import { Page, Section } from '../components/page';
import { List, Loaded } from '../components/states';
import { count, Status, Time } from '../components/text';
import { graphql } from '../generated';
import { filtersOf, FORMATS, NewSecret, webhookChoices, WebhookFields } from './webhooks';

const OneWebhook = graphql(`
  query OneWebhook($id: ID!) {
    webhook(id: $id) {
      ...WebhookSettings
    }
  }
`);

const Deliveries = graphql(`
  query Deliveries($id: ID!, $after: String) {
    webhook(id: $id) {
      deliveries(first: 25, after: $after) {
        nodes {
          id
          status
          attempts
          responseStatus
          error
          createdAt
          dueAt
          entry {
            summary
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const UpdateWebhook = graphql(`
  mutation UpdateWebhook($input: UpdateWebhookInput!) {
    updateWebhook(input: $input) {
      __typename
    }
  }
`);
const RotateWebhookSecret = graphql(`
  mutation RotateWebhookSecret($input: WebhookInput!) {
    rotateWebhookSecret(input: $input) {
      secret
    }
  }
`);
const DeleteWebhook = graphql(`
  mutation DeleteWebhook($input: WebhookInput!) {
    deleteWebhook(input: $input) {
      id
    }
  }
`);
const TestWebhook = graphql(`
  mutation TestWebhook($input: WebhookInput!) {
    testWebhook(input: $input) {
      __typename
    }
  }
`);
const Redeliver = graphql(`
  mutation Redeliver($input: WebhookDeliveryInput!) {
    redeliver(input: $input) {
      __typename
    }
  }
`);

export function WebhookPage({ id }: { id: string }): ReactNode {
  const [secret, setSecret] = useState<string | null>();
  const [, navigate] = useLocation();
  const query = useData(
    OneWebhook,
    { id },
    (result) => found(result.webhook, 'This webhook'),
    ({ isEnabled }) => isEnabled,
  );
  const hook = query.data;
  const input = { id };

  const actions = hook && (
    <div className="buttons">
      <ActionButton action={() => request(TestWebhook, { input })}>Send a test</ActionButton>
      <ActionButton action={() => request(UpdateWebhook, { input: { id, isEnabled: !hook.isEnabled } })}>
        {hook.isEnabled ? 'Switch off' : hook.ownerEmail ? 'Switch on' : 'Adopt and switch on'}
      </ActionButton>
      <DialogButton
        label="Edit"
        title="Edit the webhook"
        submit="Save"
        action={(values) =>
          request(UpdateWebhook, { input: { id, url: values.text('url') || null, ...webhookChoices(values) } })
        }
      >
        <WebhookFields hook={hook} />
      </DialogButton>
      <DialogButton
        label="Rotate secret"
        title="Rotate secret"
        submit="Rotate"
        action={() =>
          request(RotateWebhookSecret, { input }).then((result) => setSecret(result.rotateWebhookSecret?.secret))
        }
      >
        <p>
          This creates a new signing secret. For one day, deliveries are signed with both the old and the new secret. If
          the old secret has leaked, rotate twice to stop using it immediately.
        </p>
      </DialogButton>
      <DialogButton
        label="Delete"
        title="Delete the webhook"
        submit="Delete"
        isDangerous
        action={() => request(DeleteWebhook, { input }).then(() => navigate('/admin/webhooks'))}
      >
        <p>This also deletes the webhook's deliveries, including any that have not been sent yet.</p>
      </DialogButton>
    </div>
  );
  return (
    <Page title={hook?.origin ?? 'Webhook'} actions={actions}>
      <Loaded query={query}>
        {(settings) => (
          <>
            <p className="lead">
              <Link href="/admin/webhooks">Webhook</Link> in the {FORMATS[settings.format]} format.{' '}
              {filtersOf(settings)}. {settings.hasAuthorization && 'It sends an Authorization header. '}
              {settings.ownerEmail && `Its owner is ${settings.ownerEmail}.`}
            </p>
            {!settings.isEnabled && (
              <p className="banner warning">
                This webhook is switched off. Events that happen while it is off are never sent.
                {!settings.ownerEmail &&
                  ' Its owner has lost access. Before you adopt the webhook, check who can read the events that are sent to its URL.'}
              </p>
            )}
            {settings.pausedUntil && (
              <p className="banner warning">
                <span>
                  The receiver answered 429 (too many requests), so deliveries are paused until{' '}
                  <Time value={settings.pausedUntil} withTime />. To resume sooner, switch the webhook off and on, which
                  discards its waiting events.
                </span>
              </p>
            )}
            <NewSecret secret={secret} />
            <DeliveryList id={id} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function DeliveryList({ id }: { id: string }): ReactNode {
  // This list polls, because a worker queues each delivery shortly after the log entry, and no live update reports it.
  const query = useList(Deliveries, { id }, (result) => found(result.webhook, 'This webhook').deliveries, 'always');
  return (
    <Section title="Deliveries">
      <List query={query} empty="Nothing has been sent yet.">
        {({ id: deliveryId, status, attempts, responseStatus, error, createdAt, dueAt, entry }) => (
          <li key={deliveryId}>
            <div className="grow">
              <div>
                {entry?.summary ?? 'Test event'} <Status value={status} />
              </div>
              <small className="facts">
                <Time value={createdAt} withTime />
                {attempts > 1 && <span>{count(attempts, 'attempt')}</span>}
                {(error ?? responseStatus) && <span>{error ?? `The receiver answered ${responseStatus}.`}</span>}
                {error && dueAt && responseStatus !== 429 && (
                  <span>
                    Next attempt: <Time value={dueAt} withTime />
                  </span>
                )}
              </small>
            </div>
            <ActionButton
              action={() => request(Redeliver, { input: { id, deliveryId } })}
              done="Queued the delivery again."
            >
              Redeliver
            </ActionButton>
          </li>
        )}
      </List>
    </Section>
  );
}
