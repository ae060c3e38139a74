import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageNotFound } from '../../base/errors';
import type { Action } from '../../core/auth/rules';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow } from '../../core/db/entities/packages';
import { updateRow } from '../../core/db/queries';
import { change, type Change } from '../activity/change';
import { reindex } from '../search/documents';

export interface PackageChange extends Change {
  /** The row is locked until the commit. Changes made with `edit` are written after the work is done. */
  pkg: PackageRow;
  edit: (changes: Partial<PackageRow>) => void;
  log: (kind: ActivityKind, summary: string, version?: string) => void;
}

const searchState = (pkg: PackageRow): string | null => (pkg.isUnlisted || pkg.deletedAt ? null : pkg.latestVersionId);

/** The kinds of activity that can change the advisories sent to `dart pub`. */
const CHANGES_ADVISORIES = /^package\.(advisory_\w+|version_(published|deleted|restored))$/;

/**
 * `dart pub` refreshes its cached advisories only when this timestamp increases, so the timestamp must always move
 * forward. It must not be in the future either, or the client would fetch the advisories on every run.
 */
async function nextAdvisoriesTimestamp({ advisoriesUpdatedAt }: PackageRow): Promise<Date> {
  const earliest = (advisoriesUpdatedAt?.getTime() ?? 0) + 1;
  if (earliest > Date.now()) await sleep(2);
  return new Date(Math.max(earliest, Date.now()));
}

/** Runs `work` on a locked package. Then updates its revision, advisories timestamp and search index as needed. */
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
  const kinds = current.activities.slice(logged).map(({ kind }) => kind);
  const hasAdvisories = pkg.advisoriesUpdatedAt !== null || kinds.includes(ActivityKind.PACKAGE_ADVISORY_CREATED);
  if (hasAdvisories && kinds.some((kind) => CHANGES_ADVISORIES.test(kind)))
    edits.advisoriesUpdatedAt = await nextAdvisoriesTimestamp(pkg);
  if (kinds.length > 0 || Object.keys(edits).length > 0) {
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
