import type { Config } from '../../base/config';
import { forbidden, quote } from '../../base/errors';
import { Role, type CredentialRow, type UserRow } from '../db/entities/accounts';
import { isServerAdmin, patternCovers, userOf, type Principal } from './principal';

/** Admins manage guests, viewers and members; only the owner manages admins. */
export const managesRole = (manager: Role, role: Role): boolean =>
  manager === Role.OWNER || (manager === Role.ADMIN && !isServerAdmin(role));

export function enforceManagesRole(principal: Principal, role: Role): void {
  if (principal.kind === 'user' && !managesRole(principal.user.role, role))
    throw forbidden('Only the owner manages admins. Ask the owner.');
}

/** Guards an action that users may take on their own account, or on an account whose role they manage. */
export function enforceManagesUser(principal: Principal, user: Pick<UserRow, 'id' | 'role'>): void {
  if (userOf(principal)?.id !== user.id) enforceManagesRole(principal, user.role);
}

/** A password gives an unlimited session, so a limited token must not be able to set a password. */
export function enforceMaySetPasswords(principal: Principal): void {
  if (principal.kind !== 'user' || principal.credential.kind === 'session') return;
  if (principal.credential.expiresAt || principal.credential.packages) {
    throw forbidden(
      'A token that expires or is limited to packages cannot create users or set passwords and email addresses. Sign in instead.',
    );
  }
}

/** A token cannot create a token that has more permissions or expires later than itself. */
export function enforceMayIssue(
  principal: Principal,
  token: Pick<CredentialRow, 'scopes' | 'packages' | 'expiresAt'>,
): void {
  if (principal.kind !== 'user' || principal.credential.kind === 'session') return;
  const { scopes, packages, expiresAt } = principal.credential;

  const extraScope = token.scopes.find((scope) => !scopes.includes(scope));
  if (extraScope)
    throw forbidden(
      `This token lacks the ${quote(extraScope)} scope, so it cannot create a token with that scope. Ask for fewer scopes.`,
    );

  if (packages && !token.packages?.every((name) => packages.some((pattern) => patternCovers(pattern, name)))) {
    throw forbidden(
      `This token is limited to ${packages.join(', ')}. Set "packages" of the new token to these or fewer.`,
    );
  }
  if (expiresAt && !(token.expiresAt && token.expiresAt <= expiresAt)) {
    throw forbidden(
      `This token expires at ${expiresAt.toISOString()}. Set "expiresInDays" so that the new token expires before then.`,
    );
  }
}

/** The owner can always use a password, in case the single sign-on provider is down. */
export const mayUsePassword = ({ passwordSignIn }: Config, role: Role): boolean =>
  passwordSignIn || role === Role.OWNER;

export function enforceMayUsePassword(config: Config, { email, role }: Pick<UserRow, 'email' | 'role'>): void {
  if (!mayUsePassword(config, role))
    throw forbidden(`On this server only the owner has a password. ${email} uses single sign-on.`);
}
