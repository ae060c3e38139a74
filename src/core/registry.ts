import type { Config } from '../base/config';
import type { Flights } from '../base/flights';
import type { Logger } from '../base/logger';
import type { Metrics } from '../base/metrics';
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
  flights: Flights;
}
