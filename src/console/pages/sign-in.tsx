import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { BASE_PATH, request } from '../api/request';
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

  async function signIn({ text }: Values): Promise<void> {
    await request(SignIn, { input: { email: text('email'), password: text('password') } });
    // Behind our own origin and a slash, no value of `next` can lead to another host.
    location.assign(`${location.origin}${BASE_PATH}/${params.get('next')?.replace(/^\/+/, '') ?? ''}`);
  }

  return (
    <div className="narrow">
      <Page title="Sign in">
        <Form submit="Sign in" action={signIn}>
          <Field label="Email" name="email" inputMode="email" autoComplete="username" required autoFocus />
          <Field label="Password" name="password" type="password" autoComplete="current-password" required />
        </Form>
        <p className="muted">No account, or forgot your password? Ask an admin of this registry.</p>
      </Page>
    </div>
  );
}
