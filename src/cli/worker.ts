import { Command } from 'commander';
import { startWorker } from '../app';
import { asOperator, stopSignal } from './operator';

export const workerCommand = new Command('worker')
  .description('run background jobs without serving requests')
  .action(() =>
    asOperator(async (registry, notice) => {
      if (notice) console.log(notice);
      const stopped = stopSignal();
      const worker = startWorker(registry);
      console.log('Pubgate is running jobs.');
      registry.log.info({ signal: await stopped }, 'stopping');
      await worker.stop();
    }),
  );
