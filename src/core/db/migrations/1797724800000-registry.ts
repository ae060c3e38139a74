import { randomBytes } from 'node:crypto';
import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  createTables,
  dropTables,
  flag,
  integer,
  isMysql,
  key,
  nullable,
  reference,
  serial,
  text,
  time,
  uuid,
  varchar,
  type TableSpec,
} from './tables';

const deletable = { deletedAt: nullable(time), deletedBy: nullable(varchar(254)), restorableUntil: nullable(time) };

const TABLES: TableSpec[] = [
  { name: 'registry', columns: { id: key(varchar(16)) } },
  {
    name: 'users',
    columns: {
      id: key(uuid),
      email: varchar(254),
      displayName: varchar(254),
      role: varchar(16),
      isActive: flag,
      passwordHash: varchar(255),
      createdAt: time,
    },
    unique: { users_email: ['email'] },
  },
  {
    name: 'credentials',
    columns: {
      id: key(uuid),
      userId: uuid,
      kind: varchar(16),
      secretHash: varchar(64),
      name: varchar(100),
      scopes: text,
      packages: nullable(text),
      parentId: nullable(uuid),
      createdAt: time,
      expiresAt: nullable(time),
      lastUsedAt: nullable(time),
    },
    unique: { credentials_secret: ['secretHash'] },
    indices: { credentials_user: ['userId'] },
    references: { credentials_user: reference('userId', 'users') },
  },
  { name: 'sign_in_attempts', columns: { id: key(varchar(64)), times: text, expiresAt: time } },
  { name: 'publishers', columns: { id: key(varchar(64)), displayName: varchar(254), createdAt: time } },
  {
    name: 'publisher_members',
    columns: { publisherId: key(varchar(64)), userId: key(uuid), role: varchar(16) },
    indices: { publisher_members_user: ['userId'] },
    references: {
      publisher_members_publisher: reference('publisherId', 'publishers'),
      publisher_members_user: reference('userId', 'users'),
    },
  },
  {
    name: 'packages',
    columns: {
      id: key(uuid),
      name: varchar(64),
      publisherId: nullable(varchar(64)),
      latestVersionId: uuid,
      isDiscontinued: flag,
      replacedBy: nullable(varchar(64)),
      isUnlisted: flag,
      isDeletedByAdmin: flag,
      revision: uuid,
      createdAt: time,
      ...deletable,
    },
    unique: { packages_name: ['name'] },
    indices: {
      packages_publisher: ['publisherId', 'name'],
      packages_listed: ['isUnlisted', 'deletedAt', 'name'],
      packages_latest: ['latestVersionId'],
      packages_trash: ['restorableUntil'],
    },
    references: { packages_publisher: reference('publisherId', 'publishers', 'NO ACTION') },
  },
  {
    name: 'uploaders',
    columns: { packageId: key(uuid), userId: key(uuid) },
    indices: { uploaders_user: ['userId'] },
    references: { uploaders_package: reference('packageId', 'packages'), uploaders_user: reference('userId', 'users') },
  },
  {
    name: 'search_documents',
    columns: {
      id: key(serial),
      packageId: uuid,
      name: varchar(64),
      nameWords: varchar(255),
      summaryWords: text,
      words: text,
    },
    unique: { search_documents_package: ['packageId'] },
    references: { search_documents_package: reference('packageId', 'packages', 'NO ACTION') },
  },
  {
    name: 'versions',
    columns: {
      id: key(uuid),
      packageId: uuid,
      version: varchar(64),
      sortKey: varchar(255),
      isPrerelease: flag,
      isRetracted: flag,
      retractionReason: nullable(varchar(1000)),
      archiveKey: varchar(100),
      archiveSha256: varchar(64),
      archiveSize: integer,
      publishedAt: time,
      publishedBy: nullable(varchar(254)),
      ...deletable,
      description: nullable(text),
      pubspecJson: text,
    },
    unique: { versions_order: ['packageId', 'sortKey'] },
    indices: { versions_trash: ['restorableUntil'], versions_file: ['archiveKey'] },
    references: { versions_package: reference('packageId', 'packages') },
  },
  {
    name: 'version_texts',
    columns: { versionId: key(uuid), readme: nullable(text), changelog: nullable(text) },
    references: { version_texts_version: reference('versionId', 'versions') },
  },
  {
    name: 'dependencies',
    columns: { versionId: key(uuid), name: key(varchar(64)), versionConstraint: text, hostedUrl: nullable(text) },
    indices: { dependencies_name: ['name'] },
    references: { dependencies_version: reference('versionId', 'versions') },
  },
  {
    name: 'uploads',
    columns: { id: key(uuid), userId: uuid, expiresAt: time, archiveKey: nullable(varchar(100)), state: text },
    indices: { uploads_expiry: ['expiresAt'] },
  },
  {
    name: 'activity_entries',
    columns: {
      id: key(integer),
      createdAt: time,
      kind: varchar(64),
      summary: text,
      actorEmail: nullable(varchar(254)),
      actorName: nullable(varchar(254)),
      packageId: nullable(uuid),
      packageName: nullable(varchar(64)),
      version: nullable(varchar(64)),
      previousId: integer,
      hash: varchar(64),
    },
    indices: {
      activity_package: ['packageId', 'id'],
      activity_package_name: ['packageName', 'id'],
      activity_actor: ['actorEmail', 'id'],
      activity_kind: ['kind', 'id'],
      activity_time: ['createdAt'],
    },
  },
  { name: 'activity_chains', columns: { id: key(integer), length: integer, lastId: integer, lastHash: varchar(64) } },
];

// Documents are replaced, never updated, so two triggers keep the index in step.
const SQLITE_FULL_TEXT = [
  `CREATE VIRTUAL TABLE search_index USING fts5(words, content=search_documents, content_rowid=id, detail=none, tokenize=ascii)`,
  `INSERT INTO search_index (search_index, rank) VALUES ('secure-delete', 1)`,
  `CREATE TRIGGER search_index_insert AFTER INSERT ON search_documents BEGIN
     INSERT INTO search_index (rowid, words) VALUES (new.id, new.words); END`,
  `CREATE TRIGGER search_index_delete AFTER DELETE ON search_documents BEGIN
     INSERT INTO search_index (search_index, rowid, words) VALUES ('delete', old.id, old.words); END`,
];

export class Registry1797724800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, TABLES);

    if (!isMysql(runner)) {
      for (const statement of SQLITE_FULL_TEXT) await runner.query(statement);
    } else if (!(await runner.getTable('search_documents'))?.indices.some((index) => index.isFulltext)) {
      await runner.query('CREATE FULLTEXT INDEX search_documents_words ON search_documents (words)');
    }

    await runner.query('DELETE FROM registry');
    await runner.query('INSERT INTO registry (id) VALUES (?)', [randomBytes(6).toString('hex')]);

    const chains = Array.from({ length: 16 }, (_, id) => `(${id}, 0, 0, '')`).join(', ');
    await runner.query(`REPLACE INTO activity_chains (id, length, lastId, lastHash) VALUES ${chains}`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, TABLES);
    await runner.query('DROP TABLE IF EXISTS search_index');
  }
}
