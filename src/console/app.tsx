import { lazy, Suspense, useEffect, useRef, type ReactNode } from 'react';
import { Link, Route, Switch, useLocation, useSearch } from 'wouter';
import { request } from './api/request';
import { useSession } from './api/session';
import { useFocusKeeper } from './components/focus';
import { ActionButton } from './components/forms';
import { NavLink } from './components/page';
import { useSignInPath } from './components/sign-in-path';
import { Loading } from './components/states';
import { graphql } from './generated';
import icon from './icon.svg';
import { PackagePage } from './package/package-page';
import { HomePage } from './pages/home';
import { SignInPage } from './pages/sign-in';
import { BrowsePage } from './search/browse-page';
import { useSearchState } from './search/query';
import { SearchBox } from './search/search-box';

const OtherRoutes = lazy(() => import('./pages/routes'));

const SignOut = graphql(`
  mutation SignOut {
    signOut {
      userId
    }
  }
`);

export function App(): ReactNode {
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  const search = useSearch();
  const { page } = useSearchState();
  useEffect(() => {
    window.scrollTo(0, 0);
  }, [location, page]);
  useFocusKeeper();

  return (
    <>
      <button className="skip" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <Header />
      <main ref={main} tabIndex={-1}>
        <Switch>
          <Route path="/" component={/(^|&)(q|sort|page)=/.test(search) ? BrowsePage : HomePage} />
          <Route path="/packages" component={BrowsePage} />
          <Route path="/sign-in" component={SignInPage} />

          <Route path="/packages/:name/versions/:version/files/*">
            {({ name, version, '*': file }) => <PackagePage name={name} version={version} file={file} />}
          </Route>
          <Route path="/packages/:name/versions/:version/:tab?">{(params) => <PackagePage {...params} />}</Route>

          <Route path="/packages/:name/:tab?">{(params) => <PackagePage {...params} />}</Route>
          <Route>
            <Suspense fallback={<Loading />}>
              <OtherRoutes />
            </Suspense>
          </Route>
        </Switch>
      </main>
    </>
  );
}

function Header(): ReactNode {
  const { server, viewer, isSignedOut } = useSession();
  const signInPath = useSignInPath();
  const mayBrowse = !isSignedOut || server?.allowsAnonymousRead || server?.allowsPublicPackages;
  const signOut = async (): Promise<void> => {
    await request(SignOut);
    // A full page load clears this user's data from memory.
    location.assign('sign-in');
  };

  return (
    <header className="top">
      <Link href="/" className="brand">
        <img src={icon} alt="" width="24" height="24" /> Pubgate
      </Link>
      <nav aria-label="Main">
        <NavLink href="/packages" also="/packages/">
          Packages
        </NavLink>
        <NavLink href="/publishers" also="/publishers/">
          Publishers
        </NavLink>
        {viewer && (
          <NavLink href="/my" also="/my/">
            Account
          </NavLink>
        )}
        {server?.viewerCanAdminister && (
          <NavLink href="/admin" also="/admin/">
            Server
          </NavLink>
        )}
        <a href="graphiql">GraphiQL</a>
      </nav>
      {mayBrowse && <SearchBox />}
      <div className="who">
        {viewer && (
          <>
            <span className="muted">{viewer.displayName}</span>
            <ActionButton action={signOut}>Sign out</ActionButton>
          </>
        )}
        {isSignedOut && <Link href={signInPath}>Sign in</Link>}
      </div>
    </header>
  );
}
