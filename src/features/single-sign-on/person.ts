import { unique } from '../../base/collections';
import type { OidcSettings } from '../../base/config';
import { isRecord, normalizeEmail } from '../../base/text';

type Claims = Record<string, unknown>;

/** What the provider says of someone, with each provider's habits evened out. */
export interface Person {
  subject: string;
  email: string | null;
  isEmailVerified: boolean;
  /** The domain that the provider vouches for. */
  domain: string | null;
  name: string | null;
  /** Null if the provider has too many to list, or refuses the request that would list them. */
  groups: string[] | null;
}

const GOOGLE = 'https://accounts.google.com';

const textOf = (value: unknown): string | null => (typeof value === 'string' && value.trim() !== '' ? value : null);
const isTrue = (value: unknown): boolean => [true, 1, 'true', 'True', '1'].includes(value as string);

/** Lower case makes a Kelvin sign a k, and so one address another. */
const keepsItsLetters = (email: string): boolean =>
  normalizeEmail(email) === email.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** Keycloak writes a group as a path. */
export const normalizeGroup = (group: string): string => group.trim().replace(/^\//, '');

export function personOf(
  { issuer, groupsClaim, trustsEmail }: OidcSettings,
  idToken: Claims & { sub: string },
  userInfoOrRefusal: Claims | 'refused' = {},
): Person {
  const userInfo = userInfoOrRefusal === 'refused' ? {} : userInfoOrRefusal;
  // An address counts as verified only by the word of the document that holds it. Entra's word is `xms_edov`.
  const addresses = [idToken, userInfo].flatMap((claims) => {
    const email = textOf(claims.email);
    return email
      ? [
          {
            email: normalizeEmail(email),
            isVerified: (trustsEmail || isTrue(claims.email_verified ?? claims.xms_edov)) && keepsItsLetters(email),
          },
        ]
      : [];
  });
  const { email = null, isVerified = false } = addresses.find((each) => each.isVerified) ?? addresses[0] ?? {};
  let [domain, isEmailVerified] = [isVerified ? (email?.split('@').at(-1) ?? null) : null, isVerified];
  if (issuer.replace(/\/$/, '') === GOOGLE && domain !== 'gmail.com') {
    // Anyone who once had a company's address can keep a private Google account under it. Only `hd` says that it is the company's.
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

/** GitLab has the inherited ones only in userinfo, so both documents count. */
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
