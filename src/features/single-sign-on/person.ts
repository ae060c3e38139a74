import { unique } from '../../base/collections';
import type { OidcSettings } from '../../base/config';
import { isRecord, normalizeEmail } from '../../base/text';

type Claims = Record<string, unknown>;

/** The provider's claims about a person, normalised across providers. */
export interface Person {
  subject: string;
  email: string | null;
  isEmailVerified: boolean;
  /** The domain that the provider has verified. */
  domain: string | null;
  name: string | null;
  /** Null if the person has too many groups for the provider to list, or the provider refuses the userinfo request. */
  groups: string[] | null;
}

const GOOGLE = 'https://accounts.google.com';

const textOf = (value: unknown): string | null => (typeof value === 'string' && value.trim() !== '' ? value : null);
const isTrue = (value: unknown): boolean => [true, 1, 'true', 'True', '1'].includes(value as string);

/**
 * Lower-casing turns some non-ASCII characters into ASCII, such as the Kelvin sign into "k". That could turn one
 * person's address into another person's.
 */
const isSafeToLowerCase = (email: string): boolean =>
  normalizeEmail(email) === email.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** Keycloak writes a group as a path. */
export const normalizeGroup = (group: string): string => group.trim().replace(/^\//, '');

export function personOf(
  { issuer, groupsClaim, trustsEmail }: OidcSettings,
  idToken: Claims & { sub: string },
  userInfoOrRefusal: Claims | 'refused' = {},
): Person {
  const userInfo = userInfoOrRefusal === 'refused' ? {} : userInfoOrRefusal;
  // An address is verified only if the same document (ID token or userinfo) says so. Entra uses the claim `xms_edov`.
  const addresses = [idToken, userInfo].flatMap((claims) => {
    const email = textOf(claims.email);
    return email
      ? [
          {
            email: normalizeEmail(email),
            isVerified: (trustsEmail || isTrue(claims.email_verified ?? claims.xms_edov)) && isSafeToLowerCase(email),
          },
        ]
      : [];
  });
  const { email = null, isVerified = false } = addresses.find((each) => each.isVerified) ?? addresses[0] ?? {};
  let domain = isVerified ? (email?.split('@').at(-1) ?? null) : null;
  let isEmailVerified = isVerified;
  if (issuer.replace(/\/$/, '') === GOOGLE && domain !== 'gmail.com') {
    // A former employee can keep a private Google account under a company address. Only the `hd` claim shows that the
    // company manages the account.
    domain = isVerified ? (textOf(idToken.hd)?.toLowerCase() ?? null) : null;
    isEmailVerified = domain !== null;
  }
  return {
    subject: idToken.sub,
    email,
    isEmailVerified,
    domain,
    name: textOf(idToken.name) ?? textOf(userInfo.name),
    groups: groupsOf(groupsClaim, [idToken, userInfo], userInfoOrRefusal === 'refused'),
  };
}

/** Reads both the ID token and userinfo, because GitLab lists inherited groups only in userinfo. */
function groupsOf(claim: string, documents: Claims[], isIncomplete: boolean): string[] | null {
  const lists = documents.map(
    (claims) =>
      claims[claim] ?? claim.split('.').reduce<unknown>((value, key) => Reflect.get(Object(value), key), claims),
  );
  const isOverage = documents.some(
    ({ _claim_names: elsewhere, hasgroups }) => claim in Object(elsewhere) || isTrue(hasgroups),
  );
  if ((isOverage || isIncomplete) && lists.every((list) => list === undefined)) return null;
  return unique(
    lists
      // Zitadel sends an object whose keys are the groups.
      .flatMap((list) => (isRecord(list) ? Object.keys(list).filter((group) => list[group]) : list))
      .filter((group) => typeof group === 'string')
      .map(normalizeGroup),
  );
}

export function isAdmitted({ allowedDomains, allowedGroups }: OidcSettings, { domain, groups }: Person): boolean {
  return (
    allowedDomains.includes(domain ?? '') || allowedGroups.some((group) => groups?.includes(normalizeGroup(group)))
  );
}
