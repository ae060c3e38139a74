import {
  createRemoteJWKSet,
  customFetch,
  decodeJwt,
  errors,
  jwtVerify,
  type JWTPayload,
  type JWTVerifyGetKey,
} from 'jose';
import { z } from 'zod';
import { AppError, messageOf, quote, unauthenticated, unavailable } from '../../base/errors';
import { Memo } from '../../base/memo';
import { HOUR, SECOND } from '../../base/units';
import { CiProvider } from '../../core/db/entities/packages';
import { fetchSecurely, reasonOf } from '../../core/outbound';
import type { Registry } from '../../core/registry';

const TIMEOUT = 10 * SECOND;
/** An unknown key id makes the server fetch the keys again, but at most once in this time. */
const KEY_REFRESH_COOLDOWN = 5 * SECOND;
const LEEWAY_SECONDS = 60;

const FAILURE_TTL = 2 * SECOND;

/** Caches the signing keys of the two issuers, GitHub and GitLab. */
const createKeySets = (): Memo<JWTVerifyGetKey> => new Memo({ maxSize: 2, ttl: HOUR, failureTtl: FAILURE_TTL });

async function discoverKeys(registry: Registry, issuer: string): Promise<JWTVerifyGetKey> {
  async function fetchJson(url: string): Promise<unknown> {
    try {
      const response = await fetchSecurely(registry, url, { signal: AbortSignal.timeout(TIMEOUT) });
      if (response.status === 200) return await response.json();
      await response.body?.cancel();
      throw new Error(`it answered ${response.status}`);
    } catch (error) {
      throw unavailable(`The keys of ${issuer} cannot be fetched (${reasonOf(error)}). Try again shortly.`);
    }
  }
  const { data } = z
    .object({ issuer: z.literal(issuer), jwks_uri: z.url() })
    .safeParse(await fetchJson(`${issuer}/.well-known/openid-configuration`));
  if (!data)
    throw unavailable(
      `${issuer} does not describe itself as that issuer. Its operator must check this server's setting.`,
    );

  // jose's cooldown applies only after a success. Without this cache, every token would cause a request to an issuer
  // that is down.
  const fetched = new Memo({ maxSize: 1, ttl: 1, failureTtl: FAILURE_TTL });
  return createRemoteJWKSet(new URL(data.jwks_uri), {
    cooldownDuration: KEY_REFRESH_COOLDOWN,
    [customFetch]: async () => Response.json(await fetched.get('', () => fetchJson(data.jwks_uri))),
  });
}

export const looksLikeJwt = (token: string): boolean => /^eyJ[\w-]+\.[\w-]+\.[\w-]*$/.test(token);

/** Verifies that a configured issuer signed the token for this audience, and returns its claims. */
export async function verifyCiToken(
  registry: Registry,
  audience: string,
  token: string,
): Promise<{ provider: CiProvider; issuer: string; claims: JWTPayload }> {
  try {
    const { iss: issuer } = decodeJwt(token);
    const provider = Object.values(CiProvider).find((each) => issuer && registry.config.ciIssuers[each] === issuer);
    if (!provider || !issuer)
      throw unauthenticated(
        `This server does not trust the issuer ${quote(String(issuer))}. Its operator can set PUBGATE_GITHUB_ISSUER or PUBGATE_GITLAB_ISSUER.`,
      );
    const keys = await registry.local(createKeySets).get(issuer, () => discoverKeys(registry, issuer));
    const { payload } = await jwtVerify(token, keys, {
      issuer,
      audience: [audience, `${audience}/`],
      algorithms: ['RS256'],
      requiredClaims: ['exp'],
      clockTolerance: LEEWAY_SECONDS,
    });
    // A token that also names pub.dev as its audience may have been sent there, and pub.dev could replay it here.
    if ([payload.aud].flat().includes('https://pub.dev')) throw wrongAudience(audience);
    return { provider, issuer, claims: payload };
  } catch (error) {
    throw error instanceof AppError ? error : refusalFor(error, audience);
  }
}

const wrongAudience = (audience: string): AppError =>
  unauthenticated(`The "aud" of this CI token is not this server. Ask for a token with the audience ${audience}`);

function refusalFor(error: unknown, audience: string): AppError {
  if (error instanceof errors.JWKSInvalid)
    return unavailable('The issuer of this CI token sent something other than its keys. Try again shortly.');
  if (error instanceof errors.JWTExpired)
    return unauthenticated(
      "This CI token has expired. GitHub's tokens last five minutes, so fetch the token just before publishing.",
    );
  if (error instanceof errors.JWTClaimValidationFailed && error.claim === 'aud') return wrongAudience(audience);
  return unauthenticated(
    `This CI token is not valid: ${messageOf(error)}. It must be signed by its issuer, with RS256.`,
  );
}
