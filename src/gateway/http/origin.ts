import { forbidden } from '../../base/errors';
import type { Context } from '../../core/schema/context';

/** Guards a write: a browser adds the cookie by itself, whichever page asks. A sign-in from another page is refused too. */
export function checkOrigin({ principal, client, baseUrl }: Context): void {
  const credential = principal.kind === 'user' ? principal.credential.kind : null;
  if (credential === 'session' ? client.origin !== 'own' : credential === null && client.origin === 'foreign') {
    throw forbidden(
      `A sign-in or a write with the cookie needs the header "Origin: ${new URL(baseUrl).origin}", or one in PUBGATE_CORS_ORIGINS. Scripts should use a token.`,
    );
  }
}
