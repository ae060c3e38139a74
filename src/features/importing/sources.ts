import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { AppError, invalidInput, notFound, packageRejected } from '../../base/errors';
import { SECOND } from '../../base/units';
import { withSpooledArchive } from '../../core/storage/scratch';
import { isReadableName } from '../../dart/pub/package-name';
import { applyOptions } from '../packages/options';
import { changePackage } from '../packages/package-change';
import { applyRetraction } from '../packages/retraction';
import { findVersion } from '../packages/versions';
import type { Remote } from '../upstream/remote';
import type { RemoteListing, RemoteVersion } from '../upstream/remote-listing';
import { asOutcome, findPresent, importArchive, type Import, type Outcome } from './import-version';

const RETRY_PAUSES = [SECOND / 4, SECOND];

async function withRetries<T>(work: () => Promise<T>): Promise<T> {
  for (const pause of RETRY_PAUSES) {
    try {
      return await work();
    } catch (error) {
      if (asOutcome(error).code !== 'Unavailable') throw error;
      await sleep(pause);
    }
  }
  return work();
}

export async function importFile(run: Import, path: string): Promise<void> {
  const isFile = (await stat(path).catch(() => null))?.isFile();
  const outcome = isFile
    ? await withSpooledArchive(run.operator.config, createReadStream(path), (file) => importArchive(run, file)).catch(
        asOutcome,
      )
    : notFound('There is no such file.');
  run.report(path, outcome);
}

export async function importPackage(run: Import, source: Remote, name: string): Promise<void> {
  if (!isReadableName(name)) return run.report(name, invalidInput('That is not a package name.'));
  const listing = await withRetries(() => source.listing(name)).catch(asOutcome);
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
  // Without a hash in the listing, only the bytes can tell whether it is the same version.
  const isPresent = (await findPresent(run.operator, name, version, sha256)) !== null;
  if (isPresent && (sha256 || run.isDryRun)) return 'present';
  if (run.isDryRun) return 'imported';

  const origin = { name, version, publishedAt: publishedTime(entry), isRetracted: entry.retracted ?? false };
  return withRetries(() => source.withArchive(entry, (file) => importArchive(run, file, origin)));
}

/** A time without a zone is taken as UTC. A source that gives none leaves only the present. */
function publishedTime({ published }: RemoteVersion): Date {
  const time = new Date(published?.replace(/(?<=[T ][\d:.]+)$/, 'Z') ?? NaN);
  return Number.isNaN(time.getTime()) ? new Date() : time;
}

/** Also for versions that an earlier run copied, whose flags the source may have changed since. */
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
