import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { useList } from '../api/hooks';
import { useSession } from '../api/session';
import { packageRow } from '../components/package-row';
import { Page, Section, Tabs } from '../components/page';
import { useSignInPath } from '../components/sign-in-path';
import { Empty, List } from '../components/states';
import { inWords } from '../components/text';
import { Trash } from '../components/trash';
import { graphql } from '../generated';
import { Password, Sessions, SingleSignOn } from './sign-in-methods';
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

export function AccountPage({ tab }: { tab?: string }): ReactNode {
  const { viewer, server, isSignedOut, isGuest } = useSession();
  const signInPath = useSignInPath();
  if (isSignedOut) return <Redirect href={signInPath} replace />;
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
          packages: isGuest ? ['Shared with me', <SharedPackages />] : ['My packages', <MyPackages />],
          tokens: ['Tokens', <Tokens />],
          sessions: ['Sessions', <Sessions />],
          password: ['Password', <Password />],
          'single-sign-on': !!server?.offersSingleSignOn && ['Single sign-on', <SingleSignOn />],
        }}
      />
    </Page>
  );
}

const SharedPackages = (): ReactNode => (
  <Empty>
    As a guest, you can read the packages that were shared with you. <Link href="/packages">Browse them</Link>
  </Empty>
);

function MyPackages(): ReactNode {
  const query = useList(OwnPackages, {}, (result) => result.viewerPackages);
  return (
    <>
      <List
        query={query}
        empty="You do not own any packages yet. Publish a package, or ask an owner to add you to theirs."
      >
        {packageRow}
      </List>
      <Section title="Trash">
        <Trash />
      </Section>
    </>
  );
}
