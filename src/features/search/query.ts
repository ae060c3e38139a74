import { indexWords } from './words';

const MAX_QUERY_LENGTH = 2000;
/** The limit applies separately to words, to excluded words and to filters. */
const MAX_TERMS = 16;

export enum PackageSort {
  RELEVANCE = 'relevance',
  UPDATED = 'updated',
  CREATED = 'created',
  DOWNLOADS = 'downloads',
  NAME = 'name',
}

export interface Filter {
  key: string;
  value: string;
  isNegated: boolean;
}

export interface SearchQuery {
  /** The query without its filters and exclusions, in lower case. */
  text: string;
  words: string[];
  /** Groups of words. A package is excluded if it has all the words of any one group. */
  excluded: string[][];
  filters: Filter[];
  sort?: PackageSort;
}

const OPERATOR =
  /^([+-]?)(topic|publisher|package|dependency|sdk|platform|runtime|license|is|has|updated|sort):"?([^"]+)"?$/;

/** Parsing never fails: any term that is not an operator is treated as search words. */
export function parseQuery(query: string): SearchQuery {
  const rest: string[] = [];
  const excluded: string[][] = [];
  const filters: Filter[] = [];
  let sort: PackageSort | undefined;
  for (const term of query.slice(0, MAX_QUERY_LENGTH).toWellFormed().toLowerCase().match(/\S+/g) ?? []) {
    const [, sign, key, value = ''] = OPERATOR.exec(term) ?? [];
    const unwanted = /^-([\p{L}\p{N}]|".+"$)/u.test(term) ? indexWords(term).slice(0, MAX_TERMS) : [];
    if (key === 'sort') sort = Object.values(PackageSort).find((each) => `${each}` === value);
    else if (key) filters.push({ key, value, isNegated: sign === '-' });
    else if (unwanted.length > 0) excluded.push(unwanted);
    else rest.push(term);
  }
  const text = rest.join(' ');
  return {
    text,
    words: indexWords(text).slice(0, MAX_TERMS),
    excluded: excluded.slice(0, MAX_TERMS),
    filters: filters.slice(0, MAX_TERMS),
    sort,
  };
}
