import { Entity, ForeignKey, Index } from 'typeorm';
import { Integer, Json, Key, NULLABLE, Text, Time, Uuid, Varchar } from './columns';
import { PackageRow } from './packages';

@Entity('advisories')
@Index('advisories_package', ['packageId', 'position'])
@ForeignKey(() => PackageRow, ['packageId'], ['id'], { name: 'advisories_package_fk', onDelete: 'CASCADE' })
export class AdvisoryRow {
  @Key() id!: string;
  @Uuid() packageId!: string;
  /** The advisory's number within its package, starting at 1. */
  @Integer() position!: number;
  @Varchar(200) summary!: string;
  /** A pub version constraint. */
  @Varchar(256) affected!: string;
  @Json() aliases!: string[];
  @Time() createdAt!: Date;
  @Time() modifiedAt!: Date;
  @Time(NULLABLE) withdrawnAt!: Date | null;
  @Text(NULLABLE) details!: string | null;
}
