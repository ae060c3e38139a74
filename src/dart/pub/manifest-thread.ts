import { packageRejected } from '../../base/errors';
import { OverLimit, TaskThread } from '../../base/task-thread';
import { MIB, SECOND } from '../../base/units';
import type { ArchiveRules } from './archive-reader';
import type { Manifest } from './manifest';
import type { Question, Verdict } from './manifest-worker';

const TIME_FOR_256_MIB = 30 * SECOND;

const thread = new TaskThread<Question, Verdict>(
  'dart/pub/manifest-worker.js',
  64,
  (waiting) => `${waiting} archives are waiting to be read. Try again shortly.`,
);

/** `readManifest`, away from the thread that serves. */
export async function readManifestInThread(path: string, rules: ArchiveRules, owner: string): Promise<Manifest> {
  const timeLimit = TIME_FOR_256_MIB * Math.ceil(rules.maxBytes / (256 * MIB));
  const verdict = await thread.ask(owner, { path, rules }, timeLimit).catch((error: unknown) => {
    if (!(error instanceof OverLimit)) throw error;
    return { rejection: `Reading the archive takes more than ${error.message}. Leave files out with .pubignore.` };
  });
  if ('rejection' in verdict) throw packageRejected(verdict.rejection);
  return verdict.manifest;
}
