import { invalidInput, quote } from '../../base/errors';
import type { Caller } from '../../core/caller';
import { Role, UserRow } from '../../core/db/entities/accounts';
import { SERVICE_DOMAIN } from '../accounts/email';
import { checkServiceRole, insertUser } from '../accounts/users';
import { change } from '../activity/change';

const NAME_PATTERN = /^[a-z0-9][a-z0-9_-]{0,63}$/;

export function createServiceAccount(caller: Caller, { name, role }: { name: string; role: Role }): Promise<UserRow> {
  if (!NAME_PATTERN.test(name))
    throw invalidInput(
      `"name" is ${quote(name)}. Use 1 to 64 lower-case letters, digits, _ and -, starting with a letter or a digit.`,
    );
  checkServiceRole(role);
  return change(caller, 'ADMINISTER_SERVER', null, (current) =>
    insertUser(current, {
      email: name + SERVICE_DOMAIN,
      displayName: name,
      role,
      passwordHash: '',
      isServiceAccount: true,
    }),
  );
}
