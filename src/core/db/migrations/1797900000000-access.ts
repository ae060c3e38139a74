import type { MigrationInterface, QueryRunner } from 'typeorm';
import {
  addColumn,
  addIndex,
  createTables,
  dropColumn,
  dropIndex,
  dropTables,
  key,
  varchar,
  type TableSpec,
} from './tables';

const TABLES: TableSpec[] = [{ name: 'restricted_names', columns: { name: key(varchar(64)) } }];

const COLUMNS = [
  ['users', 'isEmailVerified', 'boolean NOT NULL DEFAULT 1'],
  ['users', 'isRefused', 'boolean NOT NULL DEFAULT 0'],
  ['identities', 'followsEmail', 'boolean NOT NULL DEFAULT 0'],
  ['identities', 'credentialId', 'varchar(36)'],
  ['invitations', 'credentialId', 'varchar(36)'],
  ['webhooks', 'ownerId', 'varchar(36)'],
  ['webhooks', 'credentialId', 'varchar(36)'],
  ['trusted_publishers', 'credentialId', 'varchar(36)'],
  ['trusted_publishers', 'isRevoked', 'boolean NOT NULL DEFAULT 0'],
  ['activity_entries', 'tokenId', 'varchar(36)'],
  ['activity_entries', 'tokenName', 'varchar(100)'],
  ['uploads', 'quotaId', "varchar(36) NOT NULL DEFAULT ''"],
  ['uploads', 'archiveSize', 'bigint NOT NULL DEFAULT 0'],
] as const;

const INDICES: [table: string, name: string, columns: string[]][] = [
  ['activity_entries', 'activity_token', ['tokenId', 'id']],
  ['uploads', 'uploads_quota', ['quotaId']],
];

const select = <Row>(runner: QueryRunner, text: string): Promise<Row[]> => runner.manager.query<Row[]>(text);

/** Earlier releases recorded only in the log whether a link was made by a verified email address. */
async function classifyIdentities(runner: QueryRunner): Promise<void> {
  const wasLinkedByEmail = new Map<string | undefined, boolean>();
  for (const { summary } of await select<{ summary: string }>(
    runner,
    "SELECT summary FROM activity_entries WHERE kind = 'user.identity_linked' ORDER BY id",
  )) {
    const [, email] = summary.split(' ');
    wasLinkedByEmail.set(email, summary.startsWith(`Linked ${email} to ${email} at `));
  }
  for (const user of await select<{
    id: string;
    email: string;
    role: string;
    isProvisioned: number;
    isVerifiedNow: number | null;
  }>(
    runner,
    `SELECT u.id, u.email, u.role, i.isProvisioned, (i.isEmailVerified AND i.email = u.email) AS isVerifiedNow
     FROM identities i JOIN users u ON u.id = i.userId`,
  )) {
    const isByEmail = wasLinkedByEmail.get(user.email);
    const isVerified = isByEmail || user.isVerifiedNow;
    const isFromSession = !user.isProvisioned && (!isByEmail || user.role === 'owner');
    await runner.query('UPDATE identities SET followsEmail = ?, credentialId = ? WHERE userId = ?', [
      isVerified || user.isProvisioned ? 1 : 0,
      isFromSession ? 'unknown' : null,
      user.id,
    ]);
    if (user.isProvisioned && !isVerified)
      await runner.query('UPDATE users SET isEmailVerified = 0 WHERE id = ?', [user.id]);
  }
}

/** A webhook belongs to the admin whom the log names as its creator. If that admin has left, it is switched off. */
async function assignWebhooks(runner: QueryRunner): Promise<void> {
  const creations = await select<{ summary: string; userId: string }>(
    runner,
    `SELECT e.summary, u.id AS userId FROM activity_entries e JOIN users u ON u.email = e.actorEmail
     WHERE e.kind = 'webhook.created' AND u.createdAt <= e.createdAt AND u.isActive AND u.role IN ('admin', 'owner')`,
  );
  for (const { id } of await select<{ id: string }>(runner, 'SELECT id FROM webhooks')) {
    const creation = creations.find(({ summary }) => summary.endsWith(id.slice(0, 8)));
    if (creation) await runner.query('UPDATE webhooks SET ownerId = ? WHERE id = ?', [creation.userId, id]);
  }
  await runner.query('UPDATE webhooks SET isEnabled = 0 WHERE ownerId IS NULL');
  await runner.query(
    `UPDATE webhook_deliveries SET status = 'failed', dueAt = NULL, error = 'The webhook was switched off.'
     WHERE dueAt IS NOT NULL AND webhookId IN (SELECT id FROM webhooks WHERE ownerId IS NULL)`,
  );
}

/** A rule that is not pinned yet takes the pin of the oldest rule for its repository. */
async function sharePins(runner: QueryRunner): Promise<void> {
  for (const rule of await select<Record<'repositoryId' | 'ownerId' | 'provider' | 'repository', string>>(
    runner,
    'SELECT * FROM trusted_publishers WHERE repositoryId IS NOT NULL ORDER BY createdAt',
  ))
    await runner.query(
      'UPDATE trusted_publishers SET repositoryId = ?, ownerId = ? WHERE provider = ? AND repository = ? AND repositoryId IS NULL',
      [rule.repositoryId, rule.ownerId, rule.provider, rule.repository],
    );
}

/** The log tells which of the purged packages had been restricted by their admins. */
async function findRestrictedNames(runner: QueryRunner): Promise<void> {
  await runner.query('DELETE FROM restricted_names');
  await runner.query(
    `INSERT INTO restricted_names (name)
     SELECT packageName FROM activity_entries
     WHERE id IN (SELECT MAX(id) FROM activity_entries WHERE kind = 'package.visibility_changed' GROUP BY packageName)
       AND summary LIKE '% to restricted' AND packageName NOT IN (SELECT name FROM packages)`,
  );
}

export class Access1797900000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, TABLES);
    for (const [table, column, definition] of COLUMNS) await addColumn(runner, table, column, definition);
    for (const [table, name, columns] of INDICES) await addIndex(runner, table, name, columns);
    await runner.query('UPDATE uploads SET quotaId = userId');
    await classifyIdentities(runner);
    await assignWebhooks(runner);
    await sharePins(runner);
    await findRestrictedNames(runner);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, name] of INDICES) await dropIndex(runner, table, name);
    for (const [table, column] of COLUMNS) await dropColumn(runner, table, column);
    await dropTables(runner, TABLES);
  }
}
