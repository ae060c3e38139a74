import { loadConfig } from '../../../src/base/config';
import { isAdmitted, personOf } from '../../../src/features/single-sign-on/person';

// Google is known by its issuer, which no server here can have.
const google = {
  issuer: 'https://accounts.google.com',
  groupsClaim: 'groups',
  allowedDomains: ['acme.example'],
  allowedGroups: [],
};

test.each([
  ['a Workspace account', { email: 'a@acme.example', hd: 'acme.example' }, true, true],
  ["a private account under the company's address", { email: 'a@acme.example' }, false, false],
  ["another company's account", { email: 'a@acme.example', hd: 'other.example' }, true, false],
  ['a Gmail account', { email: 'a@gmail.com' }, true, false],
])('at Google, %s', (_, claims, isEmailVerified, admitted) => {
  const person = personOf(google, { sub: '1', email_verified: true, ...claims });
  expect([person.isEmailVerified, isAdmitted(google, person), person.groups]).toEqual([isEmailVerified, admitted, []]);
});

const client = { PUBGATE_OIDC_CLIENT_ID: 'a', PUBGATE_OIDC_CLIENT_SECRET: 'b' };

test.each([
  ...['common', 'organizations', 'consumers'].map((tenant) => [
    { ...client, PUBGATE_OIDC_ISSUER: `https://login.microsoftonline.com/${tenant}/v2.0` },
    /^PUBGATE_OIDC_ISSUER must name your own tenant/,
  ]),
  [{ ...client, PUBGATE_OIDC_ISSUER: 'http://id.example.com' }, /^PUBGATE_OIDC_ISSUER must be an https URL/],
  [
    { ...client, PUBGATE_OIDC_ISSUER: 'https://id.example.com/.well-known/openid-configuration' },
    /without \/.well-known/,
  ],
  [client, /^PUBGATE_OIDC_ISSUER must be set too/],
  [
    { PUBGATE_OIDC_ISSUER: 'https://id.example.com', PUBGATE_OIDC_CLIENT_ID: 'a' },
    /^PUBGATE_OIDC_CLIENT_SECRET must be set too/,
  ],
  [{ PUBGATE_OIDC_ALLOWED_DOMAINS: '*.example.com' }, /^PUBGATE_OIDC_ALLOWED_DOMAINS must be whole domains/],
])('%j stops the start', (env, message) => {
  expect(() => loadConfig(env)).toThrow(message);
});
