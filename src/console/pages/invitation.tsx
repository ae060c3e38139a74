import { useSyncExternalStore, type ReactNode } from 'react';
import { useData } from '../api/hooks';
import { BASE_PATH, request } from '../api/request';
import { TokenCount } from '../api/session';
import { Field, Form, type Values } from '../components/forms';
import { NewPasswordFields, newPasswordOf } from '../components/new-password';
import { Page } from '../components/page';
import { Failure, Loading } from '../components/states';
import { graphql } from '../generated';

const InvitedEmail = graphql(`
  query InvitedEmail($secret: String!) {
    invitedEmail(secret: $secret)
  }
`);
const AcceptInvitation = graphql(`
  mutation AcceptInvitation($input: AcceptInvitationInput!) {
    acceptInvitation(input: $input) {
      __typename
    }
  }
`);

/** Invitation links differ only after the `#`, so the browser does not reload for a newer link in the same tab. */
function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function InvitationPage(): ReactNode {
  const secret = useSyncExternalStore(onHashChange, () => location.hash.slice(1));
  const { data: email, error, isPending } = useData(InvitedEmail, { secret }, (result) => result.invitedEmail);

  async function accept(values: Values): Promise<void> {
    await request(AcceptInvitation, { input: { secret, password: newPasswordOf(values) } });
    // Someone who only resets their password already has a token.
    const { viewerTokens } = await request(TokenCount);
    location.replace(`${BASE_PATH}/${viewerTokens.totalCount === 0 ? 'welcome' : ''}`);
    // Never resolves. Otherwise the page would reload its data before it is left, and report that the link is used up.
    await new Promise(() => undefined);
  }

  return (
    <div className="narrow">
      <Page title="Choose your password">
        {isPending && <Loading />}
        <Failure error={error} />
        {email && (
          <Form submit="Save and sign in" action={accept}>
            <Field label="Email" autoComplete="username" value={email} readOnly />
            <NewPasswordFields />
          </Form>
        )}
      </Page>
    </div>
  );
}
