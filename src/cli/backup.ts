import { Command } from 'commander';
import { conflict } from '../base/errors';
import { plural } from '../base/text';
import { backUp, recordBackup } from '../features/backup/backup';
import { withExistingRegistry } from './operator';
import { createProgress } from './progress';

export const backupCommand = new Command('backup')
  .description('write a consistent copy of the registry into a new folder; the server may be running')
  .argument('<path>')
  .action((path: string) =>
    withExistingRegistry(async (registry) => {
      const { manifest, problems } = await backUp(registry, path, createProgress());
      for (const problem of problems) console.log(problem);
      if (problems.length > 0)
        throw conflict(
          `The backup in ${path} holds everything but ${problems.length} of the registry's files, named above.`,
        );
      await recordBackup(registry);
      console.log(
        `Backed up the registry as of ${manifest.createdAt}, with ${plural(manifest.files.count, 'file')}, to ${path}.`,
      );
    }),
  );
