import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData, useList } from '../api/hooks';
import { found, request } from '../api/request';
import { sessionRow, tokenRow } from '../components/credentials';
import { ActionButton, DialogButton } from '../components/forms';
import { packageRow } from '../components/package-row';
import { Page, Section } from '../components/page';
import { UserBadges } from '../components/people';
import { List, Loaded } from '../components/states';
import { inWords } from '../components/text';
import { graphql } from '../generated';
import { handOver, Leaving } from './leaving';
import { LeftBehind } from './left-behind';
import { BuildSetup } from './service-account';
import { UpdateUser } from './users';

const OneUser = graphql(`
  query OneUser($id: ID!) {
    user(id: $id) {
      id
      isServiceAccount
      isActive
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
const UserPackages = graphql(`
  query UserPackages($id: ID!, $after: String) {
    user(id: $id) {
      packages(first: 10, after: $after) {
        nodes {
          ...PackageRow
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

/** A user's packages and credentials, for a server admin. */
export function UserPage({ id }: { id: string }): ReactNode {
  const query = useData(OneUser, { id }, (result) => found(result.user, 'The user'));
  const tokens = useList(UserTokens, { id }, (result) => found(result.user?.tokens, 'The user'));
  const sessions = useList(UserSessions, { id }, (result) => found(result.user?.sessions, 'The user'));
  const packages = useList(UserPackages, { id }, (result) => found(result.user?.packages, 'The user'));
  const user = query.data;
  const variables = { input: { userId: id } };

  const actions = user && (
    <div className="buttons">
      {user.role !== 'OWNER' && <Activation {...user} />}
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
            : "This permanently revokes the user's tokens, sessions and links. The user can still sign in. To prevent that, deactivate the user."}
        </p>
        <LeftBehind userId={id} />
      </DialogButton>
    </div>
  );

  return (
    <Page title={user?.displayName ?? 'User'} actions={actions}>
      <Loaded query={query}>
        {({ id, email, role, singleSignOn, isEmailVerified, isRefused, isServiceAccount, isActive }) => (
          <>
            <p className="muted">
              {email} <UserBadges of={{ email, isEmailVerified }} /> · {inWords(role)}
              {singleSignOn && ` · signs in at the provider as ${singleSignOn.email ?? 'an account with no email'}`}
            </p>
            {!isActive && (
              <p className="banner warning">
                This account is deactivated. Nobody can sign in to it, and its tokens do not work.
              </p>
            )}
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
            <Section title="Packages">
              <List query={packages} empty="This user owns no packages.">
                {packageRow}
              </List>
            </Section>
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

function Activation({ id: userId, email, isActive }: { id: string; email: string; isActive: boolean }): ReactNode {
  const toggle = (): Promise<unknown> => request(UpdateUser, { input: { userId, isActive: !isActive } });
  return isActive ? (
    <DialogButton
      label="Deactivate"
      title={`Deactivate ${email}`}
      submit="Deactivate"
      isDangerous
      action={(values) => handOver(userId, values).then(toggle)}
      done={`Deactivated ${email}.`}
    >
      <p>The user can no longer sign in, and their tokens stop working until you reactivate the user.</p>
      <Leaving userId={userId} />
    </DialogButton>
  ) : (
    <ActionButton action={toggle} done={`Reactivated ${email}.`}>
      Reactivate
    </ActionButton>
  );
}
