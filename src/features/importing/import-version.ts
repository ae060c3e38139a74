import { AppError, packageRejected } from '../../base/errors';
import type { Caller } from '../../core/caller';
import { PackageRow, type VersionRow } from '../../core/db/entities/packages';
import { findRow } from '../../core/db/queries';
import { discardFile, storeFile } from '../../core/storage/files';
import type { SpooledFile } from '../../core/storage/scratch';
import { readPubspec } from '../../dart/pub/pubspec';
import { sortKeyOf } from '../../dart/pub/version';
import { change } from '../activity/change';
import { inspectArchive } from '../packages/archives';
import { editPackage } from '../packages/package-change';
import { applyRetraction } from '../packages/retraction';
import { addVersion, findRepeat } from '../publishing/add-version';
import { findDamaged, repair } from '../publishing/repair';

export interface Import {
  operator: Caller;
  /** The user who will own the packages that the import creates. */
  uploaderId: string;
  isDryRun: boolean;
  report(label: string, outcome: Outcome): void;
}

export type Outcome = 'imported' | 'repaired' | 'present' | AppError;

/** What the source server's listing says about an archive. */
export interface Origin {
  name: string;
  version: string;
  publishedAt: Date;
  isRetracted: boolean;
}

/**
 * An `AppError` is reported and its version is skipped. Any other error is a fault of this registry, and ends the
 * import.
 */
export function asOutcome(error: unknown): AppError {
  if (error instanceof AppError) return error;
  throw error;
}

/**
 * Returns the version if it already exists with this hash. Throws if it exists with another hash, or if a deletion
 * still reserves the name or the version.
 */
export async function findPresent(
  { db }: Caller,
  name: string,
  version: string,
  sha256: string | null,
): Promise<VersionRow | null> {
  const pkg = await findRow(db.reader, PackageRow, { name });
  return pkg && findRepeat(db.reader, pkg, version, sha256);
}

/**
 * Adds an archive unchanged. Unlike publishing, it accepts the names and version spellings that old clients allowed.
 */
export async function importArchive(
  { operator, uploaderId, isDryRun }: Import,
  file: SpooledFile,
  origin?: Origin,
): Promise<Outcome> {
  const manifest = await inspectArchive(operator, uploaderId, file.path, { isAlreadyPublished: true });
  const pubspec = readPubspec(manifest.pubspec);
  const { name, version } = pubspec;
  if (origin && (origin.name !== name || sortKeyOf(origin.version) !== sortKeyOf(version)))
    throw packageRejected(`Its archive holds ${name} ${version}.`);
  const isPresent = (await findPresent(operator, name, version, file.sha256)) !== null;
  const damaged = isPresent ? await findDamaged(operator, pubspec, file.sha256) : null;
  if (isPresent && !damaged) return 'present';
  if (isDryRun) return 'imported';

  const archive = {
    key: await storeFile(operator, 'archives', file.path),
    sha256: file.sha256,
    size: file.size,
    manifest,
  };
  const added = await change(operator, 'PUBLISH', name, async (current) => {
    if (damaged) return (await repair(current, damaged, archive.key)) ? damaged : null;
    const row = await addVersion(current, {
      archive,
      pubspec,
      publishedAt: origin?.publishedAt ?? new Date(),
      firstUploaderId: uploaderId,
      startsRestricted: operator.config.startsRestricted,
      isImported: true,
    });
    // The version is retracted in the same transaction, so that it is never offered, even if the import is interrupted.
    if (row && origin?.isRetracted) {
      const pkg = await current.tx.findOneByOrFail(PackageRow, { id: row.packageId });
      await editPackage(current, pkg, (edit) => applyRetraction(edit, row, origin));
    }
    return row;
  }).catch(asOutcome);

  if (added === null || added instanceof AppError) await discardFile(operator, archive.key);
  else if (damaged) await discardFile(operator, damaged.archiveKey);
  return added instanceof AppError ? added : !added ? 'present' : damaged ? 'repaired' : 'imported';
}
