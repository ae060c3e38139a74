import { useState, type ReactNode } from 'react';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { mayPublish, useHostedUrl, useSession } from '../api/session';
import { tokenRow } from '../components/credentials';
import { DialogButton, Field, Select, type Values } from '../components/forms';
import { Section } from '../components/page';
import { List } from '../components/states';
import { Snippet } from '../components/text';
import { graphql } from '../generated';
import type { Role, Scope } from '../generated/graphql';

const OwnTokens = graphql(`
  query OwnTokens($after: String) {
    viewerTokens(after: $after) {
      nodes {
        ...TokenRow
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export const CreateToken = graphql(`
  mutation CreateToken($input: CreateTokenInput!) {
    createToken(input: $input) {
      secret
    }
  }
`);

const LIFETIMES = { '30': '30 days', '90': '90 days', '365': 'A year', '': 'Never' };
const SCOPES: Scope[] = ['PUBLISH', 'MANAGE', 'ADMIN'];

export function Tokens(): ReactNode {
  const url = useHostedUrl();
  const [secret, setSecret] = useState<string>();
  const query = useList(OwnTokens, {}, (result) => result.viewerTokens);

  return (
    <Section
      title="Tokens"
      hint="Tokens let dart pub, CI and scripts act as you. A token never has more permissions than you have."
      actions={<NewToken onCreated={setSecret} />}
    >
      {secret && (
        <div className="banner good stacked" role="status">
          <strong>Copy your new token now. It will not be shown again.</strong>
          <Snippet label="the token">{secret}</Snippet>
          Run this command, and paste the token when asked:
          <Snippet label="the command">{`dart pub token add ${url}`}</Snippet>
        </div>
      )}
      <List query={query} empty="You have no tokens.">
        {tokenRow}
      </List>
    </Section>
  );
}

interface NewTokenProps {
  /** The service account that gets the token. Without it, the token is the viewer's own. */
  account?: { id: string; role: Role };
  onCreated: (secret?: string) => void;
}

export function NewToken({ account, onCreated }: NewTokenProps): ReactNode {
  const { server, viewer } = useSession();
  const role = (account ?? viewer)?.role;
  async function create({ text, has }: Values): Promise<void> {
    const { createToken } = await request(CreateToken, {
      input: {
        userId: account?.id,
        name: text('name'),
        scopes: ['READ', ...SCOPES.filter(has)],
        packages: text('packages').match(/[^\s,]+/g),
        expiresInDays: text('days') ? Number(text('days')) : null,
      },
    });
    onCreated(createToken?.secret);
  }
  return (
    <DialogButton label="New token" title="New token" submit="Create" action={create}>
      <Field label="Name" name="name" placeholder={account ? 'Jenkins' : 'Laptop'} required />
      {(mayPublish(role) || !account) && (
        <fieldset>
          <legend>Besides reading, this token can</legend>
          {mayPublish(role) && (
            <Field type="checkbox" name="PUBLISH" label="Publish versions" defaultChecked={!account} />
          )}
          <Field
            type="checkbox"
            name="MANAGE"
            label={
              account
                ? 'Manage packages and publishers'
                : mayPublish(role)
                  ? 'Manage packages, publishers and tokens'
                  : 'Manage tokens'
            }
          />
          {server?.viewerCanAdminister && !account && (
            <Field type="checkbox" name="ADMIN" label="Act as a server admin" />
          )}
        </fieldset>
      )}
      {mayPublish(role) && (
        <Field
          label="Limit to packages"
          name="packages"
          placeholder="acme_ui, acme_*"
          hint="Optional. For all other packages, the token is read-only."
        />
      )}
      <Select label="Expires after" name="days" options={LIFETIMES} defaultValue={account ? '' : '90'} />
    </DialogButton>
  );
}
