import { useState, type ComponentProps, type ReactNode } from 'react';
import { useData } from '../api/hooks';
import { graphql } from '../generated';
import { Field } from './forms';
import { Badge } from './text';

const IsEmailUnverified = graphql(`
  query IsEmailUnverified($email: String!) {
    isEmailUnverified(email: $email)
  }
`);

export const isServiceAddress = (email?: string | null): boolean => !!email?.endsWith('@service.invalid');

/** Show this next to the user's name in every list of users. */
export const UserBadges = ({
  of,
}: {
  of: { email?: string | null; isEmailVerified?: boolean | null; isGuest?: boolean };
}): ReactNode => (
  <>
    {isServiceAddress(of.email) && <Badge>service account</Badge>}
    {of.isGuest && <Badge>guest</Badge>}
    {of.isEmailVerified === false && <Badge tone="warning">email not verified</Badge>}
  </>
);

/** A field that picks a person by email, and warns if the address may not be theirs. */
export function PersonField({ onChange, ...props }: ComponentProps<typeof Field>): ReactNode {
  const [email, setEmail] = useState('');
  return (
    <>
      <Field
        inputMode="email"
        {...props}
        onChange={(event) => {
          setEmail(event.target.value.trim());
          onChange?.(event);
        }}
      />
      {/@./.test(email) && <UnverifiedWarning email={email} />}
    </>
  );
}

function UnverifiedWarning({ email }: { email: string }): ReactNode {
  const isUnverified = useData(IsEmailUnverified, { email }, (result) => result.isEmailUnverified).data;
  return (
    isUnverified && (
      <p className="banner warning" role="alert">
        This email address is not verified. The user entered it at the sign-in provider, so the account may belong to
        someone other than the owner of the address.
      </p>
    )
  );
}
