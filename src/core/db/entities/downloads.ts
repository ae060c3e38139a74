import { Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { UserRow } from './accounts';
import { Integer, Key, NULLABLE, Time, Uuid, Varchar } from './columns';
import { VersionRow } from './packages';

@Entity('downloads')
@Index('downloads_package', ['packageId', 'day', 'total'])
@Index('downloads_day', ['day'])
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'downloads_version_fk', onDelete: 'CASCADE' })
export class DownloadsRow {
  @Key() versionId!: string;
  /** Days since 1970, in UTC. */
  @PrimaryColumn('bigint') day!: number;
  @Uuid() packageId!: string;
  @Integer() total!: number;
}

/**
 * When a user last downloaded a version. The row outlives the token, because the app that used the token still has that
 * version.
 */
@Entity('downloaders')
@Index('downloaders_user', ['userId'])
@Index('downloaders_time', ['lastDownloadedAt'])
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'downloaders_version_fk', onDelete: 'CASCADE' })
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'downloaders_user_fk', onDelete: 'CASCADE' })
export class DownloaderRow {
  @Key() versionId!: string;
  @Key() userId!: string;
  /** Empty for a browser. */
  @Key() tokenId!: string;
  @Varchar(100, NULLABLE) tokenName!: string | null;
  @Time() lastDownloadedAt!: Date;
}
