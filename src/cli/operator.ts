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

/** Opens the configured registry without migrating it, runs `work`, and closes the registry. */
export async function withOpenRegistry(work: Work, config: Config = loadConfig(process.env)): Promise<void> {
  const registry = await openRegistry(config);
  try {
    await work({ ...registry, principal: OPERATOR });
  } finally {
    await registry.close();
  }
}

/**
 * Creates or migrates the registry, and then runs `work`. If the registry is new, `work` gets a notice to show, because
 * the cause may be a mistyped setting.
 */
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

/**
 * Fails if there is no registry. Otherwise a mistyped setting would make a command create an empty registry and report
 * it as intact.
 */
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
    // A read-only command must not migrate, because an older release may still be serving from these tables.
    else if (applied.length < MIGRATION_NAMES.length)
      throw conflict('The database is from an earlier release. Use that release, or run "pubgate migrate" first.');
    await work(operator);
  }, config);
}

/**
 * Resolves at the first SIGTERM or SIGINT after this call. Later signals are ignored, because npm and the terminal each
 * send one.
 */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, resolve);
  });
}

export const readInputFile = (path: string): Promise<Buffer> =>
  readFile(path).catch((error: unknown) => {
    throw invalidInput(`Cannot read ${path} (${codeOf(error)}).`);
  });
