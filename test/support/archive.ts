import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { stringify } from 'yaml';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const TYPES = { file: '0', hardlink: '1', symlink: '2', device: '3', folder: '5', longName: 'L', pax: 'x' };
const padding = (size) => Buffer.alloc(-size & 511);

/** A header as the pub client writes it: octal numbers padded with spaces. */
export function tarHeader({ name, type = 'file', size = 0, target = '', magic = true }) {
  const block = Buffer.alloc(512);
  const octal = (value, offset, width) => block.write(`${value.toString(8).padStart(width - 1)} `, offset);
  block.write(name, 0, 99);
  octal(0o644, 100, 8);
  octal(0, 108, 8);
  octal(0, 116, 8);
  octal(size, 124, 12);
  octal(1_700_000_000, 136, 12);
  block.fill(' ', 148, 156);
  block.write(TYPES[type], 156);
  block.write(target, 157, 100);
  if (magic) block.write('ustar\u000000', 257);
  octal(
    block.reduce((sum, byte) => sum + byte),
    148,
    8,
  );
  return block;
}

export function tarEntry({ name, content = '', ...rest }) {
  const body = Buffer.from(content);
  const entry = [tarHeader({ name, size: body.length, ...rest }), body, padding(body.length)];
  // A long name goes into a GNU record first, with no closing NUL.
  if (Buffer.byteLength(name) > 99) entry.unshift(tarEntry({ name: '././@LongLink', type: 'longName', content: name }));
  return Buffer.concat(entry);
}

export const tarball = (entries) => gzipSync(Buffer.concat([...entries.map(tarEntry), Buffer.alloc(1024)]));

export const archiveOf = (files) => tarball(Object.entries(files).map(([name, content]) => ({ name, content })));

export function packageArchive(name, version = '1.0.0', { files = {}, ...fields } = {}) {
  return archiveOf({
    'pubspec.yaml': stringify({ name, version, environment: { sdk: '^3.0.0' }, ...fields }),
    [`lib/${name}.dart`]: '/// The answer.\nconst answer = 42;\n',
    ...files,
  });
}

/** One red pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==',
  'base64',
);
