import { Entity, ForeignKey, Index } from 'typeorm';
import { UserRow } from './accounts';
import { Flag, Key, NULLABLE, Time, Varchar } from './columns';

export enum PublisherRole {
  MEMBER = 'member',
  ADMIN = 'admin',
}

@Entity('publishers')
export class PublisherRow {
  @Key(64) id!: string;
  @Varchar(254) displayName!: string;
  @Time() createdAt!: Date;
  /** The group at the sign-in provider whose users become members of this publisher. */
  @Varchar(255, NULLABLE) groupName!: string | null;
}

@Entity('publisher_members')
@Index('publisher_members_user', ['userId'])
@ForeignKey(() => PublisherRow, ['publisherId'], ['id'], {
  name: 'publisher_members_publisher_fk',
  onDelete: 'CASCADE',
})
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'publisher_members_user_fk', onDelete: 'CASCADE' })
export class MemberRow {
  @Key(64) publisherId!: string;
  @Key() userId!: string;
  @Varchar(16) role!: PublisherRole;
  /** Whether the membership comes from the publisher's group. If so, it ends when the user leaves the group. */
  @Flag({ default: false }) isFromGroup!: boolean;
}
