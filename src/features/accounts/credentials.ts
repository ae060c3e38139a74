import { randomUUID } from 'node:crypto';
import { sha256 } from '../../base/text';
import type { Transaction } from '../../core/db/database';
import { CredentialRow, InvitationRow } from '../../core/db/entities/accounts';
import { insertRows } from '../../core/db/queries';
import { generateSecret } from './secrets';

export interface IssuedCredential {
  credential: CredentialRow;
  /** The secret cannot be read again later, because the database stores only its hash. */
  secret: string;
}

export async function issueCredential(
  tx: Transaction,
  fields: Omit<CredentialRow, 'id' | 'secretHash' | 'createdAt' | 'lastUsedAt'>,
): Promise<IssuedCredential> {
  const secret = generateSecret();
  const credential = {
    ...fields,
    id: randomUUID(),
    secretHash: sha256(secret),
    createdAt: new Date(),
    lastUsedAt: null,
  };
  await insertRows(tx, CredentialRow, [credential]);
  return { credential, secret };
}

/** Also deletes the user's password link, because the link could start a new session. */
export async function endSessions(tx: Transaction, userId: string): Promise<void> {
  await tx.delete(CredentialRow, { userId, kind: 'session' });
  await tx.delete(InvitationRow, { userId });
}
