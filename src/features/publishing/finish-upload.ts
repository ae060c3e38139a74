import { AppError, invalidInput, packageRejected, quote } from '../../base/errors';
import { enforce } from '../../core/auth/policy';
import type { Caller } from '../../core/caller';
import { PackageRow, RestrictedNameRow } from '../../core/db/entities/packages';
import { UploadRow, type StoredArchive } from '../../core/db/entities/uploads';
import { findRow, lockRow, updateRow } from '../../core/db/queries';
import { discardFile } from '../../core/storage/files';
import { newNameProblem } from '../../dart/pub/package-name';
import { checkCanonicalVersion, readPubspec } from '../../dart/pub/pubspec';
import { rejectField } from '../../dart/pub/pubspec-fields';
import { change } from '../activity/change';
import { checkNotPurgedSince } from '../trash/erase';
import { useTrustedRule } from '../trusted-publishing/publish';
import { checkMayTakeName } from '../upstream/upstream';
import { addVersion } from './add-version';
import { findDamaged, repair } from './repair';
import { describeUnhosted, describeUnhostedDependents, findUnhosted } from './unhosted';
import { limitSteps, UPLOAD_LIFETIME } from './upload-limits';
import { getOwnUpload, isRejection, rejectedState, replaceState, uploadNotFound } from './uploads';

/** Step 3 of publishing. Returns the message for the user. Repeated or concurrent calls get the same answer. */
export async function finishUpload(caller: Caller, baseUrl: string, id: string): Promise<string> {
  await getOwnUpload(caller, id);
  return limitSteps(caller, () => finish(caller, baseUrl, id));
}

async function finish(caller: Caller, baseUrl: string, id: string): Promise<string> {
  const upload = await findRow(caller.db.reader, UploadRow, { id });
  if (!upload) throw uploadNotFound();
  const { state, userId } = upload;
  switch (state.step) {
    case 'finished':
      return state.message;
    case 'rejected':
      throw new AppError(state.code, state.message);
    case 'begun':
      throw invalidInput('No archive has arrived for this upload. Send it as the multipart part "file" first.');
    case 'received':
      try {
        await publish(caller, baseUrl, id, userId, state.archive);
      } catch (error) {
        if (!isRejection(error)) throw error;
        await replaceState(caller, id, rejectedState(error));
      }
      return finish(caller, baseUrl, id);
  }
}

async function publish(
  caller: Caller,
  baseUrl: string,
  uploadId: string,
  userId: string,
  archive: StoredArchive,
): Promise<void> {
  const pubspec = readPubspec(archive.manifest.pubspec);
  const { name, version } = pubspec;
  checkCanonicalVersion(pubspec);
  const isNew = !(await findRow(caller.db.reader, PackageRow, { name }));
  // Check the permission first, so that a caller without it gets that error and the upstream server is not asked.
  if (isNew) enforce(caller.principal, 'PUBLISH', { name, exists: false });
  if (isNew) await checkNewName(caller, name);

  const damaged = isNew ? null : await findDamaged(caller, pubspec, archive.sha256);
  const unusedKey = await change(caller, 'PUBLISH', name, async (current) => {
    const upload = await lockRow(current.tx, UploadRow, { id: uploadId });
    // A repeated request or a purge has changed the state meanwhile. `finish` then reads the upload again.
    if (upload?.archiveKey !== archive.key || (!isNew && !current.standing?.exists)) return null;

    await checkNotPurgedSince(current.tx, name, version, new Date(upload.expiresAt.getTime() - UPLOAD_LIFETIME));
    await useTrustedRule(current, version);
    const returnsRestricted = isNew && (await current.tx.existsBy(RestrictedNameRow, { name }));
    const added = await addVersion(current, {
      archive,
      pubspec,
      publishedAt: new Date(),
      firstUploaderId: userId,
      startsRestricted: caller.config.startsRestricted,
    });
    const unhosted = added ? await findUnhosted(current.tx, caller.config, pubspec) : [];
    const warning = unhosted.length > 0 && describeUnhosted(pubspec, unhosted, baseUrl);
    if (warning && caller.config.requiresHosted) throw packageRejected(`Refused by PUBGATE_REQUIRE_HOSTED: ${warning}`);
    const ofDependents = isNew && (await describeUnhostedDependents(current.tx, current.principal, name));
    const isRepaired = !added && damaged !== null && (await repair(current, damaged, archive.key));
    const sentences = [
      added ? `Published ${name} ${version}.` : `${name} ${version} was already published with these contents.`,
      isRepaired && 'Its stored archive was damaged, and is now repaired.',
      returnsRestricted && 'It is restricted, as it was before it was purged. Add its publisher and readers again.',
      warning && `WARNING: ${warning}`,
      ofDependents && `WARNING: ${ofDependents}`,
      ...(archive.manifest.notUtf8 ?? []).map(
        (path) => `WARNING: ${path} is not UTF-8, so parts of it may be shown wrongly. Save it as UTF-8.`,
      ),
    ];
    const message = sentences.filter(Boolean).join(' ');
    await updateRow(current.tx, UploadRow, upload, { archiveKey: null, state: { step: 'finished', message } });
    return added ? null : isRepaired ? damaged.archiveKey : archive.key;
  });
  await discardFile(caller, unusedKey);
}

async function checkNewName(caller: Caller, name: string): Promise<void> {
  const problem = newNameProblem(name);
  if (problem) rejectField('name', `is ${quote(name)}, which ${problem}`);
  await checkMayTakeName(caller, name);
}
