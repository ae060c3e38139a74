import { buffer } from 'node:stream/consumers';
import { Memo } from '../../base/memo';
import { MIB, SECOND } from '../../base/units';
import { TaskLimitError, WorkerPool, type Requester } from '../../base/worker-pool';
import { ContentsRow } from '../../core/db/entities/analysis';
import { VersionRow } from '../../core/db/entities/packages';
import type { Registry } from '../../core/registry';
import { openStored } from '../../core/storage/files';
import type { ApiChange } from '../../dart/api-diff/diff';
import type { DiffResult, DiffTask } from '../../dart/api-diff/worker';
import { allows, parseConstraint } from '../../dart/pub/constraint';
import { parseVersion } from '../../dart/pub/version';

const TIME_LIMIT = 8 * SECOND;

const createPool = (): WorkerPool<DiffTask, DiffResult> =>
  new WorkerPool({ file: 'dart/api-diff/worker.js', tasks: 'API comparisons', maxWaiting: 512, maxHeapMib: 256 });

/** Caches comparisons by the storage keys of the two APIs. A stored file never changes, so an entry cannot become stale. */
const createMemo = (): Memo<DiffResult> =>
  new Memo({
    maxSize: 8 * MIB,
    sizeOf: ({ changes }) =>
      changes.reduce((size, { before, after }) => size + 300 + (before?.length ?? 0) + (after?.length ?? 0), 500),
  });

export interface Comparison {
  base: VersionRow;
  breaksSemver: boolean;
  changeCount: number;
  breakingCount: number;
  problems: string[];
  allChanges: ApiChange[];
  /** True if the comparison ran out of time. Another try may succeed. */
  isTimedOut: boolean;
}

type Bundle = Pick<ContentsRow, 'bundleKey' | 'outline'>;
export type Side = { version: VersionRow; bundle: Bundle };

function isCompatibleWith(base: string, version: string): boolean {
  const constraint = parseConstraint(`^${base}`);
  const parsed = parseVersion(version);
  return !!constraint && !!parsed && allows(constraint, parsed);
}

const notCompared = ({ message }: TaskLimitError): DiffResult => ({
  changes: [],
  changeCount: 0,
  breakingCount: 0,
  problems: { before: [], after: [`Comparing it takes more than ${message}.`] },
});

export async function compareApis(
  registry: Registry,
  requester: Requester,
  packageName: string,
  { before, after }: { before: Side; after: Side },
): Promise<Comparison> {
  const read = async ({ bundleKey, outline: { api } }: Bundle): Promise<Buffer> =>
    buffer(await openStored(registry, bundleKey, { offset: api[0], length: api[1] }));
  async function compare(): Promise<DiffResult> {
    const task = { packageName, before: await read(before.bundle), after: await read(after.bundle) };
    return registry.local(createPool).run(requester, task, TIME_LIMIT);
  }
  let isTimedOut = false;
  const { changes, problems, ...counts } = await registry
    .local(createMemo)
    .get(`${before.bundle.bundleKey} ${after.bundle.bundleKey}`, compare)
    .catch((error: unknown) => {
      if (!(error instanceof TaskLimitError)) throw error;
      isTimedOut = error.isTimeout;
      return notCompared(error);
    });
  const from = before.version.version;
  const to = after.version.version;
  return {
    ...counts,
    base: before.version,
    breaksSemver: counts.breakingCount > 0 && isCompatibleWith(from, to),
    problems: [
      ...problems.before.map((problem) => `${from}: ${problem}`),
      ...problems.after.map((problem) => `${to}: ${problem}`),
    ],
    allChanges: changes,
    isTimedOut,
  };
}
