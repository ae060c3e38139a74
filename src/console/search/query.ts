import { useLocation, useSearchParams } from 'wouter';

export interface Search {
  text: string;
  sort: string;
  page: number;
}

export const SORTS = {
  relevance: 'Relevance',
  updated: 'Recently updated',
  created: 'Newest',
  downloads: 'Downloads',
  name: 'Name',
};

/** Reads the search from the URL. On any page but the package list, the search is empty. */
export function useSearchState(): Search {
  const [path] = useLocation();
  const [given] = useSearchParams();
  const params = /^\/(packages\/?)?$/.test(path) ? given : new URLSearchParams();
  const text = params.get('q') ?? '';
  const sort = params.get('sort') ?? /(?:^|\s)sort:(\w+)/.exec(text)?.[1] ?? '';
  return {
    text,
    sort: Object.hasOwn(SORTS, sort) ? sort : '',
    page: Number(/^[1-9]\d{0,5}$/.exec(params.get('page') ?? '')?.[0] ?? 1),
  };
}

export function searchPath(text: string, sort = '', page = 1): string {
  const query = new URLSearchParams({
    ...(text && { q: text }),
    ...(sort && { sort }),
    ...(page > 1 && { page: String(page) }),
  });
  return query.size > 0 ? `/?${query}` : '/packages';
}

export const termsOf = (text: string): string[] => text.match(/\S+/g) ?? [];
