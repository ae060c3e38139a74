import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, launch, ROOT } from './process';
import { temporaryFolder } from './storage';

// It computes SigV4 wrongly for a URL with a query, so signatures are not checked.
const SERVER = `
  const S3rver = require('@20minutes/s3rver');
  const [directory, port] = process.argv.slice(1);
  new S3rver({ directory, address: '127.0.0.1', port: Number(port), silent: true, vhostBuckets: false, allowMismatchedSignatures: true, configureBuckets: [{ name: 'bucket' }] })
    .run().then(({ port }) => console.log(port));`;

/** An S3 server on loopback. Its credentials and endpoint are always given, so the SDK looks nowhere else. */
export function useS3() {
  const directory = temporaryFolder();
  let [server, port, prefixes] = [undefined, 0, 0];
  const s3 = {
    async start() {
      server = launch([process.execPath, '-e', SERVER, join(directory, 's3'), port], {}, { cwd: ROOT });
      port = await eventually(() =>
        server.status === undefined ? Number(server.stdout) : Promise.reject(new Error(server.stderr)),
      );
    },
    stop: () => server.stop('SIGKILL'),
    /** The settings of a new, empty store. */
    settings: () => ({
      PUBGATE_STORAGE_URL: `s3://bucket/store-${++prefixes}`,
      AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${port}`,
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: 'S3RVER',
      AWS_SECRET_ACCESS_KEY: 'S3RVER',
    }),
  };
  beforeAll(() => s3.start());
  afterAll(() => s3.stop().then(() => rmSync(directory, { recursive: true })));
  return s3;
}
