import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { hostedUrlsOf, type Config } from './base/config';
import { codeOf, messageOf, unavailable } from './base/errors';
import { createLogger } from './base/logger';
import { Metrics } from './base/metrics';
import { repeat } from './base/repeat';
import { SingleFlight } from './base/single-flight';
import { HOUR, MINUTE, SECOND } from './base/units';
import { WorkerPool } from './base/worker-pool';
import { Database } from './core/db/database';
import { JobKind } from './core/db/entities/analysis';
import type { Registry } from './core/registry';
import { openStore } from './core/storage/open-store';
import { createOwnerOnce, type FirstStart } from './features/accounts/first-start';
import { Engines } from './features/analysis/engine-process';
import { createAnalysisHandler } from './features/analysis/job-handler';
import { findTools } from './features/analysis/tools';
import { findSemverBreak } from './features/api-diff/semver-break';
import { startSavingDownloads } from './features/downloads/tally';
import { runWorker } from './features/jobs/worker';
import { runHousekeeping } from './features/operations/housekeeping';
import { sweepOrphans } from './features/operations/sweep';
import { readBlocks } from './features/upstream/blocklist';
import { runDeliveries } from './features/webhooks/worker';

const STOP_GRACE = 10 * SECOND;

export async function openRegistry(config: Config): Promise<Registry> {
  // Parse PUBGATE_UPSTREAM_BLOCK now, so that an invalid value stops the start like any other invalid setting.
  readBlocks({ config });
  const store = await openStore(config);
  const db = await Database.open(config);
  const state = new Map<unknown, unknown>();
  const registry: Registry = {
    config,
    store,
    db,
    log: createLogger(config.logLevel),
    metrics: new Metrics(),
    flights: new SingleFlight(),
    local<T>(create: (registry: Registry) => T): T {
      if (!state.has(create)) state.set(create, create(registry));
      return state.get(create) as T;
    },
    async close() {
      for (const value of state.values()) if (value instanceof WorkerPool) await value.close();
      await db.close();
    },
  };
  return registry;
}

export interface RunningServer {
  port: number;
  /** The hosted URL. */
  url: string;
  firstStart: FirstStart | null;
  /** Stops the server after the requests in progress have finished. The registry stays open. */
  stop(): Promise<void>;
}

/** Starts the HTTP server and, by default, a worker. The database must already be migrated. */
export async function startServer(registry: Registry, { withWorker = true } = {}): Promise<RunningServer> {
  const { config } = registry;
  const tools = withWorker ? findTools(config) : null;
  registry.db.enableTimeouts();
  // The gateway is loaded lazily, because most commands serve nothing and start faster without it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createGateway } = require('./gateway') as typeof import('./gateway');
  const server = await createGateway(registry);

  const port = await listen(server, config);
  // Create the owner only after listening. The sign-in details are shown once, and a port error would lose them.
  const firstStart = await createOwnerOnce(registry).catch(async (error: unknown) => {
    await server.close();
    throw error;
  });

  const worker = tools && startWorker(registry, tools, port);
  const downloadSaver = startSavingDownloads(registry);

  return {
    port,
    url: config.publicUrl ?? `http://localhost:${port}`,
    firstStart,
    async stop() {
      const cutOff = setTimeout(() => server.server.closeAllConnections(), STOP_GRACE);
      // Close each keep-alive connection once its request ends. Otherwise it would stay open for the whole grace
      // period.
      const sweep = setInterval(() => server.server.closeIdleConnections(), SECOND / 10);
      await Promise.all([server.close().then(downloadSaver.stop), worker?.stop()]);
      clearTimeout(cutOff);
      clearInterval(sweep);
    },
  };
}

/** Runs jobs and housekeeping until it is stopped. */
export function startWorker(
  registry: Registry,
  tools = findTools(registry.config),
  port = registry.config.port,
): { stop(): Promise<void> } {
  const { config, log } = registry;
  registry.db.enableTimeouts();
  log.info({ score: tools.pana ?? 'builtin', docs: tools.dart ?? 'builtin' }, 'worker started');
  const stopping = new AbortController();
  const { signal } = stopping;
  const every = (pause: number, task: string, work: () => Promise<unknown>): Promise<void> =>
    repeat(pause, signal, work, (err) => log.error({ err }, `${task} failed`));
  const hostedUrls = hostedUrlsOf(config, port);
  const engines = new Engines();
  const analyse = createAnalysisHandler(registry, { tools, engines, hostedUrls, findBreak: findSemverBreak });
  const loops = [
    runWorker(registry, [JobKind.SCORE, JobKind.DOCS], analyse, signal),
    // Contents jobs have their own loop, so that a package page gets its images while an analysis takes minutes.
    runWorker(registry, [JobKind.CONTENTS], analyse, signal),
    runDeliveries(registry, hostedUrls[0] ?? '', signal),
    every(MINUTE, 'housekeeping', () => runHousekeeping(registry)),
    every(6 * HOUR, 'the sweep of orphaned files', () => sweepOrphans(registry, { signal })),
  ];
  return {
    async stop() {
      stopping.abort();
      await Promise.all(loops);
      await engines.end();
    },
  };
}

async function listen(server: FastifyInstance, { host, port }: Config): Promise<number> {
  await server.ready();
  try {
    await server.listen({ host, port });
    return (server.server.address() as AddressInfo).port;
  } catch (error) {
    await server.close();
    throw unavailable(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use. Stop what is using it, or set PUBGATE_PORT.`
        : `Cannot listen on ${host}:${port} (${messageOf(error)}). Check PUBGATE_HOST and PUBGATE_PORT.`,
    );
  }
}
