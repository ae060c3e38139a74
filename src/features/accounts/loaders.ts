import { signedIn } from '../../core/auth/principal';
import { CredentialRow, UserRow } from '../../core/db/entities/accounts';
import type { Page, PageRequest } from '../../core/db/pages';
import { sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { pageLoader } from '../../core/schema/page-loader';

export const loadUserPage = pageLoader(UserRow, { column: 'email' });
const loadTokenPage = pageLoader(CredentialRow, { column: 'id' });

export const loadUsers = (context: Context, request: PageRequest): Promise<Page<UserRow>> =>
  loadUserPage(context, sql`users WHERE email > ''`, request);

export const loadOwnTokens = (context: Context, request: PageRequest): Promise<Page<CredentialRow>> =>
  loadTokenPage(
    context,
    sql`credentials WHERE userId = ${signedIn(context.principal).user.id} AND kind = 'token'`,
    request,
  );
