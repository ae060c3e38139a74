import { z } from 'zod';
import { DocsStatus, ScoreStatus } from '../../../features/analysis/types';
import { bundledFile, sendPackageFile } from '../bundled-files';
import { sendDocsFile } from '../docs-files';
import { route, type Route } from '../route';
import { enumAnswer, flattened, reshape, time } from '../shapes';
import { ADMIN_PACKAGE, PACKAGE } from './packages';

const points = { grantedPoints: z.int().nullable(), maxPoints: z.int().nullable() };
const score = z.object({ ...points, tags: z.array(z.string()) });
const section = z.object({
  id: z.string(),
  title: z.string(),
  grantedPoints: z.int(),
  maxPoints: z.int(),
  status: z.string(),
  summary: z.string(),
});
const queued = z.object({ status: z.literal('queued') });

/** The download count covers the whole package, not only the version. */
function scoreRoute(path: string, summary: string): Route {
  const hasVersion = path.includes(':version');
  const variable = hasVersion ? ', $version: String!' : '';
  const field = hasVersion ? 'version(version: $version)' : 'latest';
  return route({
    method: 'GET',
    path,
    summary,
    operation: `query ($package: String!${variable}) {
      package(name: $package) { version: ${field} { score { grantedPoints maxPoints tags } package { downloads { last30Days } } } }
    }`,
    at: 'package.version',
    answer: reshape(
      z.object({ score, package: z.object({ downloads: z.object({ last30Days: z.int() }) }) }),
      (version) => ({ ...version.score, downloadCount30Days: version.package.downloads.last30Days }),
      score.extend({ downloadCount30Days: z.int() }),
    ),
  });
}

function docsRoute(path: string): Route {
  return route({
    method: 'GET',
    path,
    summary: 'Read the API docs of a version, or of `latest`',
    variables: (fields) => ({ version: fields.version ?? 'latest', path: fields['*'] ?? '' }),
    operation: `query ($package: String!, $version: String!, $path: String!) {
      docsFile(package: $package, version: $version, path: $path) { path key offset length }
    }`,
    at: 'docsFile',
    answer: bundledFile,
    send: sendDocsFile,
    sends: z.file(),
  });
}

export const analysisRoutes: Route[] = [
  scoreRoute(`${PACKAGE}/score`, "Read the latest version's score"),
  scoreRoute(`${PACKAGE}/versions/:version/score`, "Read a version's score"),
  route({
    method: 'GET',
    path: `${PACKAGE}/versions/:version/scoring-report`,
    summary: "Read a version's scoring report. Each summary is sanitised HTML",
    operation: `query ($package: String!, $version: String!) {
      package(name: $package) { version(version: $version) {
        score { status engine grantedPoints maxPoints analyzedAt sections { id: key title grantedPoints maxPoints status summary } }
      } }
    }`,
    at: 'package.version.score',
    answer: z.object({
      status: enumAnswer(ScoreStatus),
      engine: z.string().nullable(),
      ...points,
      sections: z.array(section),
      analyzedAt: time.nullable(),
    }),
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/dartdoc-status`,
    summary: "Read the status of the latest version's docs",
    operation:
      'query ($package: String!) { package(name: $package) { latest { version docs { status engine generatedAt docsUrl: url } } } }',
    at: 'package.latest',
    answer: flattened(
      'docs',
      z.object({
        status: enumAnswer(DocsStatus),
        engine: z.string().nullable(),
        version: z.string(),
        generatedAt: time.nullable(),
        docsUrl: z.url().nullable(),
      }),
    ),
  }),
  route({
    method: 'POST',
    path: `${ADMIN_PACKAGE}/versions/:version/rescore`,
    summary: 'Queue a job that scores a version again',
    operation: 'mutation ($input: VersionInput!) { rescoreVersion(input: $input) { __typename } }',
    answer: reshape(z.unknown(), () => ({ status: 'queued' }), queued),
  }),
  route({
    method: 'POST',
    path: `${ADMIN_PACKAGE}/regenerate-docs`,
    summary: 'Queue a job that regenerates the API docs of the latest version',
    operation: 'mutation ($input: PackageInput!) { regenerateDocs(input: $input) { package { latest { version } } } }',
    at: 'regenerateDocs.package.latest.version',
    answer: reshape(z.string(), (version) => ({ status: 'queued', version }), queued.extend({ version: z.string() })),
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/versions/:version/files/*`,
    summary: "Read a screenshot, the licence, or a file that a version's README, changelog or example refers to",
    variables: (fields) => ({ path: fields['*'] ?? '' }),
    operation: `query ($package: String!, $version: String!, $path: String!) {
      package(name: $package) { version(version: $version) { file(path: $path) { path key offset length } } }
    }`,
    at: 'package.version',
    answer: z.object({ file: bundledFile.nullable() }),
    send: ({ file }, exchange) => sendPackageFile(file, exchange),
    sends: z.file(),
  }),
  docsRoute('/documentation/:package'),
  docsRoute('/documentation/:package/:version'),
  docsRoute('/documentation/:package/:version/*'),
];
