// The peer. It is installed outside the project, on first use.
import { execSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { ARCHIVE, HOT_PACKAGES, manifestOf, nameOf, PACKAGES, versionCount, versionOf } from './data.mjs';
import { startNode, startServer, workFolder } from './processes.mjs';
import { send } from './publish.mjs';

const VERSION = '6.8.0';
const HOME = join(homedir(), '.cache', `pubgate-bench-verdaccio-${VERSION}`);
const PROGRAM = join(HOME, 'node_modules/verdaccio/bin/verdaccio');

const withDist = (manifest, archive) => ({
  ...manifest,
  dist: {
    shasum: createHash('sha1').update(archive).digest('hex'),
    integrity: `sha512-${createHash('sha512').update(archive).digest('base64')}`,
    tarball: `http://127.0.0.1/${manifest.name}/-/${manifest.name}-${manifest.version}.tgz`,
  },
});

/** Verdaccio indents its JSON and adds fields, so some are left out to keep the two listings equally long. */
const trimmed = ({ name, version, description, topics, dependencies }) => ({
  name,
  version,
  description,
  topics,
  dependencies,
});

function seed(storage) {
  const list = Array.from({ length: PACKAGES }, (_, index) => nameOf(index));
  for (const [index, name] of list.entries()) {
    const numbers = Array.from({ length: versionCount(index, PACKAGES) }, (_, number) => versionOf(number));
    const document = {
      name,
      versions: Object.fromEntries(
        numbers.map((version) => [version, withDist(trimmed(manifestOf(index, version)), version)]),
      ),
      time: Object.fromEntries(numbers.map((version) => [version, new Date(0)])),
      'dist-tags': { latest: numbers.at(-1) },
      ...{ users: {}, _uplinks: {}, _distfiles: {}, _attachments: {}, _rev: '1-0', readme: '' },
    };
    mkdirSync(join(storage, name), { recursive: true });
    writeFileSync(join(storage, name, 'package.json'), JSON.stringify(document));
    if (index < HOT_PACKAGES) writeFileSync(join(storage, name, `${name}-1.0.0.tgz`), ARCHIVE);
  }
  writeFileSync(join(storage, '.verdaccio-db.json'), JSON.stringify({ list, secret: randomBytes(16).toString('hex') }));
}

export async function startVerdaccio() {
  if (!existsSync(PROGRAM)) {
    mkdirSync(HOME, { recursive: true });
    execSync(`npm install --prefix . --ignore-scripts verdaccio@${VERSION}`, { cwd: HOME, stdio: ['ignore', 2, 2] });
  }
  const [storage, config] = [join(workFolder, 'verdaccio'), join(workFolder, 'verdaccio.yaml')];
  seed(storage);
  writeFileSync(
    config,
    stringify({
      storage,
      auth: { htpasswd: { file: join(workFolder, 'htpasswd') } },
      security: { api: { jwt: { sign: { expiresIn: '1d' } } } },
      uplinks: {},
      packages: { '**': { access: '$authenticated', publish: '$authenticated' } },
      web: { enable: false },
      middlewares: { audit: { enabled: false } },
      log: { type: 'stdout', level: 'error' },
    }),
  );
  const server = await startServer((port) =>
    startNode([PROGRAM, '--config', config, '--listen', `127.0.0.1:${port}`], { NODE_ENV: 'production' }),
  );
  const { token } = await put(server, '/-/user/org.couchdb.user:bench', {
    name: 'bench',
    password: randomBytes(9).toString('hex'),
  });
  return { ...server, token };
}

const put = (server, path, body) => send(server, 'PUT', server.url + path, 'application/json', JSON.stringify(body));

export const publishToVerdaccio = (server, archive, name, version) =>
  put(server, `/${name}`, {
    name,
    'dist-tags': { latest: version },
    versions: { [version]: withDist({ name, version }, archive) },
    _attachments: { [`${name}-${version}.tgz`]: { data: archive.toString('base64'), length: archive.length } },
  });
