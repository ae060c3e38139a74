import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTables, dropTables, key, nullable, reference, time, uuid, varchar, type TableSpec } from './tables';

const TABLES: TableSpec[] = [
  {
    name: 'invitations',
    columns: { userId: key(uuid), secretHash: varchar(64), makerId: nullable(uuid), expiresAt: time },
    unique: { invitations_secret: ['secretHash'] },
    indices: { invitations_maker: ['makerId'] },
    references: { invitations_user: reference('userId', 'users'), invitations_maker: reference('makerId', 'users') },
  },
];

export class Invitations1797800100000 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return createTables(runner, TABLES);
  }

  down(runner: QueryRunner): Promise<void> {
    return dropTables(runner, TABLES);
  }
}
