// Fills the empty registry that the settings name, and prints a token. Publishing 100,000 versions
// one by one would take minutes, so rows go in by the batch, and all versions share one archive.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../dist/base/text.js';
import { asOperator } from '../dist/cli/operator.js';
import { storeFile } from '../dist/core/storage/files.js';
import { sortKeyOf } from '../dist/dart/pub/version.js';
import { createOwnerOnce } from '../dist/features/accounts/first-start.js';
import { appendActivity } from '../dist/features/activity/chain.js';
import { reindex } from '../dist/features/search/documents.js';
import * as costly from './costly-data.mjs';
import * as plain from './data.mjs';

// Its argument is a number of packages, or `costly`.
const isCostly = process.argv[2] === 'costly';
const packages = isCostly ? costly.PACKAGES : Number(process.argv[2]);
const { manifestOf, nameOf, readmeOf, versionCount } = isCostly ? costly : plain;
const { ARCHIVE, versionOf } = plain;

async function insert(tx, table, rows) {
  const columns = Object.keys(rows[0] ?? {});
  for (let start = 0; start < rows.length; start += 200) {
    const batch = rows.slice(start, start + 200);
    const marks = batch.map(() => `(${columns.map(() => '?')})`);
    await tx.query(`INSERT INTO ${table} (${columns}) VALUES ${marks}`, batch.flatMap(Object.values));
  }
}

async function addPackage(tx, index, archive, users) {
  const [id, name, now] = [randomUUID(), nameOf(index), Date.now()];
  const count = versionCount(index, packages);
  const versions = Array.from({ length: count }, (_, number) => {
    const pubspec = manifestOf(index, versionOf(number), number === count - 1);
    const { version, description } = pubspec;
    const flags = { isPrerelease: 0, isRetracted: 0, publishedAt: now };
    return {
      id: randomUUID(),
      packageId: id,
      version,
      sortKey: sortKeyOf(version),
      ...flags,
      ...archive,
      description,
      pubspecJson: JSON.stringify(pubspec),
    };
  });
  const latestVersionId = versions.at(-1).id;
  const pkg = {
    id,
    name,
    latestVersionId,
    publisherId: index % 2 ? `team-${index % 20}` : null,
    revision: randomUUID(),
    createdAt: now,
  };
  await insert(tx, 'packages', [{ ...pkg, isDiscontinued: 0, isUnlisted: 0, isDeletedByAdmin: 0 }]);
  await insert(
    tx,
    'uploaders',
    [users[0], users[1 + (index % 19)]].map((user) => ({ packageId: id, userId: user.id })),
  );
  await insert(tx, 'versions', versions);
  const dependencies = (isCostly ? versions : versions.slice(-1)).flatMap(({ id: versionId, pubspecJson }) =>
    Object.entries(JSON.parse(pubspecJson).dependencies ?? {}).map(([name, versionConstraint]) => ({
      versionId,
      name,
      versionConstraint,
    })),
  );
  await insert(tx, 'dependencies', dependencies);
  await insert(tx, 'version_texts', [{ versionId: latestVersionId, readme: readmeOf(index) }]);
  await reindex(tx, pkg);
  await appendActivity(
    tx,
    { kind: 'user', user: users[0], credential: { kind: 'session' } },
    versions.map(({ version }) => ({
      kind: 'package.version_published',
      summary: `Published ${name} ${version}`,
      pkg,
      version,
    })),
  );
}

await asOperator(async (registry) => {
  const { db, config } = registry;
  const { token } = await createOwnerOnce(registry);
  const path = join(config.dataDir, 'archive');
  writeFileSync(path, ARCHIVE);
  const archive = {
    archiveKey: await storeFile(registry, 'archives', path),
    archiveSha256: sha256(ARCHIVE),
    archiveSize: ARCHIVE.length,
  };

  const [owner] = await db.reader.query('SELECT * FROM users');
  const users = [
    owner,
    ...Array.from({ length: 19 }, (_, i) => ({
      ...owner,
      id: randomUUID(),
      email: `user${i}@example.com`,
      role: 'member',
    })),
  ];
  await db.write(async (tx) => {
    await insert(tx, 'users', users.slice(1));
    await insert(
      tx,
      'publishers',
      users.map((_, i) => ({ id: `team-${i}`, displayName: `Team ${i}`, createdAt: 0 })),
    );
    await insert(
      tx,
      'publisher_members',
      users.map((_, i) => ({ publisherId: `team-${i}`, userId: owner.id, role: 'admin' })),
    );
    for (let index = 0; index < packages; index++) await addPackage(tx, index, archive, users);
  });
  console.log(token);
});
