import { randomUUID } from 'node:crypto';
import { packageNotFound } from '../../base/errors';
import type { Action } from '../../core/auth/rules';
import type { Caller } from '../../core/caller';
import type { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow } from '../../core/db/entities/packages';
import { updateRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { reindex } from '../search/documents';

export interface PackageChange extends Change {
  /** Locked until the commit. What `edit` changes is written when the work is done. */
  pkg: PackageRow;
  edit: (changes: Partial<PackageRow>) => void;
  log: (kind: ActivityKind, summary: string, version?: string) => void;
}

const searchState = (pkg: PackageRow): string | null => (pkg.isUnlisted || pkg.deletedAt ? null : pkg.latestVersionId);

/** Runs work on a locked package, and keeps its revision and its search document in step. */
export async function editPackage<T>(
  current: Change,
  pkg: PackageRow,
  work: (change: PackageChange) => Promise<T> | T,
): Promise<T> {
  const indexed = searchState(pkg);
  const logged = current.activities.length;
  const edits: Partial<PackageRow> = {};
  const result = await work({
    ...current,
    pkg,
    edit: (changes) => Object.assign(pkg, Object.assign(edits, changes)),
    log: (kind, summary, version) => current.activities.push({ kind, summary, version, pkg }),
  });
  if (current.activities.length > logged || Object.keys(edits).length > 0) {
    await updateRow(current.tx, PackageRow, pkg, { ...edits, revision: randomUUID() });
  }
  if (searchState(pkg) !== indexed) await reindex(current.tx, pkg);
  return result;
}

export function changePackage<T>(
  caller: Caller,
  action: Action,
  name: string,
  work: (change: PackageChange) => Promise<T> | T,
): Promise<T> {
  return change(caller, action, name, (current) => {
    const pkg = current.standing?.pkg;
    if (!pkg) throw packageNotFound(name);
    return editPackage(current, pkg, work);
  });
}
