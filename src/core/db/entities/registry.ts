import { Entity } from 'typeorm';
import { Key } from './columns';

/** This table has one row. Its id is part of the name of every file that this registry stores. */
@Entity('registry')
export class RegistryRow {
  @Key(16) id!: string;
}
