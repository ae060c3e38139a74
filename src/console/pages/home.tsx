import { lazy, Suspense, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/hooks';
import { mayPublish, useSession, useTokenCount } from '../api/session';
import { AttentionList } from '../components/attention';
import { packageRow } from '../components/package-row';
import { Page, Section } from '../components/page';
import { Loaded } from '../components/states';
import { count } from '../components/text';
import { graphql } from '../generated/gql';
import { NoPackages } from '../search/browse-page';

const NewRegistry = lazy(() => import('../admin/setup').then((module) => ({ default: module.NewRegistry })));

const RecentReleases = graphql(`
  query RecentReleases {
    packages(sort: UPDATED, first: 8) {
      totalCount
      nodes {
        ...PackageRow
      }
    }
  }
`);

export function HomePage(): ReactNode {
  const { server, viewer } = useSession();
  const query = useData(RecentReleases, {}, (result) => result.packages);
  const isAdmin = server?.viewerCanAdminister;
  const mayOwn = mayPublish(viewer?.role);
  return (
    <Page title="Home">
      {viewer && <TokenReminder />}
      <Suspense>{isAdmin && <NewRegistry />}</Suspense>
      <Loaded query={query}>
        {({ totalCount, nodes }) =>
          totalCount === 0 ? (
            <NoPackages />
          ) : (
            <div className="home">
              {mayOwn && (
                <Section
                  title="Needs attention"
                  actions={isAdmin && <Link href="/admin/attention">In the whole registry</Link>}
                >
                  <AttentionList pageSize={5} />
                </Section>
              )}
              <Section
                title="Recent releases"
                actions={<Link href="/packages">Browse {count(totalCount, 'package')}</Link>}
              >
                <ul className="rows">{nodes.map(packageRow)}</ul>
                <Link href="/dependents">Find out which packages use a dependency</Link>
              </Section>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

const TokenReminder = (): ReactNode =>
  useTokenCount().data === 0 && (
    <p className="banner">
      <span>dart pub needs a token to use this registry, and you have none yet.</span>
      <Link href="/welcome">Get your token</Link>
    </p>
  );
