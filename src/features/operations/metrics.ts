import { JobStatus } from '../../core/db/entities/analysis';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';

export async function readMetrics({ db, metrics }: Registry): Promise<string> {
  const rows = await queryRows<{ status: JobStatus; total: number }>(
    db.slowReader,
    sql`SELECT status, COUNT(*) AS total FROM jobs GROUP BY status`,
  );
  for (const status of Object.values(JobStatus))
    metrics.jobs.set({ status }, rows.find((row) => row.status === status)?.total ?? 0);
  return metrics.all.metrics();
}
