import * as oidc from 'openid-client';
import { unique } from '../../base/collections';
import type { Config, OidcSettings } from '../../base/config';
import { AppError, codeOf, forbidden, notFound, quote, unavailable } from '../../base/errors';
import { Memo } from '../../base/memo';
import { isRecord } from '../../base/text';
import { HOUR, SECOND } from '../../base/units';
import { fetchSecurely, reasonOf } from '../../core/outbound';
import type { Registry } from '../../core/registry';
import { isAdmitted, personOf, type Person } from './person';

const TIMEOUT_SECONDS = 10;

/** The random values that tie the provider's callback to the browser that started the sign-in. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export function settingsOf({ oidc: settings }: Config): OidcSettings {
  if (settings) return settings;
  throw notFound('This server has no single sign-on. Its operator can set PUBGATE_OIDC_ISSUER.');
}

interface Provider {
  client: oidc.Configuration;
  /** Whether the client secret goes in the request's body. Otherwise it goes in a Basic header. */
  postsSecret: boolean;
}

const createMemo = (): Memo<Provider> => new Memo({ maxSize: 1, ttl: HOUR, failureTtl: 2 * SECOND });

/** Discovery runs on first use, so that the server can start while the provider is down. */
const providerOf = (registry: Registry): Promise<Provider> =>
  registry.local(createMemo).get('', () => discover(registry));

