import { useLocation, useSearch } from 'wouter';

/** The sign-in page, set to come back here. */
export function useSignInPath(): string {
  const [[path], search] = [useLocation(), useSearch()];
  const here = search ? `${path}?${search}` : path;
  if (path === '/sign-in') return here;
  return here === '/' || path === '/invitation' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(here)}`;
}
