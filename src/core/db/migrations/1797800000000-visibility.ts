import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  addIndex,
  createTables,
  dropColumn,
  dropIndex,
  dropTables,
  key,
  reference,
  uuid,
  varchar,
  type TableSpec,
} from './tables';

const TABLES: TableSpec[] = [
  {
    name: 'reader_users',
    columns: { packageId: key(uuid), userId: key(uuid) },
    indices: { reader_users_user: ['userId'] },
    references: {
      reader_users_package: reference('packageId', 'packages'),
      reader_users_user: reference('userId', 'users'),
    },
  },
  {
    name: 'reader_publishers',
    columns: { packageId: key(uuid), publisherId: key(varchar(64)) },
    indices: { reader_publishers_publisher: ['publisherId'] },
    references: {
      reader_publishers_package: reference('packageId', 'packages'),
      reader_publishers_publisher: reference('publisherId', 'publishers'),
    },
  },
];

const INDICES = {
  packages_visibility: ['visibility', 'name'],
  packages_browse: ['isUnlisted', 'deletedAt', 'name', 'visibility'],
};

export class Visibility1797800000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'packages', 'visibility', "varchar(16) NOT NULL DEFAULT 'internal'");
    for (const [name, columns] of Object.entries(INDICES)) await addIndex(runner, 'packages', name, columns);
    await dropIndex(runner, 'packages', 'packages_listed');
    await createTables(runner, TABLES);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, TABLES);
    await addIndex(runner, 'packages', 'packages_listed', ['isUnlisted', 'deletedAt', 'name']);
    for (const name of Object.keys(INDICES)) await dropIndex(runner, 'packages', name);
    await dropColumn(runner, 'packages', 'visibility');
  }
}
