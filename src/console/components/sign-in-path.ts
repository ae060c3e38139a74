import { useLocation, useSearch } from 'wouter';

/** The path of the sign-in page, with a `next` parameter that returns the user to the current page. */
export function useSignInPath(): string {
  const [path] = useLocation();
  const search = useSearch();
  const here = search ? `${path}?${search}` : path;
  if (path === '/sign-in') return here;
  return here === '/' || path === '/invitation' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(here)}`;
}
