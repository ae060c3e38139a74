import {
  forbidden,
  packageNotFound,
  publisherNotFound,
  quote,
  unauthenticated,
  type AppError,
} from '../../base/errors';
import { Role, Scope } from '../db/entities/accounts';
import {
  isGuest,
  isReadOnlyRole,
  isServerAdmin,
  patternCovers,
  userOf,
  type AnonymousPrincipal,
  type CiPrincipal,
  type Principal,
  type UserPrincipal,
} from './principal';
import { isPackageAdmin, RULES, type Action, type Rule, type Standing } from './rules';
import { mayRead } from './visibility';

export const howToGetAToken = (hostedUrl: string): string =>
  `Create a token at ${hostedUrl}/my/tokens or ask an admin for one, and then run: dart pub token add ${hostedUrl}`;

/** `dart pub` silently deletes a rejected token and continues without it, so this message lists the likely causes. */
const missingCredential = ({ hostedUrl }: AnonymousPrincipal): AppError =>
  unauthenticated(
    hostedUrl === undefined
      ? 'This needs a credential. You are not signed in, or your sign-in has ended. Sign in again.'
      : 'This needs a credential, and the request had none. If you had a token, dart pub has deleted it because it was revoked or has expired, ' +
          `its user was deactivated, or it is a CI token with another issuer or audience. ${howToGetAToken(hostedUrl)}`,
  );

/** The error is built lazily, because that is costly and a `viewerCan` field only needs yes or no. */
type Refusal = () => AppError;

/**
 * Makes every permission decision. It is a pure function, shared by the `@auth` directive, the check inside a
 * transaction and the `viewerCan` fields.
 */
function decide(principal: Principal, action: Action, standing: Standing | null): Refusal | null {
  const rule = RULES[action];
  if (rule.holders === 'anyone') return null;
  if (principal.kind === 'anonymous') {
    const isOpen =
      rule.holders === 'readers' && (rule.subject ? mayRead(principal, standing) : principal.reads.length > 0);
    return isOpen ? null : () => missingCredential(principal);
  }
  if (principal.kind === 'job' && rule.holders !== 'readers')
    return () => unauthenticated("This needs a credential of a user. An analysis job's token can only read packages.");
  // Check read access first, because the other refusals would reveal who owns the package.
  if (rule.subject === 'package' && standing && !mayRead(principal, standing))
    return () => restricted(principal, standing.name);

  if (principal.kind === 'ci') return decideForCi(principal, rule, standing);

  const isGone = standing !== null && (!standing.exists || !!standing.pkg?.deletedAt);
  const missing = (): AppError =>
    (rule.subject === 'publisher' ? publisherNotFound : packageNotFound)(standing?.name ?? '');
  const refusal = principal.kind === 'user' ? decideForUser(principal, rule, standing) : null;
  // A guest must not learn which publishers exist.
  if (refusal && isGuest(principal)) return refusal;
  // A refusal must not tell a stranger that a deleted package exists.
  if (refusal)
    return isGone && rule.adminsToo && rule.holders === 'owners' && !isPackageAdmin(standing) ? missing : refusal;
  return isGone && !rule.reachesDeleted ? missing : null;
}

/** This is always a 403, because `dart pub` deletes its token on a 401. */
function restricted(principal: Principal, name: string): AppError {
  const user = userOf(principal);
  if (user?.role === Role.GUEST)
    return forbidden(
      `${name} is not shared with the guest ${user.email}, or does not exist here. Ask your contact to add you as a reader.`,
    );
  const hint = user && isServerAdmin(user.role) ? ', or use a token that has the "admin" scope' : '';
  return forbidden(`${name} is restricted. Ask its owners to add ${user?.email ?? 'you'} as a reader${hint}.`);
}

