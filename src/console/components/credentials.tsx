import type { ReactNode } from 'react';
import { request } from '../api/request';
import { graphql } from '../generated';
import type { SessionRowFragment, TokenRowFragment } from '../generated/graphql';
import { DialogButton } from './forms';
import { Badge, inWords, Time } from './text';

graphql(`
  fragment TokenRow on Token {
    id
    name
    scopes
    packages
    expiresAt
    lastUsedAt
  }
`);
graphql(`
  fragment SessionRow on Session {
    id
    name
    createdAt
    expiresAt
    lastUsedAt
    isCurrent
  }
`);
const RevokeToken = graphql(`
  mutation RevokeToken($id: ID!) {
    revokeToken(input: { id: $id }) {
      id
    }
  }
`);

function Usage({ lastUsedAt, expiresAt }: Pick<TokenRowFragment, 'lastUsedAt' | 'expiresAt'>): ReactNode {
  return (
    <>
      {lastUsedAt ? (
        <>
          Last used <Time value={lastUsedAt} />
        </>
      ) : (
        'Never used'
      )}{' '}
      ·{' '}
      {expiresAt ? (
        <>
          Valid until <Time value={expiresAt} />
        </>
      ) : (
        'Does not expire'
      )}
    </>
  );
}

export const tokenRow = ({ id, name, scopes, packages, ...use }: TokenRowFragment): ReactNode => (
  <li key={id}>
    <div className="grow">
      <div className="title">
        {name}{' '}
        {scopes.map((scope) => (
          <Badge key={scope}>{inWords(scope)}</Badge>
        ))}
      </div>
      <small>
        {packages && `Can change only ${packages.join(', ')} · `}
        <Usage {...use} />
      </small>
    </div>
    <DialogButton
      label="Revoke"
      title={`Revoke ${name}`}
      submit="Revoke"
      isDangerous
      action={() => request(RevokeToken, { id })}
      done={`Revoked ${name}.`}
    >
      <p>
        The token stops working immediately. So do the tokens, password links and webhooks that were created with it.
        Only the tokens that it created for service accounts keep working.
      </p>
    </DialogButton>
  </li>
);

export const sessionRow = ({ id, name, createdAt, isCurrent, ...use }: SessionRowFragment): ReactNode => (
  <li key={id}>
    <div className="grow">
      <div className="title">
        {name} {isCurrent && <Badge tone="good">this browser</Badge>}
      </div>
      <small>
        Started <Time value={createdAt} withTime /> · <Usage {...use} />
      </small>
    </div>
    {!isCurrent && (
      <DialogButton
        label="End session"
        title={`End session: ${name}`}
        submit="End session"
        action={() => request(RevokeToken, { id })}
        done="Ended the session."
      >
        <p>
          This signs that browser out. Password links, webhooks and single sign-on links that were created in the
          session stop working too. Tokens that were created in the session keep working.
        </p>
      </DialogButton>
    )}
  </li>
);
