import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { eventually, launch, run } from './process';
import { freePorts } from './proxy';
import { temporaryFolder } from './storage';

function configOf(folder, fsid, [monitor, gateway, ...others]) {
  const sections = {
    global: {
      fsid,
      mon_host: `v2:127.0.0.1:${monitor}`,
      public_addr: '127.0.0.1',
      cluster_addr: '127.0.0.1',
      ms_bind_msgr1: false,
      ms_bind_port_min: others[0],
      ms_bind_port_max: others.at(-1),
      ms_mon_client_mode: 'crc',
      ...Object.fromEntries(['cluster', 'service', 'client'].map((part) => [`auth_${part}_required`, 'none'])),
      ...Object.fromEntries(['size', 'min_size', 'pg_num', 'pgp_num'].map((part) => [`osd_pool_default_${part}`, 1])),
      osd_pool_default_pg_autoscale_mode: 'off',
      osd_crush_chooseleaf_type: 0,
      paxos_propose_interval: 0.05,
      run_dir: folder,
      crash_dir: folder,
      admin_socket: '',
      log_file: join(folder, '$name.log'),
      mon_cluster_log_file: join(folder, 'cluster.log'),
    },
    mon: { mon_data: join(folder, 'mon'), public_addr: `v2:127.0.0.1:${monitor}`, mon_data_avail_crit: 1 },
    osd: {
      osd_data: join(folder, 'osd'),
      osd_objectstore: 'memstore',
      osd_class_load_list: '*',
      osd_class_default_list: '*',
    },
    'client.rgw': {
      rgw_data: join(folder, 'rgw'),
      rgw_frontends: `beast endpoint=127.0.0.1:${gateway}`,
      rgw_thread_pool_size: 16,
    },
  };
  const lines = (values) => Object.entries(values).map(([name, value]) => `${name} = ${value}\n`);
  return Object.entries(sections)
    .flatMap(([name, values]) => [`[${name}]\n`, ...lines(values)])
    .join('');
}

/** Ceph's S3 gateway on loopback, with its data in memory. Unlike s3rver, it checks signatures and policies. */
export function useCeph() {
  const folder = temporaryFolder();
  const env = { CEPH_CONF: join(folder, 'ceph.conf') };
  const daemons = [];
  let prefixes = 0;

  const ceph = {
    addUser: (name) =>
      run(
        [
          'radosgw-admin',
          'user',
          'create',
          `--uid=${name}`,
          `--display-name=${name}`,
          `--access-key=${name}`,
          `--secret=${name}-secret`,
        ],
        env,
      ),
    /** The settings of a new, empty store. */
    settings: (endpoint = ceph.url, user = 'owner') => ({
      PUBGATE_STORAGE_URL: `s3://bucket/store-${++prefixes}`,
      AWS_ENDPOINT_URL_S3: endpoint,
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: user,
      AWS_SECRET_ACCESS_KEY: `${user}-secret`,
    }),
  };

  beforeAll(async () => {
    const [fsid, ports, map] = [randomUUID(), await freePorts(30), join(folder, 'monmap')];
    writeFileSync(env.CEPH_CONF, configOf(folder, fsid, ports));
    for (const part of ['mon', 'osd', 'rgw']) mkdirSync(join(folder, part));
    await run(['monmaptool', '--create', '--fsid', fsid, '--addv', 'a', `[v2:127.0.0.1:${ports[0]}]`, map], env);
    await run(['ceph-mon', '-i', 'a', '--mkfs', '--monmap', map], env);
    daemons.push(launch(['ceph-mon', '-f', '-i', 'a'], env));
    await run(['ceph', 'osd', 'create'], env);
    await run(['ceph-osd', '-i', '0', '--mkfs'], env);
    daemons.push(launch(['ceph-osd', '-f', '-i', '0'], env));
    await ceph.addUser('owner');
    daemons.push(launch(['radosgw', '-f', '-n', 'client.rgw'], env));

    [, ceph.port] = ports;
    ceph.url = `http://127.0.0.1:${ceph.port}`;
    const credentials = { accessKeyId: 'owner', secretAccessKey: 'owner-secret' };
    ceph.client = new S3Client({
      endpoint: ceph.url,
      region: 'us-east-1',
      forcePathStyle: true,
      credentials,
      requestChecksumCalculation: 'WHEN_REQUIRED',
    });
    await eventually(
      () =>
        fetch(ceph.url).then(
          (response) => response.text(),
          () => null,
        ),
      120,
    );
    await ceph.client.send(new CreateBucketCommand({ Bucket: 'bucket' }));
  }, 300_000);

  afterAll(async () => {
    ceph.client?.destroy();
    await Promise.all(daemons.map((daemon) => daemon.stop('SIGKILL')));
    rmSync(folder, { recursive: true });
  });
  return ceph;
}
