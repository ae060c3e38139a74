import { randomUUID } from 'node:crypto';

export const clientSettings = ({ url }) => ({
  PUBGATE_OIDC_ISSUER: url,
  PUBGATE_OIDC_CLIENT_ID: 'pubgate',
  PUBGATE_OIDC_CLIENT_SECRET: 'the client secret',
});

export const cookiesOf = ({ headers }) =>
  headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .filter((pair) => !pair.endsWith('='));

/** Plays the browser and the provider's own pages, from `begun`, the answer to the first half. */
export async function comeBack(
  app,
  issuer,
  begun,
  claims,
  { userInfo, key, cookies = cookiesOf(begun), headers } = {},
) {
  const sent = new URL(begun.headers.get('location') ?? begun.body.data.beginSingleSignOn.url).searchParams;
  const code = randomUUID();
  const idToken = { aud: 'pubgate', nonce: sent.get('nonce'), ...claims };
  issuer.codes.set(code, { idToken, key, userInfo: { sub: claims.sub, ...userInfo } });
  const answer = await app.anonymous.get(`/api/auth/oidc/callback?code=${code}&state=${sent.get('state')}`, {
    cookie: cookies.join('; '),
    ...headers,
  });
  return { ...answer, session: app.anonymous.with({ cookie: cookiesOf(answer)[0] }) };
}

export const beginLink = (session, password?) =>
  session.post('/graphql', {
    query: `mutation { beginSingleSignOn(input: { linkToViewer: true ${password ? `password: "${password}"` : ''} }) { url } }`,
  });

/** Links the account with these claims to the user of a session. */
export async function linkAs(app, issuer, session, claims, password?) {
  const begun = await beginLink(session, password);
  return comeBack(app, issuer, begun, claims, { cookies: [...cookiesOf(begun), session.cookie] });
}

export const signInAs = async (app, issuer, claims, { next = '', ...options } = {}) =>
  comeBack(
    app,
    issuer,
    await app.anonymous.get(`/api/auth/oidc/start?next=${encodeURIComponent(next)}`),
    claims,
    options,
  );
