import { reloadPrincipal } from '../../core/auth/authenticate';
import { enforce } from '../../core/auth/policy';
import { type Principal } from '../../core/auth/principal';
import { RULES, type Action, type Standing } from '../../core/auth/rules';
import { packageStanding, publisherStanding } from '../../core/auth/standing';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { UserRow } from '../../core/db/entities/accounts';
import { PackageRow } from '../../core/db/entities/packages';
import { PublisherRow } from '../../core/db/entities/publishers';
import { lockRow } from '../../core/db/queries';
import { appendActivity, type Activity } from './chain';

export interface Change {
  tx: Transaction;
  /** The caller, reloaded inside this transaction. */
  principal: Principal;
  standing: Standing | null;
  /** Activities added to this list are written to the log in the same transaction. */
  activities: Activity[];
}

/**
 * Wraps every logged write in one transaction: lock the subject of the action, check the permission again under that
 * lock, do the work, and append to the log.
 */
export function change<T>(
  caller: Caller,
  action: Action,
  subject: string | null,
  work: (change: Change) => Promise<T>,
): Promise<T> {
  return caller.db.write(async (tx) => {
    const standing = await lockSubject(tx, caller.principal, action, subject);
    const principal = await reloadPrincipal(tx, caller);
    enforce(principal, action, standing);
    const activities: Activity[] = [];
    const result = await work({ tx, principal, standing, activities });
    await appendActivity(tx, principal, activities);
    return result;
  });
}

async function lockSubject(
  tx: Transaction,
  principal: Principal,
  action: Action,
  name: string | null,
): Promise<Standing | null> {
  if (name === null) {
    if (principal.kind === 'user') await lockRow(tx, UserRow, { id: principal.user.id });
    return null;
  }
  if (RULES[action].subject === 'package') {
    return packageStanding(tx, principal, name, await lockRow(tx, PackageRow, { name }));
  }
  await lockRow(tx, PublisherRow, { id: name });
  return publisherStanding(tx, principal, name);
}
