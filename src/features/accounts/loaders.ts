import { enforceManagesUser } from '../../core/auth/account-policy';
import { CredentialRow, UserRow } from '../../core/db/entities/accounts';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { pageLoader } from '../../core/schema/page-loader';

export const loadUserPage = pageLoader(UserRow, { column: 'email' });
const loadCredentialPage = pageLoader(CredentialRow, { column: 'id' });

export const loadUsers = (context: Context, request: PageRequest): Promise<Page<UserRow>> =>
  loadUserPage(context, sql`users WHERE email > ''`, request);

export function loadCredentials(
  context: Context,
  user: Pick<UserRow, 'id' | 'role'>,
  kind: CredentialRow['kind'],
  request: PageRequest,
): Promise<Page<CredentialRow>> {
  enforceManagesUser(context.principal, user);
  // Expired tokens stay in the list, so that the user can see why a token fails.
  const isKept = kind === 'token' ? sql`` : sql`AND expiresAt > ${new Date()}`;
  return loadCredentialPage(context, sql`credentials WHERE userId = ${user.id} AND kind = ${kind} ${isKept}`, request);
}
