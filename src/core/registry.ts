import type { Config } from '../base/config';
import type { Logger } from '../base/logger';
import type { Metrics } from '../base/metrics';
import type { SingleFlight } from '../base/single-flight';
import type { Database } from './db/database';
import type { FileStore } from './storage/file-store';

/** The services and state that live as long as the process. */
export interface Registry {
  config: Config;
  db: Database;
  store: FileStore;
  log: Logger;
  metrics: Metrics;
  /** Work in progress that several requests share, such as a fetch from the upstream server. */
  flights: SingleFlight;
  /**
   * Returns a feature's state in this process, such as a cache or a worker pool. `create` runs on first use. It is also
   * the key of the state, so it must be a module-level constant. It receives the registry itself, never a request's
   * context.
   */
  local: <T>(create: (registry: Registry) => T) => T;
  /** Stops the worker threads and closes the database connections. */
  close: () => Promise<void>;
}
