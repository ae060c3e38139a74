import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData, useList } from '../api/hooks';
import { found, request } from '../api/request';
import { sessionRow, tokenRow } from '../components/credentials';
import { DialogButton } from '../components/forms';
import { Page, Section } from '../components/page';
import { UserBadges } from '../components/people';
import { List, Loaded } from '../components/states';
import { inWords } from '../components/text';
import { graphql } from '../generated';
import { LeftBehind } from './left-behind';
import { BuildSetup } from './service-account';

const OneUser = graphql(`
  query OneUser($id: ID!) {
    user(id: $id) {
      id
      isServiceAccount
      email
      displayName
      role
      isEmailVerified
      isRefused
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
  const user = query.data;
  const variables = { input: { userId: id } };

  const actions = user && (
    <div className="buttons">
      {(user.singleSignOn || user.isRefused) && (
        <DialogButton
          label="Unlink single sign-on"
          title="Unlink single sign-on"
          submit="Unlink"
          action={() => request(Unlink, variables)}
          done={`Unlinked ${user.email}.`}
        >
          <p>
            This permanently revokes the user's tokens and sessions, and removes the publisher memberships that came
            from their groups. The next person who signs in with the verified address {user.email} gets this account and
            its packages.
            {!user.isEmailVerified &&
              ' First confirm that address with Edit on the Users tab. Otherwise nobody can sign in to the account.'}
          </p>
          <p>
            If the address now belongs to a new colleague, do not unlink. Change this account's address on the Users tab
            instead.
          </p>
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
          {user.isServiceAccount
            ? "This permanently revokes the account's tokens, and removes the rules that let CI jobs act as it."
            : "This permanently revokes the user's tokens, sessions and links. The user can still sign in. To prevent that, deactivate the user on the Users tab."}
        </p>
        <LeftBehind userId={id} />
      </DialogButton>
    </div>
  );

  return (
    <Page title={user?.displayName ?? 'User'} actions={actions}>
      <Loaded query={query}>
        {({ id, email, role, singleSignOn, isEmailVerified, isRefused, isServiceAccount }) => (
          <>
            <p className="muted">
              {email} <UserBadges of={{ email, isEmailVerified }} /> · {inWords(role)}
              {singleSignOn && ` · signs in at the provider as ${singleSignOn.email ?? 'an account with no email'}`}
            </p>
            {isRefused && (
              <p className="banner warning">
                This user's last single sign-on was refused, so their tokens and password do not work. To regain access,
                the user must be in an allowed group or domain at the provider, and then sign in again.
              </p>
            )}
            <p>
              <Link href={`/admin/log?actor=${encodeURIComponent(email)}`}>See this user's activity</Link>
            </p>
            {isServiceAccount && <BuildSetup account={{ id, email, role }} />}
            <Section title="What they leave behind">
              <LeftBehind userId={id} />
            </Section>
            <Section title="Tokens">
              <List query={tokens} empty="This user has no tokens.">
                {tokenRow}
              </List>
            </Section>
            {!isServiceAccount && (
              <Section title="Sessions">
                <List query={sessions} empty="This user has no active sessions.">
                  {sessionRow}
                </List>
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
