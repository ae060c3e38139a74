// The peer. It is installed outside the project, on first use.
import { execSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { call } from './client.mjs';
import { ARCHIVE, HOT_PACKAGES, nameOf, npmDocumentOf, PACKAGES, versionCount, withDist } from './data.mjs';
import { startNode, startServer, workFolder } from './processes.mjs';

const VERSION = '6.8.0';
const HOME = join(homedir(), '.cache', `pubgate-bench-verdaccio-${VERSION}`);
const PROGRAM = join(HOME, 'node_modules/verdaccio/bin/verdaccio');

function seed(storage) {
  const list = Array.from({ length: PACKAGES }, (_, index) => nameOf(index));
  for (const [index, name] of list.entries()) {
    const document = {
      ...npmDocumentOf(index, versionCount(index, PACKAGES)),
      ...{ users: {}, _uplinks: {}, _distfiles: {}, _attachments: {}, _rev: '1-0', readme: '' },
    };
    mkdirSync(join(storage, name), { recursive: true });
    writeFileSync(join(storage, name, 'package.json'), JSON.stringify(document));
    if (index < HOT_PACKAGES) writeFileSync(join(storage, name, `${name}-1.0.0.tgz`), ARCHIVE);
  }
  writeFileSync(join(storage, '.verdaccio-db.json'), JSON.stringify({ list, secret: randomBytes(16).toString('hex') }));
}

export const startFullVerdaccio = () => startVerdaccio({ fill: seed });

export async function startVerdaccio({ fill, uplink }) {
  if (!existsSync(PROGRAM)) {
    mkdirSync(HOME, { recursive: true });
    execSync(`npm install --prefix . --ignore-scripts verdaccio@${VERSION}`, { cwd: HOME, stdio: ['ignore', 2, 2] });
  }
  const folder = mkdtempSync(join(workFolder, 'verdaccio-'));
  const [storage, config] = [join(folder, 'storage'), join(folder, 'config.yaml')];
  fill?.(storage);
  writeFileSync(
    config,
    stringify({
      storage,
      auth: { htpasswd: { file: join(folder, 'htpasswd') } },
      security: { api: { jwt: { sign: { expiresIn: '1d' } } } },
      uplinks: uplink ? { upstream: { url: uplink } } : {},
      packages: { '**': { access: '$authenticated', publish: '$authenticated', proxy: uplink && 'upstream' } },
      web: { enable: false },
      middlewares: { audit: { enabled: false } },
      log: { type: 'stdout', level: 'error' },
    }),
  );
  const server = await startServer((port) =>
    startNode([PROGRAM, '--config', config, '--listen', `127.0.0.1:${port}`], { NODE_ENV: 'production' }),
  );
  const { token } = await call(server, 'PUT', '/-/user/org.couchdb.user:bench', {
    name: 'bench',
    password: randomBytes(9).toString('hex'),
  });
  return { ...server, token };
}

export const publishToVerdaccio = (server, archive, name, version) =>
  call(server, 'PUT', `/${name}`, {
    name,
    'dist-tags': { latest: version },
    versions: { [version]: withDist({ name, version }, archive) },
    _attachments: { [`${name}-${version}.tgz`]: { data: archive.toString('base64'), length: archive.length } },
  });
