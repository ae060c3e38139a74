import type { ReactNode } from 'react';
import { useData, useList } from '../api/hooks';
import { found, request } from '../api/request';
import { sessionRow, tokenRow } from '../components/credentials';
import { DialogButton } from '../components/forms';
import { Page, Section } from '../components/page';
import { List, Loaded } from '../components/states';
import { inWords } from '../components/text';
import { graphql } from '../generated';

const OneUser = graphql(`
  query OneUser($id: ID!) {
    user(id: $id) {
      email
      displayName
      role
      singleSignOn {
        email
      }
    }
  }
`);
const UserTokens = graphql(`
  query UserTokens($id: ID!, $after: String) {
    user(id: $id) {
      tokens(after: $after) {
        nodes {
          ...TokenRow
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);
const UserSessions = graphql(`
  query UserSessions($id: ID!, $after: String) {
    user(id: $id) {
      sessions(after: $after) {
        nodes {
          ...SessionRow
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);
const RevokeCredentials = graphql(`
  mutation RevokeCredentials($input: UserInput!) {
    revokeUserCredentials(input: $input) {
      __typename
    }
  }
`);
const Unlink = graphql(`
  mutation Unlink($input: UserInput!) {
    unlinkSingleSignOn(input: $input) {
      __typename
    }
  }
`);

/** A user's credentials, for a server admin. */
export function UserPage({ id }: { id: string }): ReactNode {
  const query = useData(OneUser, { id }, (result) => found(result.user, 'The user'));
  const tokens = useList(UserTokens, { id }, (result) => found(result.user?.tokens, 'The user'));
  const sessions = useList(UserSessions, { id }, (result) => found(result.user?.sessions, 'The user'));
  const [user, variables] = [query.data, { input: { userId: id } }];

  const actions = user && (
    <div className="buttons">
      {user.singleSignOn && (
        <DialogButton
          label="Unlink single sign-on"
          title="Unlink single sign-on"
          submit="Unlink"
          action={() => request(Unlink, variables)}
          done={`Unlinked ${user.email}.`}
        >
          <p>Their tokens and sessions end for good. The next sign-in with this user's verified email links anew.</p>
        </DialogButton>
      )}
      <DialogButton
        label="Revoke all"
        title={`Revoke all credentials of ${user.email}`}
        submit="Revoke"
        isDangerous
        action={() => request(RevokeCredentials, variables)}
        done={`Revoked the credentials of ${user.email}.`}
      >
        <p>
          Their tokens, sessions and links end for good. They can still sign in, until you deactivate them under Users.
        </p>
        {user.singleSignOn && (
          <p>If {user.singleSignOn.email ?? 'the linked account'} at the provider is not theirs, unlink it too.</p>
        )}
      </DialogButton>
    </div>
  );

  return (
    <Page title={user?.displayName ?? 'User'} actions={actions}>
      <Loaded query={query}>
        {({ email, role, singleSignOn }) => (
          <>
            <p className="muted">
              {email} · {inWords(role)}
              {singleSignOn && ` · signs in at the provider as ${singleSignOn.email ?? 'an account with no email'}`}
            </p>
            <Section title="Tokens">
              <List query={tokens} empty="They have no tokens.">
                {tokenRow}
              </List>
            </Section>
            <Section title="Sessions">
              <List query={sessions} empty="They are signed in nowhere.">
                {sessionRow}
              </List>
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
