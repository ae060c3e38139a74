import { rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { eventually, launch } from './process';
import { listen } from './proxy';
import { temporaryFolder } from './storage';

/** A MariaDB server that a test may stop, freeze and start. */
export function useOwnMariaDb(options = () => []) {
  const folder = temporaryFolder();
  const common = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=16M',
  ];
  let port;
  const mariadb = {
    async start() {
      mariadb.process = launch([
        'mariadbd',
        ...common,
        '--bind-address=127.0.0.1',
        `--port=${port}`,
        `--socket=${join(folder, 'socket')}`,
        ...options(),
      ]);
      await eventually(() =>
        createConnection(mariadb.url).then(
          (connection) => connection.end().then(() => true),
          () => false,
        ),
      );
    },
  };
  beforeAll(async () => {
    const free = await listen();
    await free.close();
    ({ port } = free);
    mariadb.url = `mysql://root@127.0.0.1:${port}`;
    expect(
      await launch(['mariadb-install-db', ...common, '--auth-root-authentication-method=normal', '--skip-test-db'])
        .exited,
    ).toMatchObject({ status: 0 });
    await mariadb.start();
  }, 120_000);
  afterAll(() => mariadb.process.stop('SIGKILL').then(() => rmSync(folder, { recursive: true })));
  return mariadb;
}
