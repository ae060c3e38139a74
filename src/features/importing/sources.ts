import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { AppError, invalidInput, notFound, packageRejected } from '../../base/errors';
import { withRetries } from '../../base/retry';
import { SECOND } from '../../base/units';
import { isIntact } from '../../core/storage/files';
import { withSpooledArchive } from '../../core/storage/scratch';
import { isReadableName } from '../../dart/pub/package-name';
import { applyOptions } from '../packages/options';
import { changePackage } from '../packages/package-change';
import { applyRetraction } from '../packages/retraction';
import { findVersion } from '../packages/versions';
import type { Remote } from '../upstream/remote';
import { parseRemoteTime, type RemoteListing, type RemoteVersion } from '../upstream/remote-listing';
import { asOutcome, findPresent, importArchive, type Import, type Outcome } from './import-version';

const retrying = <T>(work: () => Promise<T>): Promise<T> =>
  withRetries(work, (error) => asOutcome(error).code === 'Unavailable', { pauses: [SECOND / 4, SECOND] });

/** Lists the archives in a folder and its subfolders. If there are none, returns the path itself. */
export async function archivesAt(path: string): Promise<string[]> {
  const entries = await readdir(path, { recursive: true, withFileTypes: true }).catch(() => []);
  // Names with a leading dot are skipped, because macOS adds `._` metadata files next to other files.
  const archives = entries
    .filter(({ name }) => /^[^.].*\.(tar\.gz|tgz)$/i.test(name))
    .map(({ parentPath, name }) => join(parentPath, name));
  return archives.length > 0 ? archives.sort(new Intl.Collator('en', { numeric: true }).compare) : [path];
}

export async function importFile(run: Import, path: string): Promise<void> {
  const found = await stat(path).catch(() => null);
  const outcome = found?.isFile()
    ? await withSpooledArchive(run.operator.config, createReadStream(path), (file) => importArchive(run, file)).catch(
        asOutcome,
      )
    : notFound(found ? 'That folder holds no .tar.gz file.' : 'There is no such file.');
  run.report(path, outcome);
}

export async function importPackage(run: Import, source: Remote, name: string): Promise<void> {
  if (!isReadableName(name)) return run.report(name, invalidInput('That is not a package name.'));
  const listing = await retrying(() => source.listing(name)).catch(asOutcome);
  if (!listing || listing instanceof AppError)
    return run.report(name, listing ?? notFound(`${source.url} has no such package.`));

  const copied: RemoteVersion[] = [];
  for (const entry of listing.versions) {
    const outcome = await importVersion(run, source, name, entry).catch(asOutcome);
    if (!(outcome instanceof AppError)) copied.push(entry);
    run.report(`${name} ${entry.version}`, outcome);
  }
  for (const version of listing.unreadable)
    run.report(`${name} ${version}`, packageRejected("Its entry in the source's listing is malformed."));
  if (copied.length > 0 && !run.isDryRun) await copyFlags(run, name, { ...listing, versions: copied });
}

async function importVersion(run: Import, source: Remote, name: string, entry: RemoteVersion): Promise<Outcome> {
  const { version, archive_sha256: sha256 = null } = entry;
  // If the listing has no hash, the archive must be downloaded to tell whether it is the same.
  const present = await findPresent(run.operator, name, version, sha256);
  if (present && (run.isDryRun || (sha256 && (await isIntact(run.operator.store, present.archiveKey, sha256)))))
    return 'present';
  if (run.isDryRun) return 'imported';

  // If the source gives no publication time, the current time is used.
  const origin = {
    name,
    version,
    publishedAt: parseRemoteTime(entry.published) ?? new Date(),
    isRetracted: entry.retracted ?? false,
  };
  return retrying(() => source.withArchive(entry, (file) => importArchive(run, file, origin)));
}

/**
 * Copies the retracted and discontinued flags. This includes versions from an earlier import, because the source may
 * have changed their flags since.
 */
function copyFlags(
  { operator }: Import,
  name: string,
  { versions, isDiscontinued, replacedBy }: RemoteListing,
): Promise<void> {
  return changePackage(operator, 'ADMINISTER_PACKAGE', name, async (change) => {
    for (const { version, retracted } of versions) {
      const row = await findVersion(change.tx, change.pkg, version);
      if (row) await applyRetraction(change, row, { isRetracted: retracted ?? false });
    }
    const replacement = replacedBy && replacedBy !== name && isReadableName(replacedBy) ? replacedBy : null;
    applyOptions(change, { isDiscontinued: isDiscontinued ?? false, replacedBy: replacement });
  });
}
