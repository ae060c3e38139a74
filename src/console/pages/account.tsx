import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { useSession } from '../api/session';
import { Field, Form, type Values } from '../components/forms';
import { packageRow } from '../components/package-row';
import { Page, Section, Tabs } from '../components/page';
import { List } from '../components/states';
import { inWords } from '../components/text';
import { Trash } from '../components/trash';
import { graphql } from '../generated';
import { Tokens } from './tokens';

const OwnPackages = graphql(`
  query OwnPackages($after: String) {
    viewerPackages(after: $after) {
      nodes {
        ...PackageRow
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

export function AccountPage({ tab }: { tab?: string }): ReactNode {
  const { viewer } = useSession();
  return (
    <Page
      title="Account"
      actions={
        viewer && (
          <span className="muted">
            {viewer.email} · {inWords(viewer.role)}
          </span>
        )
      }
    >
      <Tabs
        base="/my"
        current={tab}
        tabs={{
          packages: ['My packages', <MyPackages />],
          tokens: ['Tokens', <Tokens />],
          password: ['Password', <Password />],
        }}
      />
    </Page>
  );
}

function MyPackages(): ReactNode {
  const query = useList(OwnPackages, {}, (result) => result.viewerPackages);
  return (
    <>
      <List query={query} empty="You own no package yet. Publish one, or ask to be added to one.">
        {packageRow}
      </List>
      <Section title="Trash">
        <Trash />
      </Section>
    </>
  );
}

function Password(): ReactNode {
  const [, navigate] = useLocation();
  async function change({ text }: Values): Promise<void> {
    if (text('new') !== text('again')) throw new Error('The two new passwords differ.');
    await request(ChangePassword, { input: { currentPassword: text('current'), newPassword: text('new') } });
    navigate('/sign-in');
  }
  return (
    <Section title="Change your password" hint="This signs you out everywhere. Your tokens keep working.">
      <Form submit="Change password" action={change} done="Your password is changed. Sign in with the new one.">
        <Field label="Current password" name="current" type="password" autoComplete="current-password" required />
        <Field
          label="New password"
          name="new"
          type="password"
          autoComplete="new-password"
          hint="At least 8 characters."
          required
        />
        <Field label="Repeat it" name="again" type="password" autoComplete="new-password" required />
      </Form>
    </Section>
  );
}
