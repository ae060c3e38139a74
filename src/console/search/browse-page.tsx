import type { ReactNode } from 'react';
import { Link, Redirect, useLocation, useSearchParams } from 'wouter';
import { useData } from '../api/hooks';
import { useHostedUrl, useSession } from '../api/session';
import { packageRow } from '../components/package-row';
import { Page, Section } from '../components/page';
import { useSignInPath } from '../components/sign-in-path';
import { Empty, Loaded, Loading } from '../components/states';
import { count, Snippet } from '../components/text';
import { graphql } from '../generated';

const PAGE_SIZE = 20;

const Browse = graphql(`
  query Browse($search: String, $offset: Int, $first: Int) {
    packages(search: $search, offset: $offset, first: $first) {
      totalCount
      nodes {
        ...PackageRow
      }
    }
  }
`);

function pathOf(search: string, page: number): string {
  const query = new URLSearchParams({ ...(search && { q: search }), ...(page > 1 && { page: String(page) }) });
  return query.size > 0 ? `/?${query}` : '/';
}

export function BrowsePage(): ReactNode {
  const [[params], [, navigate]] = [useSearchParams(), useLocation()];
  const search = params.get('q') ?? '';
  const page = Number(/^[1-9]\d{0,5}$/.exec(params.get('page') ?? '')?.[0] ?? 1);
  const query = useData(
    Browse,
    { search, offset: (page - 1) * PAGE_SIZE, first: PAGE_SIZE },
    (result) => result.packages,
  );

  return (
    <Page title="Packages">
      <form
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          navigate(pathOf((new FormData(event.currentTarget).get('q') as string).trim(), 1));
        }}
      >
        <input
          key={search}
          name="q"
          type="search"
          defaultValue={search}
          aria-label="Search packages"
          placeholder="Search names, descriptions, topics and READMEs"
        />
        <button className="primary">Search</button>
      </form>
      <Loaded query={query}>
        {({ nodes, totalCount }) => {
          if (totalCount === 0) return search ? <Empty>No package matches “{search}”.</Empty> : <NoPackages />;
          const pages = Math.ceil(totalCount / PAGE_SIZE);
          return (
            <>
              <p className="muted" role="status">
                {count(totalCount, 'package')}
              </p>
              {nodes.length > 0 ? (
                <ul className="rows">{nodes.map(packageRow)}</ul>
              ) : (
                <Empty>There is no page {page}.</Empty>
              )}
              {(pages > 1 || page > 1) && (
                <nav className="pager" aria-label="Pages">
                  {page > 1 && <Link href={pathOf(search, Math.min(page - 1, pages))}>Previous</Link>}
                  <span className="muted">
                    Page {page} of {pages}
                  </span>
                  {page < pages && <Link href={pathOf(search, page + 1)}>Next</Link>}
                </nav>
              )}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

/** Where nothing is public, a visitor is led to sign in as if nothing could be. */
function NoPackages(): ReactNode {
  const [{ server, viewer, isSignedOut }, signInPath] = [useSession(), useSignInPath()];
  if (viewer || server?.allowsAnonymousRead) return <FirstPackage />;
  return isSignedOut && server ? <Redirect href={signInPath} replace /> : <Loading />;
}

function FirstPackage(): ReactNode {
  const url = useHostedUrl();
  return (
    <Section title="Publish your first package" hint="No package that you may read is listed here yet.">
      <ol className="steps">
        <li>
          <Link href="/my/tokens">Create a token</Link>, and paste it when this asks for it:
          <Snippet label="the token command">{`dart pub token add ${url}`}</Snippet>
        </li>
        <li>
          Add this line to the package's <code>pubspec.yaml</code>:
          <Snippet label="the pubspec line">{`publish_to: ${url}`}</Snippet>
        </li>
        <li>
          Publish it:
          <Snippet label="the publish command">dart pub publish</Snippet>
        </li>
      </ol>
    </Section>
  );
}
