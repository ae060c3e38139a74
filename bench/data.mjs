// What both registries are filled with. It is the same on every run.
import { createCipheriv, createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';

export const PACKAGES = 10_000;
/** How many packages of 50 versions the listing load asks for in turn. */
export const HOT_PACKAGES = 100;

export const nameOf = (index) => `package_${String(index).padStart(5, '0')}`;
export const versionOf = (index) => `${1 + Math.floor(index / 10)}.${index % 10}.0`;

/** Ten on average: a tenth have 50, the last has half as many as there are packages, and the rest 5. */
export function versionCount(index, packages) {
  if (index === packages - 1) return packages / 2 + 5;
  return index < packages / 10 ? 50 : 5;
}

/** `rare` is in 20 packages at any size, `common` in every tenth. */
export function manifestOf(index, version) {
  const words = [`topic${index % 97}`, index < 20 && 'rare', index % 10 === 0 && 'common'].filter(Boolean).join(' ');
  return {
    name: nameOf(index),
    version,
    description: `Shared building blocks for the apps and services of one team, with tests and examples: ${words}.`,
    repository: `https://git.example.com/mobile/monorepo/tree/main/packages/${nameOf(index)}`,
    environment: { sdk: '>=3.4.0 <4.0.0' },
    topics: ['network', 'storage'],
    dependencies: Object.fromEntries(
      [1, 2, 3, 4, 5, 6, 7].map((step) => [nameOf((index + step * 13) % 1000), '^1.0.0']),
    ),
    dev_dependencies: { build_runner: '^2.4.0', lints: '^4.0.0', mocktail: '^1.0.0', test: '^1.25.0' },
  };
}

export const withDist = (manifest, archive, url = 'http://127.0.0.1') => ({
  ...manifest,
  dist: {
    shasum: createHash('sha1').update(archive).digest('hex'),
    integrity: `sha512-${createHash('sha512').update(archive).digest('base64')}`,
    tarball: `${url}/${manifest.name}/-/${manifest.name}-${manifest.version}.tgz`,
  },
});

/** Verdaccio indents its JSON and adds fields, so some are left out to keep the two listings equally long. */
export function npmDocumentOf(index, count, { name = nameOf(index), url, archive } = {}) {
  const numbers = Array.from({ length: count }, (_, number) => versionOf(number));
  const { description, topics, dependencies } = manifestOf(index);
  const entryOf = (version) => withDist({ name, version, description, topics, dependencies }, archive ?? version, url);
  return {
    name,
    versions: Object.fromEntries(numbers.map((version) => [version, entryOf(version)])),
    time: Object.fromEntries(numbers.map((version) => [version, new Date(0)])),
    'dist-tags': { latest: numbers.at(-1) },
  };
}

export const readmeOf = (index) =>
  Array.from({ length: 150 }, (_, word) => `word${(index * 31 + word * word) % 20_000}`).join(' ');

/** Bytes that do not compress. */
export const noise = (size) =>
  createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));

export function pack(files) {
  const blocks = Object.entries(files).flatMap(([path, data]) => {
    const [header, content] = [Buffer.alloc(512), Buffer.from(data)];
    new Header({ path, type: 'File', mode: 0o644, size: content.length, mtime: new Date(0) }).encode(header);
    return [header, content, Buffer.alloc(-content.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]), { level: 1 });
}

export const archiveOf = (name, version, size) =>
  pack({
    'pubspec.yaml': `name: ${name}\nversion: ${version}\n`,
    [`lib/${name}.dart`]: 'class A {}',
    data: noise(size),
  });

export const ARCHIVE = archiveOf(nameOf(0), '1.0.0', 100_000);
