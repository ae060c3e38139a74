import { Entity, Index, PrimaryColumn } from 'typeorm';
import { Integer, NULLABLE, Text, Time, Uuid, Varchar } from './columns';

export enum ActivityKind {
  PACKAGE_VERSION_PUBLISHED = 'package.version_published',
  PACKAGE_VERSION_REPAIRED = 'package.version_repaired',
  PACKAGE_VERSION_RETRACTED = 'package.version_retracted',
  PACKAGE_VERSION_UNRETRACTED = 'package.version_unretracted',
  PACKAGE_SEMVER_BROKEN = 'package.semver_broken',
  PACKAGE_ADVISORY_CREATED = 'package.advisory_created',
  PACKAGE_ADVISORY_UPDATED = 'package.advisory_updated',
  PACKAGE_ADVISORY_WITHDRAWN = 'package.advisory_withdrawn',
  PACKAGE_DISCONTINUED = 'package.discontinued',
  PACKAGE_UNDISCONTINUED = 'package.undiscontinued',
  PACKAGE_REPLACEMENT_CHANGED = 'package.replacement_changed',
  PACKAGE_UNLISTED = 'package.unlisted',
  PACKAGE_RELISTED = 'package.relisted',
  PACKAGE_VISIBILITY_CHANGED = 'package.visibility_changed',
  PACKAGE_READER_ADDED = 'package.reader_added',
  PACKAGE_READER_REMOVED = 'package.reader_removed',
  PACKAGE_UPLOADER_ADDED = 'package.uploader_added',
  PACKAGE_UPLOADER_REMOVED = 'package.uploader_removed',
  PACKAGE_PUBLISHER_SET = 'package.publisher_set',
  PACKAGE_PUBLISHER_CLEARED = 'package.publisher_cleared',
  PACKAGE_TRUSTED_PUBLISHER_ADDED = 'package.trusted_publisher_added',
  PACKAGE_TRUSTED_PUBLISHER_UPDATED = 'package.trusted_publisher_updated',
  PACKAGE_TRUSTED_PUBLISHER_REMOVED = 'package.trusted_publisher_removed',
  PACKAGE_TRUSTED_PUBLISHING_REQUIRED = 'package.trusted_publishing_required',
  PACKAGE_TRUSTED_PUBLISHING_OPTIONAL = 'package.trusted_publishing_optional',
  PACKAGE_DELETED = 'package.deleted',
  PACKAGE_VERSION_DELETED = 'package.version_deleted',
  PACKAGE_RESTORED = 'package.restored',
  PACKAGE_VERSION_RESTORED = 'package.version_restored',
  PACKAGE_PURGED = 'package.purged',
  PACKAGE_VERSION_PURGED = 'package.version_purged',
  PACKAGE_EXPIRED = 'package.expired',
  PACKAGE_VERSION_EXPIRED = 'package.version_expired',
  PACKAGE_RESCORE_REQUESTED = 'package.rescore_requested',
  PACKAGE_DOCS_REQUESTED = 'package.docs_requested',
  USER_CREATED = 'user.created',
  USER_RENAMED = 'user.renamed',
  USER_EMAIL_CHANGED = 'user.email_changed',
  USER_ROLE_CHANGED = 'user.role_changed',
  USER_DEACTIVATED = 'user.deactivated',
  USER_REACTIVATED = 'user.reactivated',
  USER_DELETED = 'user.deleted',
  USER_PASSWORD_CHANGED = 'user.password_changed',
  USER_PASSWORD_RESET = 'user.password_reset',
  USER_LINK_CREATED = 'user.link_created',
  USER_LINK_USED = 'user.link_used',
  USER_LINK_REVOKED = 'user.link_revoked',
  USER_REFUSED = 'user.refused',
  USER_READMITTED = 'user.readmitted',
  USER_IDENTITY_LINKED = 'user.identity_linked',
  USER_IDENTITY_UNLINKED = 'user.identity_unlinked',
  USER_SESSION_ENDED = 'user.session_ended',
  USER_CREDENTIALS_REVOKED = 'user.credentials_revoked',
  USER_TOKEN_CREATED = 'user.token_created',
  USER_TOKEN_REVOKED = 'user.token_revoked',
  USER_RULE_ADDED = 'user.rule_added',
  USER_RULE_UNPINNED = 'user.rule_unpinned',
  USER_RULE_REMOVED = 'user.rule_removed',
  PUBLISHER_CREATED = 'publisher.created',
  PUBLISHER_RENAMED = 'publisher.renamed',
  PUBLISHER_GROUP_CHANGED = 'publisher.group_changed',
  PUBLISHER_DELETED = 'publisher.deleted',
  PUBLISHER_MEMBER_ADDED = 'publisher.member_added',
  PUBLISHER_MEMBER_ROLE_CHANGED = 'publisher.member_role_changed',
  PUBLISHER_MEMBER_REMOVED = 'publisher.member_removed',
  WEBHOOK_CREATED = 'webhook.created',
  WEBHOOK_UPDATED = 'webhook.updated',
  WEBHOOK_SECRET_ROTATED = 'webhook.secret_rotated',
  WEBHOOK_DISABLED = 'webhook.disabled',
  WEBHOOK_DELETED = 'webhook.deleted',
}

/** No foreign keys: an entry outlives the user and the package that it names. */
@Entity('activity_entries')
@Index('activity_package', ['packageId', 'id'])
@Index('activity_package_name', ['packageName', 'id'])
@Index('activity_actor', ['actorEmail', 'id'])
@Index('activity_token', ['tokenId', 'id'])
@Index('activity_kind', ['kind', 'id'])
@Index('activity_time', ['createdAt'])
export class ActivityRow {
  @PrimaryColumn('bigint') id!: number;
  @Time() createdAt!: Date;
  @Varchar(64) kind!: ActivityKind;
  @Text() summary!: string;
  @Varchar(254, NULLABLE) actorEmail!: string | null;
  @Varchar(254, NULLABLE) actorName!: string | null;
  @Uuid(NULLABLE) packageId!: string | null;
  @Varchar(64, NULLABLE) packageName!: string | null;
  @Varchar(64, NULLABLE) version!: string | null;
  /** The id of the previous entry in the same hash chain, or 0 for the first entry. */
  @Integer() previousId!: number;
  @Varchar(64) hash!: string;
  /** The token or service account rule that acted. Null for a browser, trusted publishing and the command line. */
  @Uuid(NULLABLE) tokenId!: string | null;
  @Varchar(100, NULLABLE) tokenName!: string | null;
}

/** The end of one of the log's hash chains. */
@Entity('activity_chains')
export class ChainRow {
  @PrimaryColumn('bigint') id!: number;
  @Integer() length!: number;
  @Integer() lastId!: number;
  @Varchar(64) lastHash!: string;
}
