#!/usr/bin/env node
import 'reflect-metadata';
import { Command } from 'commander';
import { AppError } from '../base/errors';
import { PUBGATE_VERSION } from '../base/project';
import { auditCommand } from './audit';
import { demoCommand } from './demo';
import { importCommand } from './import';
import { migrateCommand } from './migrate';
import { serveCommand } from './serve';
import { tokenCommand } from './token';
import { userCommand } from './user';
import { workerCommand } from './worker';

const program = new Command('pubgate')
  .description('A self-hosted registry for Dart and Flutter packages.')
  .version(PUBGATE_VERSION)
  .addHelpText('after', '\nSettings are PUBGATE_* environment variables; see docs/configuration.md.');

for (const command of [
  serveCommand,
  workerCommand,
  migrateCommand,
  userCommand,
  tokenCommand,
  importCommand,
  auditCommand,
  demoCommand,
])
  program.addCommand(command);

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof AppError ? `pubgate: ${error.message}` : error);
  process.exitCode = 1;
});
