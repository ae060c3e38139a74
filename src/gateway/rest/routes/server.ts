import { z } from 'zod';
import { PackageSort } from '../../../features/search/query';
import { route, type Route } from '../route';
import { numberInQuery } from '../shapes';

const SEARCH_PAGE_SIZE = 20;

export const serverRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/api/search',
    summary: `Search the listed packages, ${SEARCH_PAGE_SIZE} per page`,
    // A `sort` that only pub.dev supports, such as `like`, is ignored.
    query: z.object({
      q: z.string().optional(),
      sort: z
        .string()
        .toLowerCase()
        .pipe(z.enum(PackageSort))
        .transform((sort) => sort.toUpperCase())
        .optional()
        .catch(undefined),
      page: numberInQuery(1, 1_000_000),
    }),
    variables: ({ page }) => ({ offset: (Number(page ?? 1) - 1) * SEARCH_PAGE_SIZE }),
    operation: `query ($q: String, $sort: PackageSort, $offset: Int) {
      packages(search: $q, sort: $sort, offset: $offset, first: ${SEARCH_PAGE_SIZE}) { packages: nodes { package: name } totalCount }
    }`,
    at: 'packages',
    answer: z.object({ packages: z.array(z.object({ package: z.string() })), totalCount: z.int() }),
  }),
  route({
    method: 'GET',
    path: '/api/package-name-completion-data',
    summary: 'List the names of all listed packages',
    operation: '{ packages: packageNames }',
    answer: z.object({ packages: z.array(z.string()) }),
  }),
  route({
    method: 'GET',
    path: '/metrics',
    summary: "Read this node's Prometheus metrics",
    operation: '{ metrics }',
    at: 'metrics',
    answer: z.string(),
    contentType: 'text/plain; version=0.0.4; charset=utf-8',
  }),
  route({
    method: 'GET',
    path: '/api/v1/health',
    summary: 'Check that the database and the file store can be reached',
    isProbe: true,
    operation: '{ server { status } }',
    at: 'server',
    answer: z.object({ status: z.enum(['ok', 'read_only']) }),
  }),
];
