import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { openRegistry } from '../app';
import type { Caller } from '../auth/caller';
import { OPERATOR } from '../auth/principal';
import { loadConfig, type Config } from '../base/config';
import { codeOf, invalidInput, unavailable } from '../base/errors';
import { describeDatabase } from '../db/data-source';
import { hasTables, migrate } from '../db/migrate';

/** Opens and migrates the registry that the settings name, for as long as `work` runs. */
export async function asOperator(
  work: (operator: Caller, migrations: string[]) => Promise<void> | void,
  config: Config = loadConfig(process.env),
): Promise<void> {
  const registry = await openRegistry(config);
  try {
    await work({ ...registry, principal: OPERATOR }, await migrate(registry.db));
  } finally {
    await registry.db.close();
  }
}

/** For a command that only reads. With a mistyped setting it must not make an empty registry and call that sound. */
export async function withExistingRegistry(work: (operator: Caller) => Promise<void>): Promise<void> {
  const config = loadConfig(process.env);
  const missing = unavailable(
    `There is no registry in ${describeDatabase(config)}. Check PUBGATE_DATA_DIR and PUBGATE_DATABASE_URL.`,
  );
  if (!config.databaseUrl && !existsSync(describeDatabase(config))) throw missing;
  const registry = await openRegistry(config);
  try {
    if (!(await hasTables(registry.db))) throw missing;
    await migrate(registry.db);
    await work({ ...registry, principal: OPERATOR });
  } finally {
    await registry.db.close();
  }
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
