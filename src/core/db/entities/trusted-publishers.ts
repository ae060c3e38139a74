import { Entity, ForeignKey, Index } from 'typeorm';
import { Flag, Key, NULLABLE, Time, Uuid, Varchar } from './columns';
import { PackageRow, type CiProvider } from './packages';

/** A rule under which a CI job may publish a package. */
@Entity('trusted_publishers')
@Index('trusted_publishers_package', ['packageId'])
@Index('trusted_publishers_repository', ['repository'])
@Index('trusted_publishers_adder', ['addedById'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'trusted_publishers_package_fk', onDelete: 'CASCADE' })
export class TrustedPublisherRow {
  @Key() id!: string;
  @Uuid() packageId!: string;
  @Varchar(16) provider!: CiProvider;
  /** In lower case. */
  @Varchar(255) repository!: string;
  @Varchar(255) tagPattern!: string;
  @Varchar(255, NULLABLE) environment!: string | null;
  @Varchar(255, NULLABLE) workflow!: string | null;
  /** `repositoryId` and `ownerId` are pinned at the first publish. */
  @Varchar(64, NULLABLE) repositoryId!: string | null;
  @Varchar(64, NULLABLE) ownerId!: string | null;
  /** This has no foreign key, because the rule outlives the user who added it and must still name that user. */
  @Uuid() addedById!: string;
  @Varchar(254) addedBy!: string;
  /** The token or session with which the rule was added. */
  @Uuid(NULLABLE) credentialId!: string | null;
  /** Whether that credential was revoked. If so, the rule is orphaned. */
  @Flag({ default: false }) isRevoked!: boolean;
  @Time() createdAt!: Date;
}
