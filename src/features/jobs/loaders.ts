import { unique } from '../../base/collections';
import { JobKind, JobRow, type JobStatus } from '../../core/db/entities/analysis';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { listLoader } from '../../core/schema/loader';
import { pageLoader } from '../../core/schema/page-loader';

const loadJobsOfVersion = listLoader<JobRow>(
  JobRow,
  'versionId',
  (ids) => sql`SELECT * FROM jobs WHERE versionId IN (${ids})`,
);

export async function loadJobStatus(
  context: Context,
  versionId: string,
  kind: JobKind,
): Promise<JobStatus | undefined> {
  return (await loadJobsOfVersion(context, versionId)).find((job) => job.kind === kind)?.status;
}

export const LIVE_JOBS = sql`jobs WHERE EXISTS (
  SELECT 1 FROM versions v JOIN packages p ON p.id = v.packageId
  WHERE v.id = versionId AND v.deletedAt IS NULL AND p.deletedAt IS NULL)`;

const loadJobPage = pageLoader(JobRow, { column: 'position', isDescending: true, isSparse: true });

export function loadJobs(
  context: Context,
  request: PageRequest & { status?: JobStatus | null; kinds?: JobKind[] | null },
): Promise<Page<JobRow>> {
  const ofKinds = sql`${LIVE_JOBS} AND kind IN (${unique(request.kinds ?? [JobKind.SCORE, JobKind.DOCS])})`;
  return loadJobPage(context, request.status ? sql`${ofKinds} AND status = ${request.status}` : ofKinds, request);
}
