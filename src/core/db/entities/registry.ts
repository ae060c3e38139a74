import { Entity } from 'typeorm';
import { Key, NULLABLE, Time } from './columns';

/** This table has one row. Its id is part of the name of every file that this registry stores. */
@Entity('registry')
export class RegistryRow {
  @Key(16) id!: string;
  /** When `pubgate backup` last succeeded. */
  @Time(NULLABLE) backedUpAt!: Date | null;
}
