import { forbidden } from '../../base/errors';
import type { Context } from '../../core/schema/context';

/**
 * Protects writes from cross-site request forgery: a browser sends the session cookie no matter which page makes the
 * request. A sign-in from another site's page is also refused.
 */
export function checkOrigin({ principal, client, baseUrl }: Context): void {
  const credential = principal.kind === 'user' ? principal.credential.kind : null;
  if (credential === 'session' ? client.origin !== 'own' : credential === null && client.origin === 'foreign') {
    throw forbidden(
      `A sign-in or a write with the session cookie needs the header "Origin: ${new URL(baseUrl).origin}", or an origin listed in PUBGATE_CORS_ORIGINS. In a browser, open the registry at ${baseUrl}. A script should use a token.`,
    );
  }
}
