import { EMAIL_PATTERN } from '../../base/config';
import { conflict, invalidInput, quote } from '../../base/errors';
import { normalizeEmail } from '../../base/text';
import type { Reader } from '../../core/db/database';
import { UserRow } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { findRow, updateRow } from '../../core/db/queries';
import { type Change } from '../activity/change';

/** Every service account's address ends with this. The top-level domain `.invalid` can never receive mail. */
export const SERVICE_DOMAIN = '@service.invalid';

/** Whether a person may have this address. */
export const isEmailAddress = (email: string): boolean =>
  email.length <= 254 && EMAIL_PATTERN.test(email) && !email.endsWith(SERVICE_DOMAIN);

export function checkedEmail(text: string): string {
  const email = normalizeEmail(text);
  if (email.endsWith(SERVICE_DOMAIN))
    throw invalidInput(`"email" is ${quote(email)}, but that domain is reserved for service accounts.`);
  if (!isEmailAddress(email)) throw invalidInput(`"email" is ${quote(email)}, which is not an email address.`);
  return email;
}

/** Names a user in a log entry that grants a permission, with a warning if the address is not verified. */
export const emailWithMark = ({ email, isEmailVerified }: UserRow): string =>
  isEmailVerified ? email : `${email} (not verified)`;

/** Sets an email address that `source` has verified. Passing the user's current address marks it as verified. */
export async function setEmail(
  { tx, activities }: Change,
  user: UserRow,
  email: string,
  source: string,
): Promise<void> {
  if (email === user.email && user.isEmailVerified) return;
  if (email !== user.email && (await findRow(tx, UserRow, { email })))
    throw conflict(`${email} already has an account. Change the address of that account first.`);
  activities.push({
    kind: ActivityKind.USER_EMAIL_CHANGED,
    summary:
      email === user.email
        ? `The address ${email} was confirmed by ${source}`
        : `The address of ${emailWithMark(user)} was changed to ${email} by ${source}`,
  });
  await updateRow(tx, UserRow, user, { email, isEmailVerified: true });
  await tx.update(TrustedPublisherRow, { addedById: user.id }, { addedBy: email });
}

export const isEmailUnverified = async (db: Reader, email: string): Promise<boolean> =>
  (await findRow(db, UserRow, { email: normalizeEmail(email) }))?.isEmailVerified === false;
