import { AdvisoryRow } from '../../core/db/entities/advisories';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { listLoader, loader, rowLoader } from '../../core/schema/loader';
import { pageLoader } from '../../core/schema/page-loader';
import { isInRange, keyRange } from '../../dart/pub/constraint';
import { loadVersionPage } from '../packages/loaders';
import { constraintOf, isAffectedBy } from './affected';

export const loadActiveAdvisories = listLoader<AdvisoryRow>(
  AdvisoryRow,
  'packageId',
  (ids) => sql`SELECT * FROM advisories WHERE packageId IN (${ids}) AND withdrawnAt IS NULL ORDER BY position DESC`,
);

const loadRanges = loader(async (context, packageIds: readonly string[]) => {
  const lists = await Promise.all(packageIds.map((id) => loadActiveAdvisories(context, id)));
  return lists.map((advisories) =>
    advisories.map((advisory) => ({ advisory, range: keyRange(constraintOf(advisory)) })),
  );
});

export const loadAdvisoriesOfVersion = async (
  context: Context,
  { packageId, sortKey }: VersionRow,
): Promise<AdvisoryRow[]> =>
  (await loadRanges(context, packageId)).flatMap(({ advisory, range }) => (isInRange(range, sortKey) ? advisory : []));

const loadAdvisoryPage = pageLoader(AdvisoryRow, { column: 'position', isDescending: true, isNumeric: true });

export const loadAdvisories = (
  context: Context,
  { id }: PackageRow,
  request: PageRequest,
): Promise<Page<AdvisoryRow>> => loadAdvisoryPage(context, sql`advisories WHERE packageId = ${id}`, request);

const loadAdvisoryRow = rowLoader(AdvisoryRow, 'id', (ids) => sql`SELECT * FROM advisories WHERE id IN (${ids})`);

export async function loadAdvisory(context: Context, pkg: PackageRow, id: string): Promise<AdvisoryRow | null> {
  const advisory = await loadAdvisoryRow(context, id);
  return advisory?.packageId === pkg.id ? advisory : null;
}

export const loadAffectedVersions = (
  context: Context,
  advisory: AdvisoryRow,
  request: PageRequest,
): Promise<Page<VersionRow>> => loadVersionPage(context, sql`versions WHERE ${isAffectedBy(advisory)}`, request);

export const advisoryUrl = (baseUrl: string, name: string, id: string): string =>
  `${baseUrl}/packages/${name}/advisories/${id}`;
