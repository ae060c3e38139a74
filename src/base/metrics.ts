import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

/** One process's Prometheus metrics. */
export class Metrics {
  readonly all = new Registry();

  readonly requests = new Histogram({
    name: 'pubgate_http_request_duration_seconds',
    help: 'Requests that this node answered, by route pattern.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.all],
  });

  readonly jobs = this.byStatus('pubgate_jobs', 'Score and docs jobs of the whole registry, by status.');
  readonly contentsJobs = this.byStatus(
    'pubgate_contents_jobs',
    'Jobs that extract the files for a package page, by status.',
  );

  private byStatus(name: string, help: string): Gauge<'status'> {
    return new Gauge({ name, help, labelNames: ['status'], registers: [this.all] });
  }

  watchProcess(): void {
    collectDefaultMetrics({ register: this.all });
  }
}