async function discover(registry: Registry): Promise<Provider> {
  const { issuer, clientId, clientSecret } = settingsOf(registry.config);
  const method = { postsSecret: false };
  const authenticate: oidc.ClientAuth = (...request) =>
    (method.postsSecret ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(clientSecret)(...request);
  try {
    const client = await oidc.discovery(new URL(issuer), clientId, { [oidc.clockTolerance]: 60 }, authenticate, {
      timeout: TIMEOUT_SECONDS,
      [oidc.customFetch]: (url, options) => fetchSecurely(registry, url, options as RequestInit),
      execute: [oidc.enableNonRepudiationChecks, ...(issuer.startsWith('http:') ? [oidc.allowInsecureRequests] : [])],
    });
    method.postsSecret = !!client
      .serverMetadata()
      .token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return Object.assign(method, { client });
  } catch (error) {
    throw unavailable(
      `The sign-in provider ${issuer} cannot be used: ${await explain(error)}. Try again. If it still fails, ask the operator to check PUBGATE_OIDC_ISSUER.`,
    );
  }
}

export const newChecks = (): Checks => ({
  state: oidc.randomState(),
  nonce: oidc.randomNonce(),
  verifier: oidc.randomPKCECodeVerifier(),
});

function scopesFor({ scopes, groupsClaim }: OidcSettings, client: oidc.Configuration): string[] {
  // Some providers give groups only for a scope of that name, and others refuse a scope that they do not know.
  const groupScopes = ['groups', groupsClaim].filter((scope) =>
    client.serverMetadata().scopes_supported?.includes(scope),
  );
  return unique(['openid', ...(scopes ?? ['email', 'profile', ...groupScopes])]);
}

export async function authorizationUrl(
  registry: Registry,
  callbackUrl: string,
  { state, nonce, verifier }: Checks,
): Promise<string> {
  const { client } = await providerOf(registry);
  return oidc.buildAuthorizationUrl(client, {
    redirect_uri: callbackUrl,
    scope: scopesFor(settingsOf(registry.config), client).join(' '),
    state,
    nonce,
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
  }).href;
}

const isClientRefused = (error: unknown): boolean =>
  error instanceof oidc.WWWAuthenticateChallengeError ||
  (error instanceof oidc.ResponseBodyError && ['invalid_client', 'unauthorized_client'].includes(error.error));

/**
 * A provider can offer both ways to send the client secret while this client is registered for only one.
 * So after a refusal Pubgate tries the other way, and keeps it. A refused request does not use up the code.
 */
async function redeemCode(
  provider: Provider,
  callback: URL,
  checks: Checks,
): ReturnType<typeof oidc.authorizationCodeGrant> {
  const redeem = (): ReturnType<typeof oidc.authorizationCodeGrant> =>
    oidc.authorizationCodeGrant(provider.client, callback, {
      expectedState: checks.state,
      expectedNonce: checks.nonce,
      pkceCodeVerifier: checks.verifier,
    });
  const { postsSecret } = provider;
  try {
    return await redeem();
  } catch (error) {
    if (!isClientRefused(error)) throw error;
    provider.postsSecret = !postsSecret;
    return redeem();
  }
}

async function fetchUserInfo(
  client: oidc.Configuration,
  accessToken: string,
  idToken: oidc.IDToken,
): Promise<oidc.UserInfoResponse | 'refused' | undefined> {
  if (!client.serverMetadata().userinfo_endpoint) return undefined;
  try {
    return await oidc.fetchUserInfo(client, accessToken, idToken.sub);
  } catch (error) {
    // AD FS always refuses this request. Any other failure ends the sign-in, because the user would otherwise seem to
    // have no groups.
    if ([400, 401, 403].includes(statusOf(error) ?? 0)) return 'refused';
    throw error;
  }
}

/** Exchanges the authorization code in the callback's URL for the provider's claims about this person. */
export async function fetchPerson(registry: Registry, callback: URL, checks: Checks): Promise<Person> {
  const settings = settingsOf(registry.config);
  const provider = await providerOf(registry);
  try {
    const tokens = await redeemCode(provider, callback, checks);
    const idToken = tokens.claims();
    if (!idToken) throw new Error('it sent no ID token');
    const userInfo = await fetchUserInfo(provider.client, tokens.access_token, idToken);

    const person = personOf(settings, idToken, userInfo);
    const lacksGroups = person.groups === null && settings.allowedGroups.length > 0 && !isAdmitted(settings, person);
    if (userInfo === 'refused' && (person.email === null || lacksGroups))
      throw unavailable(
        "The provider refused this server's userinfo request, and its ID token lacks a claim that is needed. The provider's admin must add the email and groups claims to the ID token.",
      );
    return person;
  } catch (error) {
    throw error instanceof AppError ? error : await failureFor(error, settings, provider.client);
  }
}

/** A retry cannot fix a configuration error, so the messages for those errors say what the operator must change. */
async function failureFor(error: unknown, settings: OidcSettings, client: oidc.Configuration): Promise<AppError> {
  const reason = await explain(error);
  if (isClientRefused(error))
    return unavailable(
      `The provider does not accept this server (${reason}). Its operator must check PUBGATE_OIDC_CLIENT_ID and PUBGATE_OIDC_CLIENT_SECRET.`,
    );
  if (reason.includes('invalid_scope'))
    return unavailable(
      `The provider refuses one of the scopes "${scopesFor(settings, client).join(' ')}" (${reason}). This server's operator must set PUBGATE_OIDC_SCOPES to the scopes that its client has.`,
    );
  const algorithm = algorithmOf(error);
  if (algorithm?.startsWith('HS'))
    return unavailable(
      `The provider signs its ID tokens with ${quote(algorithm)}, and Pubgate needs a public key such as RS256. This server's operator must select a signing key for this client at the provider. In Authentik, that is the provider's "Signing Key".`,
    );
  const isDown = error instanceof TypeError || /OAUTH_(TIMEOUT|RESPONSE_IS_NOT_CONFORM)/.test(codeOf(error));
  return (isDown ? unavailable : forbidden)(`The provider did not sign you in: ${reason}. Try again from the start.`);
}

function statusOf(error: unknown): number | undefined {
  const { status, cause } = error as { status?: number; cause?: { status?: number } };
  return status ?? cause?.status;
}

/** Finds the signing algorithm of a rejected ID token. The library nests it somewhere in the error's causes. */
function algorithmOf(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  const { alg, header, cause } = error as { alg?: unknown; header?: unknown; cause?: unknown };
  return typeof alg === 'string' ? alg : algorithmOf(header ?? cause);
}

/** Describes the error. Never include the whole `cause`, because it can contain tokens. */
async function explain(error: unknown): Promise<string> {
  if (error instanceof oidc.WWWAuthenticateChallengeError) {
    const body: unknown = await error.response.json().catch(() => null);
    return isRecord(body) && typeof body.error === 'string' ? quote(body.error) : `it answered ${error.status}`;
  }
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError)
    return quote([error.error, error.error_description].filter(Boolean).join(': '));
  const { cause } = error as { cause?: { status?: number; body?: { issuer?: unknown } } };
  if (typeof cause?.body?.issuer === 'string') return `it calls itself ${quote(cause.body.issuer)}`;
  return cause?.status ? `it answered ${cause.status}` : reasonOf(error);
}
