import { Command } from 'commander';
import { conflict } from '../base/errors';
import { plural } from '../base/text';
import { countLastingFiles } from '../core/storage/references';
import { verifyLog } from '../features/activity/verify';
import { verifyFiles } from '../features/operations/verify-files';
import { refetchDamaged } from '../features/upstream/copies';
import { withExistingRegistry } from './operator';
import { createProgress } from './progress';

export const verifyCommand = new Command('verify')
  .description('check the hash of every archive and the hash chain of the activity log; the server may be running')
  .option('--refetch', 'first download damaged archives in the proxy cache again')
  .action(({ refetch }: { refetch?: boolean }) =>
    withExistingRegistry(async (registry) => {
      if (refetch) for await (const line of refetchDamaged(registry)) console.log(line);
      const progress = createProgress();
      let files = 0;
      let problems = 0;
      function report(problem: string | null): void {
        if (problem === null) return;
        problems++;
        console.log(problem);
      }

      const total = await countLastingFiles(registry.db.reader);
      for await (const problem of verifyFiles(registry)) {
        progress('Files checked', ++files, total);
        report(problem);
      }
      const { entryCount, problem } = await verifyLog(registry.db.reader, progress);
      report(problem && `The activity log was tampered with. ${problem}`);

      if (problems > 0) throw conflict(`Verification failed; problems found: ${problems}.`);
      console.log(`All ${plural(files, 'file')} and ${plural(entryCount, 'log entry', 'log entries')} are intact.`);
    }),
  );
