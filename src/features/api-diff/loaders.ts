import { versionNotFound } from '../../base/errors';
import { VersionRow } from '../../core/db/entities/packages';
import { MAX_PAGE_SIZE, OffsetPager, type Page, type PageRequest } from '../../core/db/pages';
import { joinSql, queryRows, rawSql, sql } from '../../core/db/queries';
import { offload, type Context } from '../../core/schema/context';
import { loader } from '../../core/schema/loader';
import type { ApiChange } from '../../dart/api-diff/diff';
import { loadOutlineRow } from '../contents/loaders';
import { loadPackageOf, loadVersion, loadVersionById } from '../packages/loaders';
import { previousVersionOf } from '../packages/versions';
import { compareApis, type Comparison } from './compare';

const loadPreviousId = loader(
  async ({ db }, versions: readonly VersionRow[]) => {
    const columns = versions.map((version, index) => sql`(${previousVersionOf(version)}) AS ${rawSql(`v${index}`)}`);
    const [row] = await queryRows<Record<string, string | null>>(db.slowReader, sql`SELECT ${joinSql(columns, ', ')}`);
    return versions.map((_, index) => row?.[`v${index}`] ?? null);
  },
  { maxBatchSize: MAX_PAGE_SIZE },
);

export async function loadPrevious(context: Context, version: VersionRow): Promise<VersionRow | null> {
  const id = await loadPreviousId(context, version);
  return id === null ? null : loadVersionById(context, id);
}

export async function loadApiDiff(
  context: Context,
  version: VersionRow,
  baseText?: string | null,
): Promise<Comparison | null> {
  const pkg = await loadPackageOf(context, version);
  const base = await (baseText ? loadVersion(context, pkg, baseText) : loadPrevious(context, version));
  if (baseText && !base) throw versionNotFound(pkg.name, baseText);
  if (!base) return null;
  const [before, after] = await Promise.all([loadOutlineRow(context, base.id), loadOutlineRow(context, version.id)]);
  if (!before || !after) return null;
  const sides = { before: { version: base, bundle: before }, after: { version, bundle: after } };
  return offload(context, (requester) => compareApis(context.shared, requester, pkg.name, sides));
}

export function pageOfChanges({ allChanges }: Comparison, request: PageRequest): Page<ApiChange> {
  const pager = new OffsetPager('ApiChange', request);
  return pager.pageOf(allChanges.slice(pager.offset, pager.offset + pager.limit), () => allChanges.length);
}