function decideForCi({ grants }: CiPrincipal, rule: Rule, standing: Standing | null): Refusal | null {
  const isGranted = !standing?.pkg?.deletedAt && grants.some(({ packageId }) => packageId === standing?.pkg?.id);
  if (rule.holders === 'readers' || (rule.ciToo && (!rule.subject || isGranted))) return null;
  return () =>
    forbidden(
      rule.ciToo && standing
        ? `No rule of ${quote(standing.name)} matches this job. A package admin can add a trusted publishing rule under Admin on the package's page. A person must publish the first version.`
        : "A CI job's token can only read packages and publish the version that its tag names.",
    );
}

function decideForUser(
  { user, credential, ciJob }: UserPrincipal,
  rule: Rule,
  standing: Standing | null,
): Refusal | null {
  if (rule.notGuests && user.role === Role.GUEST)
    return () => forbidden(`${user.email} is a guest, and cannot see other users.`);
  if (rule.notServiceAccounts && user.isServiceAccount)
    return () => forbidden(`${user.email} is a service account, so only a server admin can manage its credentials.`);

  const hasScope = (scope: Scope): boolean => scope === Scope.READ || credential.scopes.includes(scope);
  const isHolder =
    rule.holders === 'owners' ? !isReadOnlyRole(user.role) && !!rule.isOwner?.(standing) : rule.holders !== 'nobody';
  const isAdmin = !!rule.adminsToo && isServerAdmin(user.role);

  if (!isHolder && !isAdmin) return () => forbidden(`${user.email} ${missingRight(user.role, rule, standing)}`);
  if (!(isHolder && hasScope(rule.scope)) && !(isAdmin && hasScope(Scope.ADMIN))) {
    if (ciJob)
      return () =>
        forbidden(
          (rule.ciToo && ciJob.whyReadOnly) ||
            'A CI job can only read and publish. This needs a stored token that has the "manage" scope.',
        );
    return () =>
      forbidden(`This token lacks the "${isHolder ? rule.scope : Scope.ADMIN}" scope. Create a token that has it.`);
  }

  if (rule.ciToo && standing?.pkg?.requiresTrustedPublishing && !standing.pkg.deletedAt)
    return () =>
      forbidden(
        `${standing.name} is published only by its trusted CI jobs. Push a tag that matches one of its trusted publishing rules. A package admin can add a rule, or allow people to publish again.`,
      );

  const { packages } = credential;
  if (packages === null || rule.scope === Scope.READ || rule.ignoresPackageList) return null;
  if (rule.subject === 'package' && standing && packages.some((pattern) => patternCovers(pattern, standing.name)))
    return null;
  return () =>
    forbidden(
      `This token can only change the packages in its package list (${packages.join(', ')}). Use another token.`,
    );
}

function missingRight(role: Role, rule: Rule, standing: Standing | null): string {
  if (rule.holders === 'nobody' || (rule.subject && !standing))
    return 'is not a server admin. Ask a server admin to do this.';
  if (isReadOnlyRole(role) || !standing)
    return `is a ${role}, and can only read packages. A server admin can change the role.`;
  const name = quote(standing.name);
  if (rule.subject === 'publisher') return `is not an admin of the publisher ${name}. Ask one of its admins.`;
  if (standing.pkg?.isDeletedByAdmin)
    return `cannot restore ${name}, since a server admin removed it. Ask a server admin.`;
  const publisher = standing.pkg?.publisherId;
  if (!publisher) return `is not an uploader of ${name}. Ask one of its uploaders to add you.`;
  const needed = rule.scope === Scope.PUBLISH ? 'a member' : 'an admin';
  return `is not ${needed} of the publisher ${quote(publisher)}, which owns ${name}. Ask one of its admins.`;
}

export const can = (principal: Principal, action: Action, standing: Standing | null = null): boolean =>
  decide(principal, action, standing) === null;

export function enforce(principal: Principal, action: Action, standing: Standing | null = null): void {
  const refusal = decide(principal, action, standing);
  if (refusal) throw refusal();
}
