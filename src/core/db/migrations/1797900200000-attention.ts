import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, dropColumn } from './tables';

const COLUMNS = [
  ['upstream_documents', 'summary', 'mediumtext'],
  ['webhooks', 'authHeader', 'mediumtext'],
  ['webhooks', 'pausedUntil', 'bigint'],
  ['registry', 'backedUpAt', 'bigint'],
] as const;

export class Attention1797900200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const [table, column, definition] of COLUMNS) await addColumn(runner, table, column, definition);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, column] of COLUMNS) await dropColumn(runner, table, column);
  }
}
