import { z } from 'zod';
import { codeOf, forbidden, invalidInput, messageOf } from '../../base/errors';
import { sha256 } from '../../base/text';
import { fromNow, MINUTE } from '../../base/units';
import { signedIn } from '../../core/auth/principal';
import { UserRow } from '../../core/db/entities/accounts';
import type { Context } from '../../core/schema/context';
import { signInPerson } from './accounts';
import { authorizationUrl, fetchPerson, newChecks, settingsOf } from './provider';

// What is needed between the two halves of a sign-in travels in a cookie, so that they may reach different nodes.

const FLOW_LIFETIME = 15 * MINUTE;
const MAX_NEXT_LENGTH = 2000;

const flowShape = z.object({
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  next: z.string(),
  link: z.string().optional(),
});

const callbackUrl = ({ baseUrl }: Context): string => `${baseUrl}/api/auth/oidc/callback`;

/** One for each sign-in under way, as in several tabs. */
const cookieName = (state: string): string => `pubgate_sign_in_${sha256(state).slice(0, 8)}`;

/** Only this session could have made it, so a cookie that someone has planted links nothing. */
const linkProof = ({ principal }: Context, state: string): string | undefined =>
  principal.kind === 'user' && principal.credential.kind === 'session'
    ? sha256(`${principal.credential.secretHash} ${state}`)
    : undefined;

/** A page of this server, whatever `next` says. */
function pageUrl({ baseUrl }: Context, next: string): string {
  const url = URL.parse(`${baseUrl}/${next.replace(/^[/\\]+/, '')}`)?.href;
  return url?.startsWith(new URL(`${baseUrl}/`).href) ? url : `${baseUrl}/`;
}

/** Returns the provider's URL for this browser. */
export async function beginSignIn(context: Context, next: string, isLinking: boolean): Promise<string> {
  const checks = newChecks();
  const link = isLinking ? linkProof(context, checks.state) : undefined;
  if (isLinking && !link) throw forbidden('Only a browser that is signed in can link its account.');
  const url = await authorizationUrl(context.config, callbackUrl(context), checks);
  const flow = JSON.stringify({
    ...checks,
    link,
    next: Buffer.byteLength(JSON.stringify(next)) > MAX_NEXT_LENGTH ? '' : next,
  });
  context.client.setCookie(cookieName(checks.state), {
    secret: Buffer.from(flow).toString('base64url'),
    expiresAt: fromNow(FLOW_LIFETIME),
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
      `This sign-in was not begun in this browser, or over ${FLOW_LIFETIME / MINUTE} minutes ago. Try again from the start.`,
    );
  }
}

/** Starts a session, and returns the page to go to. */
export async function finishSignIn(context: Context, query: string): Promise<{ user: UserRow; url: string }> {
  settingsOf(context.config);
  const callback = Object.assign(new URL(callbackUrl(context)), { search: query });
  const flow = takeFlow(context, callback.searchParams.get('state') ?? '');
  if (flow.link && flow.link !== linkProof(context, flow.state))
    throw forbidden('The session that was to be linked has ended. Sign in, and link it again.');

  try {
    const person = await fetchPerson(context.config, callback, flow);
    const { user, ...session } = await signInPerson(
      context,
      person,
      flow.link ? signedIn(context.principal).user.id : null,
      context.client.address,
    );
    context.client.setSession(session);
    return { user, url: pageUrl(context, flow.next) };
  } catch (error) {
    if (codeOf(error) === 'InsufficientPermissions')
      context.log.warn({ reason: messageOf(error) }, 'refused a single sign-on');
    throw error;
  }
}
