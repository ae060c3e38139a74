import { setImmediate } from 'node:timers/promises';
import { invalidInput } from '../../base/errors';
import type { Caller } from '../../core/caller';
import { UserRow } from '../../core/db/entities/accounts';
import { PackageRow } from '../../core/db/entities/packages';
import { PublisherRole } from '../../core/db/entities/publishers';
import { lockRow, queryRows, sql } from '../../core/db/queries';
import { checkMayOwnPackages, getUser, lockUser } from '../accounts/lookup';
import { change } from '../activity/change';
import { ensureUploader } from '../packages/ownership';
import { editPackage } from '../packages/package-change';
import { applyMembership } from '../publishers/members';
import { lockPublisher } from '../publishers/publishers';
import { solePackages, solePublishers } from './sole';

/**
 * Adds the successor to every package and publisher that only this user can manage. The user keeps their own
 * permissions until they are deactivated.
 */
export function handOver(caller: Caller, idOrEmail: string, successorIdOrEmail: string): Promise<UserRow> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const { tx } = current;
    const user = await lockUser(tx, idOrEmail);
    const successor = await getUser(tx, successorIdOrEmail);
    checkMayOwnPackages(successor);
    if (successor.id === user.id || !successor.isActive)
      throw invalidInput('"successorId" must be another user, who is active.');

    const packages = await queryRows<{ id: string }>(
      tx,
      sql`SELECT id FROM ${solePackages(user.id)} AND publisherId IS NULL ORDER BY id`,
    );
    for (const { id } of packages) {
      const pkg = await lockRow(tx, PackageRow, { id });
      if (pkg) await editPackage(current, pkg, (edit) => ensureUploader(edit, successor));
      await setImmediate();
    }
    for (const { id } of await queryRows<{ id: string }>(
      tx,
      sql`SELECT id FROM ${solePublishers(user.id)} ORDER BY id`,
    )) {
      await lockPublisher(tx, id);
      await applyMembership(current, id, successor, PublisherRole.ADMIN);
    }
    return user;
  });
}
