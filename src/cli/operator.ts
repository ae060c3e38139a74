import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { openRegistry } from '../app';
import { loadConfig, type Config } from '../base/config';
import { codeOf, conflict, invalidInput, unavailable } from '../base/errors';
import { OPERATOR } from '../core/auth/principal';
import type { Caller } from '../core/caller';
import { describeDatabase } from '../core/db/data-source';
import { appliedMigrations, checkNotNewer, migrate, MIGRATION_NAMES } from '../core/db/migrate';

type Work = (operator: Caller) => Promise<void> | void;

/** Opens the registry that the settings name, as it is, for as long as `work` runs. */
export async function withOpenRegistry(work: Work, config: Config = loadConfig(process.env)): Promise<void> {
  const registry = await openRegistry(config);
  try {
    await work({ ...registry, principal: OPERATOR });
  } finally {
    await registry.close();
  }
}

/** Creates or migrates it first. If it is new, `work` gets a notice to show: a mistyped setting looks just like this. */
export function asOperator(
  work: (operator: Caller, notice: string | null) => Promise<void>,
  config?: Config,
): Promise<void> {
  return withOpenRegistry(async (operator) => {
    const isNew = (await migrate(operator.db)).length === MIGRATION_NAMES.length;
    await work(operator, isNew ? newRegistryNotice(operator.config) : null);
  }, config);
}

export const newRegistryNotice = (config: Config): string =>
  `This is a new, empty registry in ${describeDatabase(config)}. If you meant an existing one, check PUBGATE_DATA_DIR and PUBGATE_DATABASE_URL.`;

/** With a mistyped setting, a command must not make an empty registry and then call that sound. */
export async function withExistingRegistry(work: Work, { mayMigrate = false } = {}): Promise<void> {
  const config = loadConfig(process.env);
  const missing = unavailable(
    `There is no registry in ${describeDatabase(config)}. Check PUBGATE_DATA_DIR and PUBGATE_DATABASE_URL.`,
  );
  if (!config.databaseUrl && !existsSync(describeDatabase(config))) throw missing;
  await withOpenRegistry(async (operator) => {
    const applied = await appliedMigrations(operator.db);
    if (applied.length === 0) throw missing;
    checkNotNewer('The database', applied);
    if (mayMigrate) await migrate(operator.db);
    // A command that only reads must not pull the tables from under the older release that may still be serving.
    else if (applied.length < MIGRATION_NAMES.length)
      throw conflict('The database is from an earlier release. Use that release, or run "pubgate migrate" first.');
    await work(operator);
  }, config);
}

/** Listens from the call on. Later signals are ignored, since npm and the terminal both send one. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, resolve);
  });
}

export const readInputFile = (path: string): Promise<Buffer> =>
  readFile(path).catch((error: unknown) => {
    throw invalidInput(`Cannot read ${path} (${codeOf(error)}).`);
  });
