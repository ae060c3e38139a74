import { buffer } from 'node:stream/consumers';
import { LRUCache } from 'lru-cache';
import { OverLimit, TaskThread } from '../../base/task-thread';
import { MIB, SECOND } from '../../base/units';
import { ContentsRow } from '../../core/db/entities/analysis';
import { VersionRow } from '../../core/db/entities/packages';
import type { Registry } from '../../core/registry';
import { openStored } from '../../core/storage/files';
import type { ApiChange } from '../../dart/api-diff/diff';
import type { DiffAnswer, DiffQuestion } from '../../dart/api-diff/thread-main';
import { allows, parseConstraint } from '../../dart/pub/constraint';
import { parseVersion } from '../../dart/pub/version';

const TIME_LIMIT = 8 * SECOND;

const thread = new TaskThread<DiffQuestion, DiffAnswer>(
  'dart/api-diff/thread-main.js',
  256,
  (waiting) => `${waiting} API comparisons are waiting. Try again shortly.`,
);

/** By the two bundles, which never change. */
const compared = new LRUCache<string, DiffAnswer>({
  maxSize: 8 * MIB,
  sizeCalculation: ({ changes }) =>
    changes.reduce((size, { before, after }) => size + 300 + (before?.length ?? 0) + (after?.length ?? 0), 500),
});

export interface Comparison {
  base: VersionRow;
  breaksSemver: boolean;
  changeCount: number;
  breakingCount: number;
  problems: string[];
  allChanges: ApiChange[];
}

type Bundle = Pick<ContentsRow, 'bundleKey' | 'outline'>;
export type Side = { version: VersionRow; bundle: Bundle };

function isCompatibleWith(base: string, version: string): boolean {
  const [constraint, parsed] = [parseConstraint(`^${base}`), parseVersion(version)];
  return !!constraint && !!parsed && allows(constraint, parsed);
}

/** `owner` is whose turn it takes. */
export async function compareApis(
  registry: Registry,
  owner: string,
  packageName: string,
  before: Side,
  after: Side,
): Promise<Comparison> {
  const key = `${before.bundle.bundleKey} ${after.bundle.bundleKey}`;
  const read = async ({ bundleKey, outline: { api } }: Bundle): Promise<Buffer> =>
    buffer(await openStored(registry, bundleKey, { offset: api[0], length: api[1] }));

  async function compare(): Promise<DiffAnswer> {
    const question = { packageName, before: await read(before.bundle), after: await read(after.bundle) };
    const answer = await thread.ask(owner, question, TIME_LIMIT).catch((error: unknown): DiffAnswer => {
      if (!(error instanceof OverLimit)) throw error;
      const problem = `Comparing it takes more than ${error.message}.`;
      return { changes: [], changeCount: 0, breakingCount: 0, problems: { before: [], after: [problem] } };
    });
    compared.set(key, answer);
    return answer;
  }
  const { changes, problems, ...counts } =
    compared.get(key) ?? (await registry.flights.join(key, () => ({ result: compare() })).result);

  const [from, to] = [before.version.version, after.version.version];
  return {
    ...counts,
    base: before.version,
    breaksSemver: counts.breakingCount > 0 && isCompatibleWith(from, to),
    problems: [
      ...problems.before.map((problem) => `${from}: ${problem}`),
      ...problems.after.map((problem) => `${to}: ${problem}`),
    ],
    allChanges: changes,
  };
}
