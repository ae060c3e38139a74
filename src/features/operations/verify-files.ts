import type { Reader } from '../../core/db/database';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { hashOf } from '../../core/storage/files';
import { lastingFiles, referencedAmong } from '../../core/storage/references';

/** Describes a file for an operator: its key and, if known, its package and version. */
export async function describeFile(db: Reader, key: string): Promise<string> {
  const [owner] = await queryRows<{ name: string; version: string }>(
    db,
    sql`
      SELECT p.name, v.version FROM versions v JOIN packages p ON p.id = v.packageId WHERE v.archiveKey = ${key}
      UNION ALL SELECT p.name, v.version FROM docs d JOIN versions v ON v.id = d.versionId JOIN packages p ON p.id = v.packageId WHERE d.bundleKey = ${key}
      UNION ALL SELECT p.name, v.version FROM contents c JOIN versions v ON v.id = c.versionId JOIN packages p ON p.id = v.packageId WHERE c.bundleKey = ${key}
      UNION ALL SELECT name, version FROM upstream_archives WHERE archiveKey = ${key}`,
  );
  return owner ? `${key} (${owner.name} ${owner.version})` : key;
}

/**
 * For each file that the database refers to, yields a problem, or null if the file is intact. It is safe to run while
 * the server is running.
 */
export async function* verifyFiles({ db, store }: Registry): AsyncGenerator<string | null> {
  for await (const { key, sha256 } of lastingFiles(db.reader)) {
    const content = await store.open(key);
    if (content) {
      const actual = await hashOf(content);
      yield sha256 === null || actual === sha256
        ? null
        : `${await describeFile(db.reader, key)} does not match its SHA-256.`;
    } else if ((await referencedAmong(db.reader, [key])).size > 0) {
      yield `${await describeFile(db.reader, key)} is missing.`;
    }
  }
}
