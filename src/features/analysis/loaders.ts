import { posix } from 'node:path';
import { notFound, packageNotFound, quote, versionNotFound } from '../../base/errors';
import { isGuest } from '../../core/auth/principal';
import { DocsRow, JobKind, ScoreRow } from '../../core/db/entities/analysis';
import type { VersionRow } from '../../core/db/entities/packages';
import { findRow, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { rowLoader } from '../../core/schema/loader';
import type { BundleIndex } from '../../dart/task';
import { loadJobStatus } from '../jobs/loaders';
import { loadLatest, loadPackage, loadPackageOf, loadVersion } from '../packages/loaders';
import { DocsStatus, ScoreStatus, type Docs, type DocsFile, type Score } from './types';

const loadScoreRow = rowLoader(ScoreRow, 'versionId', (ids) => sql`SELECT * FROM scores WHERE versionId IN (${ids})`);

export const loadTagsRow = rowLoader(
  ScoreRow,
  'versionId',
  (ids) => sql`SELECT versionId, engine, tags FROM scores WHERE versionId IN (${ids})`,
);

export const loadScoreTags = async (context: Context, { id }: VersionRow): Promise<string[]> =>
  (await loadTagsRow(context, id))?.tags ?? [];

const loadDocsRow = rowLoader(
  DocsRow,
  'versionId',
  (ids) => sql`SELECT versionId, engine, problems, standInReason, generatedAt FROM docs WHERE versionId IN (${ids})`,
);

/** The section on dependencies describes other packages, which a guest may not be allowed to read. */
const summaryFor = ({ principal }: Context, { id, summary }: ScoreRow['sections'][number]): string =>
  id === 'dependency' && isGuest(principal)
    ? 'This part of the report describes other packages, so guests cannot see it.'
    : summary;

// The status is read first. In the other order, a job that finished between the two reads would show as completed
// without a result.
export async function loadScore(context: Context, { id }: VersionRow): Promise<Score> {
  const status = (await loadJobStatus(context, id, JobKind.SCORE)) ?? ScoreStatus.NOT_ANALYZED;
  const row = await loadScoreRow(context, id);
  return {
    status,
    tags: [],
    ...row,
    sections:
      row?.sections.map((section) => ({ ...section, key: section.id, summary: summaryFor(context, section) })) ?? [],
  };
}

export async function loadDocs(context: Context, version: VersionRow): Promise<Docs> {
  const status = (await loadJobStatus(context, version.id, JobKind.DOCS)) ?? DocsStatus.NOT_GENERATED;
  const [docs, { name }] = await Promise.all([loadDocsRow(context, version.id), loadPackageOf(context, version)]);
  if (!docs) return { status, problems: [] };
  return { status, ...docs, url: `${context.baseUrl}/documentation/${name}/${version.version}/` };
}

/**
 * The pages that may document `<library>/<symbol>`, best first. With the built-in engine only a type has a page of its
 * own, and any other symbol is on the page of its library.
 */
function pagesOfSymbol(index: BundleIndex, packageName: string, target: string): string[] {
  const library = posix.dirname(target);
  const symbol = posix.basename(target);
  const isOwnPage = (path: string): boolean =>
    posix.basename(path).replace(/(-(class|mixin|enum|extension|extension-type|constant))?\.html$/, '') === symbol &&
    Object.hasOwn(index, `${posix.dirname(path)}/index.html`);
  const own = Object.keys(index).filter(isOwnPage);
  return [
    ...own.filter((path) => posix.dirname(path) === library),
    ...own,
    `${library}/index.html`,
    `${packageName}/index.html`,
    'index.html',
  ];
}

export async function loadDocsFile(
  context: Context,
  name: string,
  versionText: string,
  wanted: string,
): Promise<DocsFile> {
  const pkg = await loadPackage(context, name);
  if (!pkg) throw packageNotFound(name);
  const version = await (versionText === 'latest' ? loadLatest(context, pkg) : loadVersion(context, pkg, versionText));
  if (!version) throw versionNotFound(name, versionText);
  const docs = await findRow(context.db.reader, DocsRow, { versionId: version.id });
  if (!docs)
    throw notFound(
      `${name} ${version.version} has no docs yet. The package page shows whether they are being generated.`,
    );

  const candidates = wanted.startsWith('-/')
    ? pagesOfSymbol(docs.bundleIndex, name, wanted.slice(2))
    : [wanted, `${wanted}index.html`, `${wanted}/index.html`];
  const path = candidates.find((each) => Object.hasOwn(docs.bundleIndex, each));
  const place = path === undefined ? undefined : docs.bundleIndex[path];
  if (path === undefined || !place)
    throw notFound(`The docs of ${name} ${version.version} have no page ${quote(wanted)}.`);
  return { path, key: docs.bundleKey, offset: place[0], length: place[1] };
}
