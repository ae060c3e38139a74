import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { SignJWT } from 'jose';
import { listen } from './proxy';

export const newKey = () => ({ kid: randomUUID(), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) });

/** An OIDC issuer on loopback that says whatever a test wants. `answers` replaces what a path answers. */
export async function startIssuer() {
  const issuer = { key: newKey(), requests: [], answers: new Map(), codes: new Map() };
  const json = (response, body, status = 200, headers = {}) =>
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));

  issuer.sign = (claims, { key = issuer.key, header = {} } = {}) => {
    const now = Math.floor(Date.now() / 1000);
    return new SignJWT({ iss: issuer.url, iat: now, exp: now + 300, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: key.kid, ...header })
      .sign(key.privateKey);
  };

  const paths = {
    '/.well-known/openid-configuration': () => ({
      issuer: issuer.url,
      ...Object.fromEntries(
        ['authorization', 'token', 'userinfo'].map((name) => [`${name}_endpoint`, `${issuer.url}/${name}`]),
      ),
      jwks_uri: `${issuer.url}/keys`,
    }),
    '/keys': () => ({ keys: [{ ...issuer.key.publicKey.export({ format: 'jwk' }), kid: issuer.key.kid }] }),
    '/token': async (request) => {
      const code = new URLSearchParams(await text(request)).get('code');
      const { idToken, key } = issuer.codes.get(code);
      return {
        token_type: 'bearer',
        access_token: code,
        id_token: await issuer.sign(idToken, { key, header: key?.header }),
      };
    },
    '/userinfo': ({ headers }) => issuer.codes.get(headers.authorization.split(' ')[1]).userInfo,
  };
  const server = await listen(async (request, response) => {
    issuer.requests.push(request.url);
    const replaced = issuer.answers.get(request.url);
    const answer = typeof replaced === 'function' ? replaced(request) : replaced;
    if (answer) json(response, ...answer);
    else json(response, await paths[request.url](request));
  });
  return Object.assign(issuer, server);
}
