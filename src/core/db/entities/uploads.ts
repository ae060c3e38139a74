import { Entity, Index } from 'typeorm';
import type { ErrorCode } from '../../../base/errors';
import type { Manifest } from '../../../dart/pub/manifest';
import { Integer, Json, Key, NULLABLE, Time, Uuid, Varchar } from './columns';

export interface StoredArchive {
  key: string;
  sha256: string;
  size: number;
  manifest: Manifest;
}

export type UploadState =
  | { step: 'begun' }
  | { step: 'received'; archive: StoredArchive }
  | { step: 'rejected'; code: ErrorCode; message: string }
  | { step: 'finished'; message: string };

/** A publish in progress. It is stored in the database because each of its three steps may reach a different node. */
@Entity('uploads')
@Index('uploads_expiry', ['expiresAt'])
@Index('uploads_quota', ['quotaId'])
export class UploadRow {
  @Key() id!: string;
  /** A user's id, or the id that `uploaderIdOf` derives for a CI job. */
  @Uuid() userId!: string;
  @Time() expiresAt!: Date;
  /** The stored file that this upload still owns. */
  @Varchar(100, NULLABLE) archiveKey!: string | null;
  @Json() state!: UploadState;
  /** Whose limits the upload counts against: a user's, or a CI repository's. */
  @Varchar(36, { default: '' }) quotaId!: string;
  @Integer({ default: 0 }) archiveSize!: number;
}
