import type { Config } from '../base/config';
import type { Logger } from '../base/logger';
import type { Metrics } from '../base/metrics';
import type { SingleFlight } from '../base/single-flight';
import type { Database } from './db/database';
import type { FileStore } from './storage/file-store';

/** What a process holds for its whole life. */
export interface Registry {
  config: Config;
  db: Database;
  store: FileStore;
  log: Logger;
  metrics: Metrics;
  /** Work under way that several requests wait for, such as a fetch from upstream. */
  flights: SingleFlight;
  /**
   * A feature's state in this process, such as a cache or a worker pool. `create` runs on first use and is also the
   * key, so it must be a module's constant. It is given the registry itself, never a request's view of it.
   */
  local: <T>(create: (registry: Registry) => T) => T;
  /** Ends the worker threads and the connections to the database. */
  close: () => Promise<void>;
}
