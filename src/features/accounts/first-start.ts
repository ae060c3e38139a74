import { OPERATOR } from '../../core/auth/principal';
import { Role, Scope, UserRow } from '../../core/db/entities/accounts';
import { ChainRow } from '../../core/db/entities/activity';
import { findRow, lockRow } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { change } from '../activity/change';
import { generatePassword, hashPassword } from './secrets';
import { issueToken } from './tokens';
import { insertUser } from './users';

export interface FirstStart {
  email: string;
  /** Null if the operator configured the password. */
  generatedPassword: string | null;
  token: string;
}

/** Creates the owner and a token for them. Returns null if the registry already has an owner. */
export async function createOwnerOnce(registry: Registry): Promise<FirstStart | null> {
  const { config, db } = registry;
  if (await findRow(db.reader, UserRow, { role: Role.OWNER })) return null;
  const password = config.ownerPassword ?? generatePassword();
  const caller = { ...registry, principal: OPERATOR };
  const passwordHash = await hashPassword(caller, password);
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    // Several nodes can start at once. Locking a row that always exists lets only one of them create the owner.
    await lockRow(current.tx, ChainRow, { id: 0 });
    if (await current.tx.existsBy(UserRow, { role: Role.OWNER })) return null;
    const owner = await insertUser(current, {
      email: config.ownerEmail,
      displayName: 'Owner',
      role: Role.OWNER,
      passwordHash,
    });
    const { secret } = await issueToken(current, owner.id, { name: 'First start', scopes: Object.values(Scope) });
    return { email: owner.email, generatedPassword: config.ownerPassword ? null : password, token: secret };
  });
}
