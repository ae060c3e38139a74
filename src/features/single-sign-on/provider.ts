import * as oidc from 'openid-client';
import { unique } from '../../base/collections';
import type { Config, OidcSettings } from '../../base/config';
import { codeOf, forbidden, notFound, quote, unavailable } from '../../base/errors';
import { fetchSecurely, reasonOf } from '../../base/outbound';
import { perConfig } from '../../base/per-config';
import { remembered } from '../../base/remembered';
import { isRecord } from '../../base/text';
import { HOUR } from '../../base/units';
import { personOf, type Person } from './person';

const TIME_LIMIT_SECONDS = 10;

/** What must come back with the browser that was sent away. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export function settingsOf({ oidc: settings }: Config): OidcSettings {
  if (settings) return settings;
  throw notFound('This server has no single sign-on. Its operator can set PUBGATE_OIDC_ISSUER.');
}

const discoveryOf = perConfig((config) => remembered(() => discover(config), HOUR));

/** Found on first use, so that the server starts while the provider is down. */
const providerOf = (config: Config): Promise<oidc.Configuration> => discoveryOf(config)();

async function discover(config: Config): Promise<oidc.Configuration> {
  const { issuer, clientId, clientSecret } = settingsOf(config);
  const authenticate: oidc.ClientAuth = (server, ...rest) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (takesPost ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(clientSecret)(server, ...rest);
  };
  try {
    return await oidc.discovery(new URL(issuer), clientId, { [oidc.clockTolerance]: 60 }, authenticate, {
      timeout: TIME_LIMIT_SECONDS,
      [oidc.customFetch]: (url, options) => fetchSecurely(config, url, options as RequestInit),
      execute: [oidc.enableNonRepudiationChecks, ...(issuer.startsWith('http:') ? [oidc.allowInsecureRequests] : [])],
    });
  } catch (error) {
    throw unavailable(
      `The sign-in provider ${issuer} cannot be used: ${await explain(error)}. Try again, then have PUBGATE_OIDC_ISSUER checked.`,
    );
  }
}

export const newChecks = (): Checks => ({
  state: oidc.randomState(),
  nonce: oidc.randomNonce(),
  verifier: oidc.randomPKCECodeVerifier(),
});

export async function authorizationUrl(
  config: Config,
  callbackUrl: string,
  { state, nonce, verifier }: Checks,
): Promise<string> {
  const provider = await providerOf(config);
  // Some providers give groups only for a scope of that name, and others refuse one that they do not know.
  const groupScopes = unique(['groups', settingsOf(config).groupsClaim]).filter((scope) =>
    provider.serverMetadata().scopes_supported?.includes(scope),
  );
  return oidc.buildAuthorizationUrl(provider, {
    redirect_uri: callbackUrl,
    scope: ['openid', 'email', 'profile', ...groupScopes].join(' '),
    state,
    nonce,
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
  }).href;
}

/** Trades the code in the callback's URL for what the provider knows of this person. */
export async function fetchPerson(config: Config, callback: URL, { state, nonce, verifier }: Checks): Promise<Person> {
  const provider = await providerOf(config);
  try {
    const tokens = await oidc.authorizationCodeGrant(provider, callback, {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const idToken = tokens.claims();
    if (!idToken) throw new Error('it sent no ID token');
    // If this fails the sign-in does, since missing groups would pass for none.
    const userInfo = provider.serverMetadata().userinfo_endpoint
      ? await oidc.fetchUserInfo(provider, tokens.access_token, idToken.sub)
      : undefined;
    return personOf(settingsOf(config), idToken, userInfo);
  } catch (error) {
    const reason = await explain(error);
    if (reason.includes('invalid_client'))
      throw unavailable(
        `The provider does not accept this server (${reason}). Its operator must check PUBGATE_OIDC_CLIENT_ID and PUBGATE_OIDC_CLIENT_SECRET.`,
      );
    const isDown = error instanceof TypeError || /OAUTH_(TIMEOUT|RESPONSE_IS_NOT_CONFORM)/.test(codeOf(error));
    throw (isDown ? unavailable : forbidden)(`The provider did not sign you in: ${reason}. Try again from the start.`);
  }
}

/** Never the error's `cause` as a whole, which can hold tokens. */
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
