import { gunzipSync } from 'node:zlib';
import type { PackageApi } from '../parser/libraries';
import { diffApis, type ApiChange } from './diff';
import { readSnapshot } from './snapshot';

// The thread that compares two stored APIs for the server.

export interface DiffTask {
  packageName: string;
  /** Gzipped snapshots. */
  before: Uint8Array;
  after: Uint8Array;
}

export interface DiffResult {
  changes: ApiChange[];
  /** Both counts include the changes beyond `MAX_CHANGES`. */
  changeCount: number;
  breakingCount: number;
  problems: { before: string[]; after: string[] };
}

const MAX_CHANGES = 5000;
const MAX_SIGNATURE_LENGTH = 2000;

const cut = (signature: string | null): string | null =>
  signature && signature.length > MAX_SIGNATURE_LENGTH
    ? `${signature.slice(0, MAX_SIGNATURE_LENGTH).toWellFormed()}…`
    : signature;

export default function compare(task: DiffTask): DiffResult {
  const read = (packed: Uint8Array): PackageApi => readSnapshot(gunzipSync(packed).toString());
  const before = read(task.before);
  const after = read(task.after);
  const changes = diffApis(task.packageName, before, after);
  return {
    changes: changes
      .slice(0, MAX_CHANGES)
      .map((each) => ({ ...each, before: cut(each.before), after: cut(each.after) })),
    changeCount: changes.length,
    breakingCount: changes.filter(({ isBreaking }) => isBreaking).length,
    problems: { before: before.problems, after: after.problems },
  };
}
