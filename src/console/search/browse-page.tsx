import type { ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { useData } from '../api/hooks';
import { useHostedUrl, useSession } from '../api/session';
import { Select } from '../components/forms';
import { packageRow } from '../components/package-row';
import { Page, Section } from '../components/page';
import { useSignInPath } from '../components/sign-in-path';
import { Empty, Loaded, Loading } from '../components/states';
import { count, PackageLink, Snippet } from '../components/text';
import { graphql } from '../generated';
import type { BrowseQuery, PackageSort } from '../generated/graphql';
import { Filters } from './filters';
import { searchPath, SORTS, useSearchState, type Search } from './query';

const PAGE_SIZE = 20;

const Browse = graphql(`
  query Browse($search: String, $sort: PackageSort, $offset: Int, $first: Int) {
    packages(search: $search, sort: $sort, offset: $offset, first: $first) {
      totalCount
      nodes {
        ...PackageRow
      }
    }
  }
`);

const SuggestedName = graphql(`
  query SuggestedName($search: String!) {
    suggestedName(search: $search)
  }
`);

export function BrowsePage(): ReactNode {
  const search = useSearchState();
  const [, navigate] = useLocation();
  const { text, sort, page } = search;
  const query = useData(
    Browse,
    {
      search: text,
      sort: (sort.toUpperCase() || null) as PackageSort | null,
      offset: (page - 1) * PAGE_SIZE,
      first: PAGE_SIZE,
    },
    (result) => result.packages,
  );
  if (!text && query.data?.totalCount === 0)
    return (
      <Page title="Packages">
        <NoPackages />
      </Page>
    );

  const order = (
    <Select
      label="Sort by"
      options={SORTS}
      value={sort || 'relevance'}
      onChange={({ target }) =>
        navigate(
          searchPath(text.replace(/(^|\s)sort:\w+/g, '').trim(), target.value === 'relevance' ? '' : target.value),
        )
      }
    />
  );
  return (
    <Page title="Packages" actions={order}>
      <div className="with-filters">
        <Filters {...search} />
        <div>
          <p className="muted" role="status">
            {query.data && count(query.data.totalCount, 'package')}
          </p>
          <Loaded query={query}>{(results) => <Results {...results} {...search} />}</Loaded>
        </div>
      </div>
    </Page>
  );
}

function Results({ nodes, totalCount, text, sort, page }: BrowseQuery['packages'] & Search): ReactNode {
  if (totalCount === 0) return <NoMatch text={text} />;
  const pages = Math.ceil(totalCount / PAGE_SIZE);
  return (
    <>
      {nodes.length > 0 ? <ul className="rows">{nodes.map(packageRow)}</ul> : <Empty>There is no page {page}.</Empty>}
      {(pages > 1 || page > 1) && (
        <nav className="pager" aria-label="Pages">
          {page > 1 && <Link href={searchPath(text, sort, Math.min(page - 1, pages))}>Previous</Link>}
          <span className="muted">
            Page {page} of {pages}
          </span>
          {page < pages && <Link href={searchPath(text, sort, page + 1)}>Next</Link>}
        </nav>
      )}
    </>
  );
}

function NoMatch({ text }: { text: string }): ReactNode {
  const name = useData(SuggestedName, { search: text }, (result) => result.suggestedName).data;
  return (
    <Empty>
      No package matches “{text}”.{' '}
      {name && (
        <>
          Did you mean <PackageLink name={name} />?
        </>
      )}
    </Empty>
  );
}

/** If no package is public, a visitor is sent to sign in, just as on a server that allows no public packages. */
export function NoPackages(): ReactNode {
  const { server, viewer, isSignedOut, isGuest } = useSession();
  const signInPath = useSignInPath();
  if (isGuest) return <Empty>No package has been shared with you yet. Ask your contact to add you as a reader.</Empty>;
  if (viewer || server?.allowsAnonymousRead) return <FirstPackage />;
  return isSignedOut && server ? <Redirect href={signInPath} replace /> : <Loading />;
}

function FirstPackage(): ReactNode {
  const url = useHostedUrl();
  return (
    <Section title="Publish your first package" hint="There are no listed packages that you can read yet.">
      <ol className="steps">
        <li>
          <Link href="/my/tokens">Create a token</Link>. Then run this command, and paste the token when asked:
          <Snippet label="the token command">{`dart pub token add ${url}`}</Snippet>
        </li>
        <li>
          Add this line to the package's <code>pubspec.yaml</code>:
          <Snippet label="the pubspec line">{`publish_to: ${url}`}</Snippet>
        </li>
        <li>
          Publish the package:
          <Snippet label="the publish command">dart pub publish</Snippet>
        </li>
      </ol>
    </Section>
  );
}
