// The upstream of both proxies. Under any name it has 50 versions and the same archive, for pub and for npm.
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { ARCHIVE, manifestOf, npmDocumentOf, versionOf } from './data.mjs';

const url = `http://127.0.0.1:${process.argv[2]}`;
const archive_sha256 = createHash('sha256').update(ARCHIVE).digest('hex');
const NAME = 'any_name';

const versions = Array.from({ length: 50 }, (_, number) => ({
  version: versionOf(number),
  archive_url: `${url}/${NAME}-${versionOf(number)}.tar.gz`,
  archive_sha256,
  published: new Date(0),
  pubspec: { ...manifestOf(0, versionOf(number)), name: NAME },
}));
const forPub = JSON.stringify({ name: NAME, latest: versions.at(-1), versions });
const forNpm = JSON.stringify(npmDocumentOf(0, 50, { name: NAME, url, archive: ARCHIVE }));

createServer(({ url: path }, response) => {
  if (path.endsWith('gz')) return response.writeHead(200, { 'content-length': ARCHIVE.length }).end(ARCHIVE);
  const listing = (path.startsWith('/api/') ? forPub : forNpm).replaceAll(NAME, path.split('/').at(-1));
  response.writeHead(200, { 'content-type': 'application/json' }).end(listing);
}).listen(new URL(url).port, '127.0.0.1');
