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

  readonly jobs = new Gauge({
    name: 'pubgate_jobs',
    help: 'Jobs of the whole registry, by status.',
    labelNames: ['status'],
    registers: [this.all],
  });

  watchProcess(): void {
    collectDefaultMetrics({ register: this.all });
  }
}
