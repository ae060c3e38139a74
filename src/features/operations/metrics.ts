import { JobKind, JobStatus } from '../../core/db/entities/analysis';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';

export async function readMetrics({ db, metrics }: Registry): Promise<string> {
  const rows = await queryRows<{ status: JobStatus; isContents: number; total: number }>(
    db.slowReader,
    sql`SELECT status, kind = ${JobKind.CONTENTS} AS isContents, COUNT(*) AS total FROM jobs GROUP BY 1, 2`,
  );
  for (const status of Object.values(JobStatus))
    for (const gauge of [metrics.jobs, metrics.contentsJobs]) {
      const row = rows.find((each) => each.status === status && !!each.isContents === (gauge === metrics.contentsJobs));
      gauge.set({ status }, row?.total ?? 0);
    }
  return metrics.all.metrics();
}
