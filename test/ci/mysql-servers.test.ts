import { checkMysqlVersion } from '../../src/core/db/mysql-version';
import { useOwnMariaDb } from '../support/mariadb';
import { pubgate, serve } from '../support/process';
import { createStorage } from '../support/storage';

describe('a server whose default is autocommit=0', () => {
  const mariadb = useOwnMariaDb(() => ['--autocommit=0']);

  test('starts, takes a publish, and never reads an old snapshot', async () => {
    const storage = await createStorage(mariadb.url);
    const server = await serve(storage.env);
    for (const version of ['1.0.0', '2.0.0', '3.0.0']) {
      await server.owner.publish('fresh', version);
      expect((await server.owner.versionsOf('fresh')).at(-1)).toBe(version);
    }
    await server.stop().then(storage.remove);
  });
});

describe('a server that calls itself MySQL 5.7', () => {
  const mariadb = useOwnMariaDb(() => ['--version=5.7.44-log']);

  test('is refused at the start', async () => {
    const storage = await createStorage(mariadb.url);
    expect(await pubgate(['serve'], { ...storage.env, PUBGATE_PORT: '0' }).finally(storage.remove)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"5\.7\.44-log".*needs MySQL 8\.0/),
    });
  });
});

test.each(['8.0.36', '9.1.0', '10.6.0-MariaDB', '5.5.5-10.11.6-MariaDB-log', '11.4.2-MariaDB'])(
  '%s is new enough',
  (version) => expect(() => checkMysqlVersion(version)).not.toThrow(),
);

test('MariaDB 10.5 is too old', () => expect(() => checkMysqlVersion('10.5.27-MariaDB')).toThrow(/MariaDB 10.6/));
