import type { Context } from '../../api/context';
import { pageLoader } from '../../api/page-loader';
import { signedIn } from '../../auth/principal';
import { CredentialRow, UserRow } from '../../db/entities/accounts';
import type { Page, PageRequest } from '../../db/pages';
import { sql } from '../../db/queries';

const loadUserPage = pageLoader(UserRow, { column: 'email' });
const loadTokenPage = pageLoader(CredentialRow, { column: 'id' });

export const loadUsers = (context: Context, request: PageRequest): Promise<Page<UserRow>> =>
  loadUserPage(context, sql`users WHERE email > ''`, request);

export const loadOwnTokens = (context: Context, request: PageRequest): Promise<Page<CredentialRow>> =>
  loadTokenPage(
    context,
    sql`credentials WHERE userId = ${signedIn(context.principal).user.id} AND kind = 'token'`,
    request,
  );
