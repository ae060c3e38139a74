import { forbidden, quote } from '../../base/errors';
import { Role, type CredentialRow } from '../db/entities/accounts';
import { isServerAdmin, patternCovers, type Principal } from './principal';

/** Admins manage viewers and members; only the owner manages admins. */
export function enforceManagesRole(principal: Principal, role: Role): void {
  if (principal.kind === 'user' && isServerAdmin(role) && principal.user.role !== Role.OWNER) {
    throw forbidden('Only the owner manages admins. Ask the owner.');
  }
}

/** A password opens a session with no limits, so a limited token must not hand one out. */
export function enforceMaySetPasswords(principal: Principal): void {
  if (principal.kind !== 'user' || principal.credential.kind === 'session') return;
  if (principal.credential.expiresAt || principal.credential.packages) {
    throw forbidden(
      'A token that expires or is limited to packages cannot create users or set passwords. Sign in instead.',
    );
  }
}

/** A token never creates one that is wider or longer-lived than itself. */
export function enforceMayIssue(
  principal: Principal,
  token: Pick<CredentialRow, 'scopes' | 'packages' | 'expiresAt'>,
): void {
  if (principal.kind !== 'user' || principal.credential.kind === 'session') return;
  const { scopes, packages, expiresAt } = principal.credential;

  const extraScope = token.scopes.find((scope) => !scopes.includes(scope));
  if (extraScope)
    throw forbidden(`This token lacks the ${quote(extraScope)} scope, so it cannot pass it on. Ask for fewer scopes.`);

  if (packages && !token.packages?.every((name) => packages.some((pattern) => patternCovers(pattern, name)))) {
    throw forbidden(`This token is limited to ${packages.join(', ')}. Give "packages" within those.`);
  }
  if (expiresAt && !(token.expiresAt && token.expiresAt <= expiresAt)) {
    throw forbidden(`This token expires at ${expiresAt.toISOString()}. Give an "expiresInDays" that ends before then.`);
  }
}
