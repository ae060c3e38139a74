import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { loadSqlite } from '../dist/core/db/sqlite-driver.js';
import { PACKAGES } from './data.mjs';
import { runNode, startNode, startServer, workFolder } from './processes.mjs';
import { verdicts } from './report.mjs';

const drops = [];
export const dropDatabases = () => Promise.all(drops.map((drop) => drop()));

async function createDatabase(server, name) {
  const connection = await createConnection(server);
  await connection.query(`CREATE DATABASE ${name}`);
  await connection.query(`USE ${name}`);
  drops.push(() => connection.query(`DROP DATABASE ${name}`).finally(() => connection.end()));
  return async (text) => (await connection.query(text))[0];
}

const sqliteAt = (file) => (text) => {
  const connection = new (loadSqlite())(file);
  const statement = connection.prepare(text);
  const result = statement.reader ? statement.all() : statement.run();
  connection.close();
  return result;
};

/** Seeds a registry on SQLite, or in a new database on the given MySQL server. A `tree` is a built copy of the project. */
export async function seedPubgate(packages, mysql, seedingTree = '.') {
  const name = `pubgate_test_${randomUUID().replaceAll('-', '')}`;
  const env = {
    PUBGATE_DATA_DIR: join(workFolder, name),
    PUBGATE_DATABASE_URL: mysql ? `${mysql}/${name}` : '',
    PUBGATE_LOG_LEVEL: 'warn',
    PUBGATE_DART: 'none',
    PUBGATE_PANA: 'none',
  };
  const sql = mysql ? await createDatabase(mysql, name) : sqliteAt(join(env.PUBGATE_DATA_DIR, 'pubgate.sqlite'));
  const token = await runNode([join(seedingTree, 'bench/seed.mjs'), String(packages)], env);
  return {
    sql,
    start: (flags = ['--no-worker'], settings = {}, tree = '.') =>
      startServer((port) => ({
        token,
        ...startNode([join(tree, 'dist/cli/main.js'), 'serve', ...flags], { ...env, ...settings, PUBGATE_PORT: port }),
      })),
  };
}

const full = {};
/** Of 100,000 versions. The parts of a run share it. */
export const fullRegistry = (mysql = '') => (full[mysql] ??= seedPubgate(PACKAGES, mysql));

/** Without a MySQL server, the work is reported as not run. */
export function onMysql(label, work) {
  if (process.env.PUBGATE_TEST_MYSQL) return work(process.env.PUBGATE_TEST_MYSQL);
  verdicts.push([label, 'needs PUBGATE_TEST_MYSQL', '', 'NOT RUN']);
}
