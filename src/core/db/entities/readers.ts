import { Entity, ForeignKey, Index } from 'typeorm';
import { UserRow } from './accounts';
import { Key } from './columns';
import { PackageRow } from './packages';
import { PublisherRow } from './publishers';

/** A user who may read a package while it is restricted. */
@Entity('reader_users')
@Index('reader_users_user', ['userId'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'reader_users_package_fk', onDelete: 'CASCADE' })
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'reader_users_user_fk', onDelete: 'CASCADE' })
export class ReaderUserRow {
  @Key() packageId!: string;
  @Key() userId!: string;
}

/** A publisher whose members may read a package while it is restricted. */
@Entity('reader_publishers')
@Index('reader_publishers_publisher', ['publisherId'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'reader_publishers_package_fk', onDelete: 'CASCADE' })
@ForeignKey(() => PublisherRow, ['publisherId'], ['id'], {
  name: 'reader_publishers_publisher_fk',
  onDelete: 'CASCADE',
})
export class ReaderPublisherRow {
  @Key() packageId!: string;
  @Key(64) publisherId!: string;
}
