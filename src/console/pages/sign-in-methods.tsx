import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { useSession } from '../api/session';
import { sessionRow } from '../components/credentials';
import { DialogButton, Field, Form, type Values } from '../components/forms';
import { NewPasswordFields, newPasswordOf } from '../components/new-password';
import { Section } from '../components/page';
import { Empty, List } from '../components/states';
import { graphql } from '../generated';

const OwnSessions = graphql(`
  query OwnSessions($after: String) {
    viewerSessions(after: $after) {
      nodes {
        ...SessionRow
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);
const ChangePassword = graphql(`
  mutation ChangePassword($input: ChangePasswordInput!) {
    changePassword(input: $input) {
      __typename
    }
  }
`);
const LinkSingleSignOn = graphql(`
  mutation LinkSingleSignOn($password: String) {
    beginSingleSignOn(input: { next: "/my/single-sign-on", linkToViewer: true, password: $password }) {
      url
    }
  }
`);

const UnlinkOwn = graphql(`
  mutation UnlinkOwn {
    unlinkOwnSingleSignOn {
      __typename
    }
  }
`);

export function Sessions(): ReactNode {
  const query = useList(OwnSessions, {}, (result) => result.viewerSessions);
  return (
    <Section title="Sessions" hint="The browsers in which you are signed in.">
      <List query={query} empty="You have no sessions.">
        {sessionRow}
      </List>
    </Section>
  );
}

export function Password(): ReactNode {
  const { viewer, server } = useSession();
  const [, navigate] = useLocation();
  async function change(values: Values): Promise<void> {
    await request(ChangePassword, {
      input: { currentPassword: values.text('current'), newPassword: newPasswordOf(values) },
    });
    navigate('/sign-in');
  }
  if (viewer && (!viewer.hasPassword || (server?.allowsPasswordSignIn === false && viewer.role !== 'OWNER')))
    return <Empty>You sign in through your provider, and need no password here.</Empty>;
  return (
    <Section
      title="Change your password"
      hint="This signs you out everywhere. Your tokens and your single sign-on link keep working. If someone else knew your password, check your tokens and that link too."
    >
      <Form submit="Change password" action={change} done="Your password has been changed. Sign in with the new one.">
        <Field label="Current password" name="current" type="password" autoComplete="current-password" required />
        <NewPasswordFields />
      </Form>
    </Section>
  );
}

export function SingleSignOn(): ReactNode {
  const { singleSignOn: linked, hasPassword } = useSession().viewer ?? {};
  async function link({ text }: Values): Promise<void> {
    const url = (await request(LinkSingleSignOn, { password: text('password') })).beginSingleSignOn?.url;
    if (url) location.assign(url);
  }
  return (
    <Section
      title="Single sign-on"
      hint={
        linked
          ? `Your account is linked to ${linked.email ?? 'an account'} at your provider.`
          : 'Link your account at the sign-in provider to this Pubgate account. You can then sign in with single sign-on.'
      }
      actions={
        linked && hasPassword ? (
          <DialogButton
            label="Unlink"
            title="Unlink single sign-on"
            submit="Unlink"
            action={() => request(UnlinkOwn)}
            done="Unlinked your account."
          >
            <p>
              You will sign in with your password. Your other sessions end, and you lose the publisher memberships that
              came from your groups.
            </p>
          </DialogButton>
        ) : (
          linked === null && (
            <DialogButton label="Link my account" title="Link my account" submit="Continue" action={link}>
              <Field
                label="Your Pubgate password"
                name="password"
                type="password"
                autoComplete="current-password"
                hint="You can leave it empty if you signed in within the last 5 minutes."
              />
            </DialogButton>
          )
        )
      }
    />
  );
}
