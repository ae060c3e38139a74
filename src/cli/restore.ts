import { Command } from 'commander';
import { plural } from '../base/text';
import { restore } from '../features/backup/restore';
import { withOpenRegistry } from './operator';
import { createProgress } from './progress';

export const restoreCommand = new Command('restore')
  .description('restore a backup into an empty database and file store, which may be of another kind than the original')
  .argument('<path>')
  .action((path: string) =>
    withOpenRegistry(async (registry) => {
      const { createdAt, files } = await restore(registry, path, createProgress());
      console.log(`Restored the registry as of ${createdAt}, with ${plural(files.count, 'file')}.`);
    }),
  );
