import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { startServer } from '../app';
import { loadConfig } from '../base/config';
import type { Caller } from '../core/caller';
import { seedDemo } from './demo-data/seed';
import { asOperator, stopSignal } from './operator';

export const demoCommand = new Command('demo')
  .description('serve a throwaway registry with sample packages, users and history')
  .action(async () => {
    const dataDir = await mkdtemp(join(tmpdir(), 'pubgate-demo-'));
    // No other setting is passed on, so that the demo can never touch a real database.
    const { PUBGATE_HOST, PUBGATE_PORT, PUBGATE_URL, PUBGATE_CORS_ORIGINS } = process.env;
    const settings = {
      PUBGATE_HOST,
      PUBGATE_PORT,
      PUBGATE_URL,
      PUBGATE_CORS_ORIGINS,
      PUBGATE_DATA_DIR: dataDir,
      PUBGATE_LOG_LEVEL: 'warn',
    };
    try {
      await asOperator(serveDemo, loadConfig(settings));
    } finally {
      await rm(dataDir, { recursive: true, force: true });
    }
  });

async function serveDemo(operator: Caller): Promise<void> {
  const stopped = stopSignal();
  const server = await startServer(operator);
  try {
    const owner = {
      email: server.firstStart?.email ?? '',
      role: 'owner',
      password: server.firstStart?.generatedPassword,
    };
    const accounts = [owner, ...(await seedDemo(operator, server.url))].map(
      ({ email, role, password }) => `  ${role.padEnd(8)}${email.padEnd(24)}${password}`,
    );
    console.log(`
Sign in with one of these emails and passwords:

${accounts.join('\n')}

The owner's token, for dart pub and ${server.url}/graphiql:

  ${server.firstStart?.token}

The demo is serving ${server.url} until Ctrl-C, which erases it.`);
    await stopped;
  } finally {
    await server.stop();
  }
}
