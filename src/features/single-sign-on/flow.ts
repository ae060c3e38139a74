import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { codeOf, forbidden, invalidInput, messageOf } from '../../base/errors';
import { sha256 } from '../../base/text';
import { MINUTE } from '../../base/units';
import { credentialOf, signedIn } from '../../core/auth/principal';
import { type UserRow } from '../../core/db/entities/accounts';
import type { Context } from '../../core/schema/context';
import { getUser } from '../accounts/lookup';
import { isOwnPassword } from '../accounts/passwords';
import { signInPerson } from './accounts';
import { authorizationUrl, fetchPerson, newChecks, settingsOf } from './provider';

// The state between the start of a sign-in and its callback is kept in a cookie, so that the two requests can reach
// different nodes.

const FLOW_LIFETIME = 15 * MINUTE;
/** For this long after a sign-in, linking needs no password. */
const FRESH_SESSION = 5 * MINUTE;
const MAX_NEXT_LENGTH = 2000;

const flowShape = z.object({
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  next: z.string(),
  link: z.object({ proof: z.string(), expiresAt: z.number() }).optional(),
});

const callbackUrl = ({ baseUrl }: Context): string => `${baseUrl}/api/auth/oidc/callback`;

/** Each sign-in has its own cookie, so that sign-ins in several tabs do not overwrite each other. */
const cookieName = (state: string): string => `pubgate_sign_in_${sha256(state).slice(0, 8)}`;

/**
 * Proves that this server allowed this session to link an account. The user can edit the cookie that carries the proof,
 * so the proof is signed with a secret that only the server has.
 */
const linkProof = ({ config, principal }: Context, state: string, expiresAt: number): string =>
  createHmac('sha256', settingsOf(config).clientSecret)
    .update(JSON.stringify(['link', credentialOf(principal)?.secretHash, state, expiresAt]))
    .digest('base64url');

/** A link gives permanent access to the account, so a stolen session cookie must not be enough to create one. */
async function enforceMayLink(context: Context, password: string | null): Promise<void> {
  const session = credentialOf(context.principal);
  if (session?.kind !== 'session') throw forbidden('Only a browser that is signed in can link its account.');
  if (password) {
    const user = await getUser(context.db.reader, signedIn(context.principal).user.id);
    if (!(await isOwnPassword(context, user, password, context.client.address)))
      throw invalidInput('"password" is wrong. A server admin can reset it.');
  } else if (Date.now() - session.createdAt.getTime() > FRESH_SESSION) {
    throw forbidden(
      `To link your account, give your password, or sign in again and link within ${FRESH_SESSION / MINUTE} minutes.`,
    );
  }
}

/** Always returns a URL on this server, so that `next` cannot be used for an open redirect. */
function pageUrl({ baseUrl }: Context, next: string): string {
  const url = URL.parse(`${baseUrl}/${next.replace(/^[/\\]+/, '')}`)?.href;
  return url?.startsWith(new URL(`${baseUrl}/`).href) ? url : `${baseUrl}/`;
}

/** Returns the provider's URL to redirect the browser to. */
export async function beginSignIn(
  context: Context,
  next: string,
  linking: { password: string | null } | null,
): Promise<string> {
  if (linking) await enforceMayLink(context, linking.password);
  const checks = newChecks();
  const expiresAt = Date.now() + FLOW_LIFETIME;
  const link = linking ? { proof: linkProof(context, checks.state, expiresAt), expiresAt } : undefined;
  const url = await authorizationUrl(context, callbackUrl(context), checks);
  const flow = JSON.stringify({
    ...checks,
    link,
    next: Buffer.byteLength(JSON.stringify(next)) > MAX_NEXT_LENGTH ? '' : next,
  });
  context.client.setCookie(cookieName(checks.state), {
    secret: Buffer.from(flow).toString('base64url'),
    expiresAt: new Date(expiresAt),
  });
  return url;
}

function takeFlow({ client }: Context, state: string): z.output<typeof flowShape> {
  const cookie = client.readCookie(cookieName(state)) ?? '';
  client.setCookie(cookieName(state), null);
  try {
    return flowShape.parse(JSON.parse(Buffer.from(cookie, 'base64url').toString()));
  } catch {
    throw invalidInput(
      `This sign-in was not started in this browser, or was started over ${FLOW_LIFETIME / MINUTE} minutes ago. Try again from the start.`,
    );
  }
}

/** Starts a session, and returns the page to go to. */
export async function finishSignIn(context: Context, query: string): Promise<{ user: UserRow; url: string }> {
  settingsOf(context.config);
  const callback = Object.assign(new URL(callbackUrl(context)), { search: query });
  const flow = takeFlow(context, callback.searchParams.get('state') ?? '');
  const { link } = flow;
  if (
    link &&
    (link.expiresAt < Date.now() || sha256(link.proof) !== sha256(linkProof(context, flow.state, link.expiresAt)))
  )
    throw forbidden('The session that was to be linked has ended. Sign in, and link it again.');

  try {
    const person = await fetchPerson(context, callback, flow);
    const { user, ...session } = await signInPerson(context, person, link !== undefined, context.client.address);
    context.client.setSession(session);
    return { user, url: pageUrl(context, flow.next) };
  } catch (error) {
    if (codeOf(error) === 'InsufficientPermissions')
      context.log.warn({ reason: messageOf(error) }, 'refused a single sign-on');
    throw error;
  }
}
