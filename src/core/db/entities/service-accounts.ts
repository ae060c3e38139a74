import { Entity, ForeignKey, Index } from 'typeorm';
import { Scope, UserRow } from './accounts';
import { Json, Key, NULLABLE, Time, Uuid, Varchar } from './columns';
import { CiProvider } from './packages';

/** A rule under which a CI job may act as a service account. */
@Entity('service_account_rules')
@Index('service_account_rules_user', ['userId'])
@Index('service_account_rules_repository', ['repository'])
@Index('service_account_rules_maker', ['makerId'])
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'service_account_rules_user_fk', onDelete: 'CASCADE' })
export class ServiceAccountRuleRow {
  @Key() id!: string;
  @Uuid() userId!: string;
  @Varchar(16) provider!: CiProvider;
  /** In lower case. */
  @Varchar(255) repository!: string;
  @Varchar(255) refPattern!: string;
  @Json() scopes!: Scope[];
  /** `repositoryId` and `ownerId` are pinned at the first request. */
  @Varchar(64, NULLABLE) repositoryId!: string | null;
  @Varchar(64, NULLABLE) ownerId!: string | null;
  /** The admin who added the rule. This has no foreign key, because the rule outlives the admin. */
  @Uuid(NULLABLE) makerId!: string | null;

  @Time() createdAt!: Date;
}
