#!/usr/bin/env node
import './runtime';
import 'reflect-metadata';
import { Command } from 'commander';
import { messageOf } from '../base/errors';
import { classifyFailure } from '../base/failures';
import { PUBGATE_VERSION } from '../base/project';
import { auditCommand } from './audit';
import { backupCommand } from './backup';
import { demoCommand } from './demo';
import { importCommand } from './import';
import { migrateCommand } from './migrate';
import { restoreCommand } from './restore';
import { serveCommand } from './serve';
import { tokenCommand } from './token';
import { userCommand } from './user';
import { verifyCommand } from './verify';
import { workerCommand } from './worker';

const program = new Command('pubgate')
  .description('A self-hosted registry for Dart and Flutter packages.')
  .version(PUBGATE_VERSION)
  .addHelpText('after', '\nSettings are PUBGATE_* environment variables; see docs/reference/settings.md.');

for (const command of [
  serveCommand,
  workerCommand,
  migrateCommand,
  userCommand,
  tokenCommand,
  importCommand,
  auditCommand,
  backupCommand,
  restoreCommand,
  verifyCommand,
  demoCommand,
])
  program.addCommand(command);

program.parseAsync().catch((error: unknown) => {
  // A bug in Pubgate is printed with its stack trace. Any other error is printed as one line.
  const { code, cause, message } = classifyFailure(error);
  console.error(code === 'InternalError' ? error : `pubgate: ${message}${cause ? ` (${messageOf(cause)})` : ''}`);
  process.exitCode = 1;
});
