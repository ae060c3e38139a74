import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { BASE_PATH, request } from '../api/request';
import { useSession } from '../api/session';
import { Field, Form, type Values } from '../components/forms';
import { Page } from '../components/page';
import { graphql } from '../generated';

const SignIn = graphql(`
  mutation SignIn($input: SignInInput!) {
    signIn(input: $input) {
      __typename
    }
  }
`);

export function SignInPage(): ReactNode {
  const [params] = useSearchParams();
  const { server } = useSession();
  const next = params.get('next') ?? '';

  async function signIn({ text }: Values): Promise<void> {
    await request(SignIn, { input: { email: text('email'), password: text('password') } });
    // The URL starts with this server's origin and a slash, so `next` cannot redirect to another host.
    location.assign(`${location.origin}${BASE_PATH}/${next.replace(/^\/+/, '')}`);
  }

  const form = (
    <Form submit="Sign in" action={signIn}>
      <Field label="Email" name="email" inputMode="email" autoComplete="username" required autoFocus />
      <Field label="Password" name="password" type="password" autoComplete="current-password" required />
    </Form>
  );

  return (
    <div className="narrow">
      <Page title="Sign in">
        {server?.offersSingleSignOn ? (
          <>
            <a className="button primary" href={`api/auth/oidc/start?next=${encodeURIComponent(next)}`}>
              Continue with single sign-on
            </a>
            <details>
              <summary>{server.allowsPasswordSignIn ? 'Use a password' : "Use the owner's password"}</summary>
              {form}
            </details>
          </>
        ) : (
          form
        )}
        <p className="muted">No account, or cannot sign in? Ask an admin of this registry.</p>
      </Page>
    </div>
  );
}
