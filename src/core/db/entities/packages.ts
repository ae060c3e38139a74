import { Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { UserRow } from './accounts';
import { Flag, Integer, Json, Key, NULLABLE, Text, Time, Uuid, Varchar } from './columns';
import { PublisherRow } from './publishers';

/** Soft deletion. The row stays, so that its name or version number is reserved until a purge removes it. */
export abstract class Deletable {
  @Time(NULLABLE) deletedAt!: Date | null;
  @Varchar(254, NULLABLE) deletedBy!: string | null;
  /** When the row expires from the trash. Set back to null once its files are erased. */
  @Time(NULLABLE) restorableUntil!: Date | null;
}

export const NOT_DELETED: Deletable = { deletedAt: null, deletedBy: null, restorableUntil: null };

export enum Visibility {
  PUBLIC = 'public',
  INTERNAL = 'internal',
  RESTRICTED = 'restricted',
}

@Entity('packages')
@Index('packages_name', ['name'], { unique: true })
@Index('packages_publisher', ['publisherId', 'name'])
@Index('packages_visibility', ['visibility', 'name'])
@Index('packages_browse', ['isUnlisted', 'deletedAt', 'name', 'visibility'])
@Index('packages_latest', ['latestVersionId'])
@Index('packages_trash', ['restorableUntil'])
@ForeignKey(() => PublisherRow, ['publisherId'], ['id'], { name: 'packages_publisher_fk' })
export class PackageRow extends Deletable {
  @Key() id!: string;
  @Varchar(64) name!: string;
  @Varchar(64, NULLABLE) publisherId!: string | null;
  @Uuid() latestVersionId!: string;
  @Flag() isDiscontinued!: boolean;
  @Varchar(64, NULLABLE) replacedBy!: string | null;
  @Flag() isUnlisted!: boolean;
  @Varchar(16, { default: Visibility.INTERNAL }) visibility!: Visibility;
  @Flag({ default: false }) requiresTrustedPublishing!: boolean;
  /** Whether the package was deleted through an admin-only operation. If so, only server admins can restore it. */
  @Flag() isDeletedByAdmin!: boolean;
  /** Every change sets a new unique value, so the revision can serve as a cache key. */
  @Uuid() revision!: string;
  @Time() createdAt!: Date;
  /**
   * When the package's advisories, or the versions that they can name, last changed. Null if it never had an advisory.
   */
  @Time(NULLABLE) advisoriesUpdatedAt!: Date | null;
}

/** The name of a package that was restricted when it was purged. The next package of that name starts restricted. */
@Entity('restricted_names')
export class RestrictedNameRow {
  @Key(64) name!: string;
}

@Entity('uploaders')
@Index('uploaders_user', ['userId'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'uploaders_package_fk', onDelete: 'CASCADE' })
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'uploaders_user_fk', onDelete: 'CASCADE' })
export class UploaderRow {
  @Key() packageId!: string;
  @Key() userId!: string;
}

/**
 * The search words of a listed package. Migrations add the full-text index of each database, and a ranking index for
 * SQLite.
 */
@Entity('search_documents')
@Index('search_documents_package', ['packageId'], { unique: true })
@Index('search_documents_words', { synchronize: false })
@Index('search_documents_rank', { synchronize: false })
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'search_documents_package_fk' })
export class SearchDocumentRow {
  @PrimaryGeneratedColumn() id!: number;
  @Uuid() packageId!: string;
  @Varchar(64) name!: string;
  @Varchar(255) nameWords!: string;
  @Text() summaryWords!: string;
  @Text() words!: string;
}

/** A tag by which a search can filter listed packages, such as `topic:http`. */
@Entity('package_tags')
@Index('package_tags_tag', ['tag', 'packageId'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'package_tags_package_fk', onDelete: 'CASCADE' })
export class PackageTagRow {
  @Key() packageId!: string;
  @Key(100) tag!: string;
}

export enum CiProvider {
  GITHUB = 'github',
  GITLAB = 'gitlab',
}

/** The CI run that published a version, as stated in the token that the CI provider signed. */
export interface Provenance {
  provider: CiProvider;
  repository: string;
  commit: string;
  ref: string;
  commitUrl: string;
  runUrl: string;
}

@Entity('versions')
@Index('versions_order', ['packageId', 'sortKey'], { unique: true })
@Index('versions_file', ['archiveKey'])
@Index('versions_trash', ['restorableUntil'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'versions_package_fk', onDelete: 'CASCADE' })
export class VersionRow extends Deletable {
  @Key() id!: string;
  @Uuid() packageId!: string;
  @Varchar(64) version!: string;
  @Varchar(255) sortKey!: string;
  @Flag() isPrerelease!: boolean;
  @Flag() isRetracted!: boolean;
  @Varchar(1000, NULLABLE) retractionReason!: string | null;
  @Varchar(100) archiveKey!: string;
  @Varchar(64) archiveSha256!: string;
  @Integer() archiveSize!: number;
  @Time() publishedAt!: Date;
  @Varchar(254, NULLABLE) publishedBy!: string | null;
  @Json(NULLABLE) provenance!: Provenance | null;
  @Text(NULLABLE) description!: string | null;
  /** Stored as JSON text, so that a listing can copy it without parsing. */
  @Text() pubspecJson!: string;
}

@Entity('version_texts')
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'version_texts_version_fk', onDelete: 'CASCADE' })
export class VersionTextRow {
  @Key() versionId!: string;
  @Text(NULLABLE) readme!: string | null;
  @Text(NULLABLE) changelog!: string | null;
}

/** A version's hosted dependencies. Git, SDK and dev dependencies have no row. */
@Entity('dependencies')
@Index('dependencies_name', ['name'])
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'dependencies_version_fk', onDelete: 'CASCADE' })
export class DependencyRow {
  @Key() versionId!: string;
  @Key(64) name!: string;
  @Text() versionConstraint!: string;
  @Text(NULLABLE) hostedUrl!: string | null;
}
