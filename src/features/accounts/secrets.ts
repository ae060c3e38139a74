import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { MIN_PASSWORD_LENGTH } from '../../base/config';
import { invalidInput, RateLimitError } from '../../base/errors';
import { Semaphore } from '../../base/semaphore';
import { SECOND } from '../../base/units';
import { userOf } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';

/** OWASP recommends several equally strong scrypt settings. This one needs only 16 MiB of memory. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

/**
 * Longer passwords skip Unicode normalisation, which can take quadratic time. Nobody types such a password by hand, so
 * it always arrives in the same form.
 */
const MAX_NORMALIZED_LENGTH = 1024;

/**
 * Hashes one password at a time, because each hash occupies a core and one of the four threads that also read files.
 */
export const createHashingLimit = (): Semaphore =>
  new Semaphore({
    permits: 1,
    limit: 128,
    limitPerOwner: 32,
    refusal: (limit, isOwn) =>
      new RateLimitError(
        `${limit} ${isOwn ? 'sign-ins or new passwords from you are in progress' : 'passwords are waiting to be checked'}. Try again shortly.`,
        5 * SECOND,
      ),
  });

/** The prefix lets secret scanners find a leaked token. `dart pub` accepts all base64url characters in a token. */
export const generateSecret = (): string => `pubgate_${randomBytes(32).toString('base64url')}`;

export const generatePassword = (): string => randomBytes(15).toString('base64url');

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  const text = password.length > MAX_NORMALIZED_LENGTH ? password : password.normalize('NFKC');
  return new Promise((resolve, reject) => {
    scrypt(text, salt, 32, cost, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword({ local, principal }: Caller, password: string): Promise<string> {
  if (password.length < MIN_PASSWORD_LENGTH) {
    throw invalidInput(`A password must have at least ${MIN_PASSWORD_LENGTH} characters.`);
  }
  const salt = randomBytes(16).toString('base64url');
  const key = await local(createHashingLimit).run(userOf(principal)?.id ?? 'new passwords', () =>
    derive(password, salt, COST),
  );
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
}

/**
 * Takes the same time when there is no hash, so that timing does not reveal which accounts exist. Call it through
 * `limitAttempts`.
 */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', key] = hash?.split('$') ?? [];
  const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
