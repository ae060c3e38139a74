import { LessThan } from 'typeorm';
import { CredentialRow, InvitationRow, SignInAttemptsRow } from '../../core/db/entities/accounts';
import type { Registry } from '../../core/registry';
import { removeStaleScratch } from '../../core/storage/scratch';
import { forgetOldDownloaders } from '../downloads/records';
import { removeExpiredUploads } from '../publishing/uploads';
import { eraseExpired } from '../trash/expiry';
import { deleteOldDeliveries } from '../webhooks/queue';

/** Removes what has expired. Safe to run on every node at once. */
export async function runHousekeeping(registry: Registry): Promise<void> {
  const expiresAt = LessThan(new Date());
  await registry.db.write(async (tx) => {
    await tx.delete(CredentialRow, { kind: 'session', expiresAt });
    await tx.delete(InvitationRow, { expiresAt });
    await tx.delete(SignInAttemptsRow, { expiresAt });
    await forgetOldDownloaders(tx);
    await deleteOldDeliveries(tx);
  });
  await removeExpiredUploads(registry);
  await eraseExpired(registry);
  // Flushes the journal again, in case an open reader kept a purge from flushing it.
  await registry.db.flushJournal();
  await removeStaleScratch(registry.config);
}
