import { randomUUID } from 'node:crypto';
import { AppError, notFound, RateLimitError, type ErrorCode } from '../../base/errors';
import { fromNow, isPast } from '../../base/units';
import { quotaIdOf, uploaderIdOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { UploadRow, type UploadState } from '../../core/db/entities/uploads';
import { insertRows, lockRow, queryRows, selectRows, sql, updateRow } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile, storeFile } from '../../core/storage/files';
import { withSpooledArchive, type SpooledFile } from '../../core/storage/scratch';
import { inspectArchive } from '../packages/archives';
import { BEGUN, deleteUpload, limitArrivingBytes, limitSteps, makeRoom, UPLOAD_LIFETIME } from './upload-limits';

const REJECTIONS: ErrorCode[] = ['PackageRejected', 'PayloadTooLarge', 'InsufficientPermissions'];

/** Whether the upload itself was rejected, as opposed to a temporary failure that a retry might fix. */
export const isRejection = (error: unknown): error is AppError =>
  error instanceof AppError && REJECTIONS.includes(error.code);

export const rejectedState = ({ code, message }: AppError): UploadState => ({ step: 'rejected', code, message });

export const uploadNotFound = (): Error =>
  notFound(
    'This upload is unknown, has expired, was replaced by newer ones, or was begun by someone else. Publish again.',
  );

/**
 * Steps 1 and 2 need not wait for the disk, because nothing is published before step 3. If a power cut loses one of
 * them, the client is told to publish again.
 */
const UNFINISHED = { mayBeLost: true };

export async function beginUpload(caller: Caller): Promise<UploadRow> {
  const upload: UploadRow = {
    id: randomUUID(),
    userId: uploaderIdOf(caller.principal),
    expiresAt: fromNow(UPLOAD_LIFETIME),
    archiveKey: null,
    state: BEGUN,
    quotaId: quotaIdOf(caller.principal),
    archiveSize: 0,
  };
  const unowned = await caller.db.write(async (tx) => {
    const displaced = await makeRoom(tx, caller.config, upload);
    await insertRows(tx, UploadRow, [upload]);
    return displaced;
  }, UNFINISHED);
  for (const key of unowned) await discardFile(caller, key);
  return upload;
}

/** Leaves out the upload's state, which can be large. */
export async function getOwnUpload(
  { db, principal }: Caller,
  id: string,
): Promise<Pick<UploadRow, 'id' | 'expiresAt'>> {
  const query = sql`SELECT id, expiresAt FROM uploads WHERE id = ${id} AND userId = ${uploaderIdOf(principal)}`;
  const [upload] = await selectRows(db.reader, UploadRow, query);
  if (upload?.id !== id || isPast(upload.expiresAt)) throw uploadNotFound();
  return upload;
}

/** Step 2 of publishing. `dart pub` never shows an error from this step, so a rejection is saved for step 3. */
export async function receiveArchive(caller: Caller, id: string, content: AsyncIterable<Buffer>): Promise<void> {
  async function keep({ path, sha256, size }: SpooledFile): Promise<void> {
    const manifest = await inspectArchive(caller, quotaIdOf(caller.principal), path, { isAlreadyPublished: false });
    const key = await storeFile(caller, 'archives', path);
    await replaceState(caller, id, { step: 'received', archive: { key, sha256, size, manifest } });
  }
  try {
    await limitArrivingBytes(caller, content, (counted) =>
      withSpooledArchive(caller.config, counted, (file) => limitSteps(caller, () => keep(file))),
    );
  } catch (error) {
    if (!isRejection(error)) throw error;
    await replaceState(caller, id, rejectedState(error));
  }
}

/** Sets the upload's state, unless it is already finished. Deletes the archives that no upload refers to afterwards. */
export async function replaceState(registry: Registry, id: string, state: UploadState): Promise<void> {
  const archiveKey = state.step === 'received' ? state.archive.key : null;
  const archiveSize = state.step === 'received' ? state.archive.size : 0;
  const unowned = await registry.db
    .write(async (tx) => {
      const upload = await lockRow(tx, UploadRow, { id });
      if (!upload || upload.state.step === 'finished') return [archiveKey];
      const displaced = archiveKey ? await makeRoom(tx, registry.config, { ...upload, archiveSize }) : [];
      const replaced = upload.archiveKey;
      await updateRow(tx, UploadRow, upload, { state, archiveKey, archiveSize });
      return [replaced, ...displaced];
    }, UNFINISHED)
    .catch(async (error: unknown) => {
      // Delete the archive only after these errors. After any other error, the commit may have succeeded.
      if (error instanceof RateLimitError || isRejection(error)) await discardFile(registry, archiveKey);
      throw error;
    });
  for (const key of unowned) await discardFile(registry, key);
}

export async function removeExpiredUploads(registry: Registry): Promise<void> {
  const expired = await queryRows<{ id: string }>(
    registry.db.reader,
    sql`SELECT id FROM uploads WHERE expiresAt < ${new Date()}`,
  );
  for (const { id } of expired) await discardFile(registry, await registry.db.write((tx) => deleteUpload(tx, id)));
}
