import { Entity } from 'typeorm';
import { Key } from './columns';

/** One row. Its id is in the name of each file that this registry stores. */
@Entity('registry')
export class RegistryRow {
  @Key(16) id!: string;
}
