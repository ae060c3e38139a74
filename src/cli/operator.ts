import { openRegistry } from '../app';
import type { Caller } from '../auth/caller';
import { OPERATOR } from '../auth/principal';
import { loadConfig, type Config } from '../base/config';
import { migrate } from '../db/migrate';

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

/** Listens from the call on. Later signals are ignored, since npm and the terminal both send one. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, resolve);
  });
}
