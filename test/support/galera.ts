import { rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createConnection } from 'mysql2/promise';
import { eventually, launch, run } from './process';
import { freePorts } from './proxy';
import { temporaryFolder } from './storage';

const PROVIDER = process.env.PUBGATE_TEST_GALERA ?? '/usr/lib/galera/libgalera_smm.so';
/** As root, a node's state transfer drops its rights and fails. */
const USER = userInfo().uid === 0 ? 'mysql' : userInfo().username;
/** Unlike root, it is bound by `read_only`. */
const ACCOUNT = 'pubgate:pubgate';

function createNode(folder, [port, groupPort, catchUpPort, copyPort], groupPorts) {
  const common = ['--no-defaults', `--datadir=${folder}`, `--user=${USER}`, '--innodb-log-file-size=16M'];
  const group = [
    `gmcast.listen_addr=tcp://127.0.0.1:${groupPort}`,
    `ist.recv_addr=127.0.0.1:${catchUpPort}`,
    `ist.recv_bind=127.0.0.1:${catchUpPort}`,
    'gcache.size=64M',
  ];
  const options = {
    'bind-address': '127.0.0.1',
    port,
    socket: `${folder}.socket`,
    'skip-name-resolve': 'ON',
    'binlog-format': 'ROW',
    'innodb-autoinc-lock-mode': 2,
    'wsrep-on': 'ON',
    'wsrep-provider': PROVIDER,
    'wsrep-provider-options': group.join(';'),
    'wsrep-cluster-address': `gcomm://${groupPorts.map((each) => `127.0.0.1:${each}`)}`,
    'wsrep-node-name': `node${port}`,
    'wsrep-node-address': `127.0.0.1:${groupPort}`,
    'wsrep-sst-receive-address': `127.0.0.1:${copyPort}`,
  };
  const node = {
    folder,
    port,
    url: `mysql://${ACCOUNT}@127.0.0.1:${port}`,
    install: () => run(['mariadb-install-db', ...common, '--auth-root-authentication-method=normal', '--skip-test-db']),
    connect: () => createConnection({ socketPath: options.socket, user: 'root', multipleStatements: true }),
    async sql(statement) {
      const connection = await node.connect();
      return (await connection.query(statement).finally(() => connection.end()))[0];
    },
    status: async (name) => (await node.sql(`SHOW STATUS LIKE '${name}'`))[0].Value,
    untilSynced: () =>
      eventually(async () => {
        if (node.process.status !== undefined) throw new Error(node.process.stderr.slice(-3000));
        return (await node.status('wsrep_local_state_comment').catch(() => null)) === 'Synced';
      }, 120),
    start(...flags) {
      const given = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
      node.process = launch(['mariadbd', ...common, ...given, ...flags]);
      return node.untilSynced();
    },
    isolate: (isCutOff) => node.sql(`SET GLOBAL wsrep_provider_options = 'gmcast.isolate=${Number(isCutOff)}'`),
  };
  return node;
}

/** Three Galera nodes, and HAProxy before them, which sends all connections to the first that is up. */
export function useGalera() {
  const folder = temporaryFolder();
  const control = join(folder, 'haproxy.socket');
  const cluster = {
    /** Moves the endpoint as a change of DNS does: connections that are open stay where they are. */
    setState: (index, state) => text(connect(control).end(`set server db/node${index} state ${state}\n`)),
  };
  let haproxy;

  beforeAll(async () => {
    const [front, ...ports] = await freePorts(13);
    const groupPorts = [1, 5, 9].map((index) => ports[index]);
    cluster.nodes = [0, 1, 2].map((index) => createNode(join(folder, `${index}`), ports.slice(4 * index), groupPorts));
    const [first, ...others] = cluster.nodes;
    await run(['chown', USER, folder]);
    await first.install();
    await first.start('--wsrep-new-cluster');
    await first.sql(`CREATE USER probe@'127.0.0.1'; CREATE USER pubgate@'127.0.0.1' IDENTIFIED BY 'pubgate';
      GRANT ALL ON \`pubgate\\_test\\_%\`.* TO pubgate@'127.0.0.1'`);
    // A copy of a stopped node can join without a transfer of the whole state.
    await first.process.stop();
    for (const node of others) await run(['cp', '-a', first.folder, node.folder]);
    await first.start('--wsrep-new-cluster');
    await Promise.all(others.map((node) => node.start()));

    const servers = cluster.nodes.map(
      ({ port }, index) => `server node${index} 127.0.0.1:${port} ${index ? 'backup' : ''}`,
    );
    const config = `global\n stats socket ${control} level admin
      listen db
        bind 127.0.0.1:${front}
        timeout connect 2s\n timeout client 1h\n timeout server 1h
        option mysql-check user probe
        default-server check inter 500 fall 2 rise 2 on-marked-down shutdown-sessions
        ${servers.join('\n')}\n`;
    writeFileSync(join(folder, 'haproxy.cfg'), config);
    haproxy = launch(['haproxy', '-db', '-f', join(folder, 'haproxy.cfg')]);
    cluster.url = `mysql://${ACCOUNT}@127.0.0.1:${front}`;
    await eventually(() =>
      createConnection(cluster.url).then(
        (each) => each.end().then(() => true),
        () => false,
      ),
    );
  }, 300_000);

  afterAll(async () => {
    await Promise.all([haproxy, ...cluster.nodes.map((node) => node.process)].map((each) => each?.stop('SIGKILL')));
    rmSync(folder, { recursive: true });
  });
  return cluster;
}
