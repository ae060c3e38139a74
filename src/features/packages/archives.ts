import { packageRejected } from '../../base/errors';
import { MIB, SECOND } from '../../base/units';
import { TaskLimitError, WorkerPool } from '../../base/worker-pool';
import type { Registry } from '../../core/registry';
import type { Manifest } from '../../dart/pub/manifest';
import type { ManifestResult, ManifestTask } from '../../dart/pub/manifest-worker';

const TIME_FOR_256_MIB = 30 * SECOND;

const createPool = (): WorkerPool<ManifestTask, ManifestResult> =>
  new WorkerPool({ file: 'dart/pub/manifest-worker.js', tasks: 'archives', maxWaiting: 512, maxHeapMib: 64 });

/** Validates an archive on a worker thread. `isAlreadyPublished` also accepts archives that only older pub clients could publish. */
export async function inspectArchive(
  registry: Registry,
  owner: string,
  path: string,
  { isAlreadyPublished }: { isAlreadyPublished: boolean },
): Promise<Manifest> {
  const maxBytes = registry.config.maxUnpackedBytes;
  const timeLimit = TIME_FOR_256_MIB * Math.ceil(maxBytes / (256 * MIB));
  const result = await registry
    .local(createPool)
    .run({ owner }, { path, rules: { maxBytes, isAlreadyPublished } }, timeLimit)
    .catch((error: unknown) => {
      if (!(error instanceof TaskLimitError)) throw error;
      return { rejection: `Reading the archive takes more than ${error.message}. Leave files out with .pubignore.` };
    });
  if ('rejection' in result) throw packageRejected(result.rejection);
  return result.manifest;
}
