import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { LessThan } from 'typeorm';
import { AppError, notFound, type ErrorCode } from '../../base/errors';
import { fromNow, HOUR, isPast } from '../../base/units';
import { signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { UploadRow, type UploadState } from '../../core/db/entities/uploads';
import { findRow, insertRows, lockRow, updateRow } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { discardFile, storeFile } from '../../core/storage/files';
import { withSpooledArchive } from '../../core/storage/scratch';
import { readManifest } from '../../dart/pub/manifest';

const UPLOAD_LIFETIME = HOUR;
const REJECTIONS: ErrorCode[] = ['PackageRejected', 'PayloadTooLarge', 'InsufficientPermissions'];

/** A verdict on the upload itself, as opposed to a fault that a retry might get past. */
export const isRejection = (error: unknown): error is AppError =>
  error instanceof AppError && REJECTIONS.includes(error.code);

export const rejectedState = ({ code, message }: AppError): UploadState => ({ step: 'rejected', code, message });

const uploadNotFound = (): Error =>
  notFound('This upload is unknown, has expired, or was begun by someone else. Publish again.');

export async function beginUpload({ db, principal }: Caller): Promise<UploadRow> {
  const upload: UploadRow = {
    id: randomUUID(),
    userId: signedIn(principal).user.id,
    expiresAt: fromNow(UPLOAD_LIFETIME),
    archiveKey: null,
    state: { step: 'begun' },
  };
  await db.write((tx) => insertRows(tx, UploadRow, [upload]));
  return upload;
}

export async function getOwnUpload({ db, principal }: Caller, id: string): Promise<UploadRow> {
  const upload = await findRow(db.reader, UploadRow, { id, userId: signedIn(principal).user.id });
  if (!upload || isPast(upload.expiresAt)) throw uploadNotFound();
  return upload;
}

/** Step 2. The client never shows an error from this step, so a rejection is kept for step 3. */
export async function receiveArchive(registry: Registry, id: string, content: AsyncIterable<Buffer>): Promise<void> {
  let state: UploadState;
  try {
    state = await withSpooledArchive(registry.config, content, async ({ path, sha256, size }) => {
      const manifest = await readManifest(createReadStream(path));
      return {
        step: 'received',
        archive: { key: await storeFile(registry, 'archives', path), sha256, size, manifest },
      };
    });
  } catch (error) {
    if (!isRejection(error)) throw error;
    state = rejectedState(error);
  }
  await replaceState(registry, id, state);
}

/** A finished upload stays finished. Whichever file is left without an owner is erased. */
export async function replaceState(registry: Registry, id: string, state: UploadState): Promise<void> {
  const archiveKey = state.step === 'received' ? state.archive.key : null;
  const unowned = await registry.db.write(async (tx) => {
    const upload = await lockRow(tx, UploadRow, { id });
    if (!upload || upload.state.step === 'finished') return archiveKey;
    const replaced = upload.archiveKey;
    await updateRow(tx, UploadRow, upload, { state, archiveKey });
    return replaced;
  });
  await discardFile(registry, unowned);
}

export async function removeExpiredUploads(registry: Registry): Promise<void> {
  const expired = await registry.db.reader.find(UploadRow, {
    select: { id: true },
    where: { expiresAt: LessThan(new Date()) },
  });
  for (const { id } of expired) {
    const unowned = await registry.db.write(async (tx) => {
      const upload = await lockRow(tx, UploadRow, { id });
      await tx.delete(UploadRow, { id });
      return upload?.archiveKey ?? null;
    });
    await discardFile(registry, unowned);
  }
}
