import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { runNode, startNode, startServer, workFolder } from './processes.mjs';

const MAIN = 'dist/cli/main.js';

/** Seeds a registry on SQLite, or in a new database on the given MySQL server. */
export async function seedPubgate(packages, mysql) {
  const name = `pubgate_test_${randomUUID().replaceAll('-', '')}`;
  const env = {
    PUBGATE_DATA_DIR: join(workFolder, name),
    PUBGATE_DATABASE_URL: mysql ? `${mysql}/${name}` : '',
    PUBGATE_LOG_LEVEL: 'warn',
    PUBGATE_DART: 'none',
    PUBGATE_PANA: 'none',
  };
  const connection = mysql ? await createConnection(mysql) : null;
  await connection?.query(`CREATE DATABASE ${name}`);
  const token = await runNode(['bench/seed.mjs', String(packages)], env);
  return {
    start: (flags = ['--no-worker'], settings = {}) =>
      startServer((port) => ({
        token,
        ...startNode([MAIN, 'serve', ...flags], { ...env, ...settings, PUBGATE_PORT: port }),
      })),
    remove: () => connection?.query(`DROP DATABASE ${name}`).finally(() => connection.end()),
  };
}
