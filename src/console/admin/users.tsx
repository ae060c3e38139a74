import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { useHostedUrl, useSession } from '../api/session';
import { DialogButton, Field, Select, type Values } from '../components/forms';
import { Section } from '../components/page';
import { UserBadges } from '../components/people';
import { List } from '../components/states';
import { Badge, inWords, Snippet, Time } from '../components/text';
import { graphql } from '../generated';
import type { AllUsersQuery, NewLinkFragment, Role } from '../generated/graphql';
import { handOver, Leaving } from './leaving';
import { NewServiceAccount, SERVICE_ROLES } from './service-account';

const AllUsers = graphql(`
  query AllUsers($after: String) {
    users(after: $after) {
      nodes {
        id
        email
        displayName
        role
        isActive
        isRefused
        isEmailVerified
        isServiceAccount
        hasPassword
        singleSignOn {
          email
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const InviteUser = graphql(`
  mutation InviteUser($input: InviteUserInput!) {
    inviteUser(input: $input) {
      ...NewLink
    }
  }
`);
const CreatePasswordLink = graphql(`
  mutation CreatePasswordLink($input: UserInput!) {
    createPasswordLink(input: $input) {
      ...NewLink
    }
  }
`);
graphql(`
  fragment NewLink on InviteUserPayload {
    url
    expiresAt
    user {
      email
    }
  }
`);
export const UpdateUser = graphql(`
  mutation UpdateUser($input: UpdateUserInput!) {
    updateUser(input: $input) {
      __typename
    }
  }
`);
const DeleteUser = graphql(`
  mutation DeleteUser($input: UserInput!) {
    deleteUser(input: $input) {
      email
    }
  }
`);

const ROLES = { ...SERVICE_ROLES, ADMIN: 'Admin: can also administer the server' };

type ShowLink = (issued?: NewLinkFragment | null) => void;

export function Users(): ReactNode {
  const [issued, setIssued] = useState<NewLinkFragment | null>();
  const query = useList(AllUsers, {}, (result) => result.users);

  async function invite({ text }: Values): Promise<void> {
    const input = { email: text('email'), displayName: text('name'), role: text('role') as Role };
    setIssued((await request(InviteUser, { input })).inviteUser);
  }

  return (
    <Section
      title="Users"
      actions={
        <div className="buttons">
          <DialogButton label="Invite user" title="Invite user" submit="Invite" action={invite}>
            <Field label="Email" name="email" inputMode="email" required />
            <Field label="Display name" name="name" required />
            <Select label="Role" name="role" options={ROLES} defaultValue="MEMBER" />
          </DialogButton>
          <NewServiceAccount />
        </div>
      }
    >
      {issued && <NewLink key={issued.url} {...issued} />}
      <List query={query} empty="There are no users.">
        {(user) => <UserRow key={user.id} user={user} showLink={setIssued} />}
      </List>
    </Section>
  );
}

const reveal = (element: HTMLElement | null): void => {
  element?.scrollIntoView({ block: 'nearest' });
};

function NewLink({ url, expiresAt, user: { email } }: NewLinkFragment): ReactNode {
  const hostedUrl = useHostedUrl();
  return (
    <div className="banner good stacked" role="status" ref={reveal}>
      {url && expiresAt ? (
        <>
          <strong>Send this link to {email}. Pubgate does not email it, and will not show it again.</strong>
          <Snippet label="the link">{url}</Snippet>
          <span>
            The link lets the user choose a password. It works once, and expires on <Time value={expiresAt} />.
          </span>
        </>
      ) : (
        <>
          <strong>
            {email} can now use single sign-on. Send them this link, which signs them in and creates their token.
          </strong>
          <Snippet label="the link">{`${hostedUrl}/welcome`}</Snippet>
        </>
      )}
    </div>
  );
}

function UserRow({ user, showLink }: { user: AllUsersQuery['users']['nodes'][number]; showLink: ShowLink }): ReactNode {
  const { viewer, server } = useSession();
  const { id: userId, email, displayName, role, isActive, hasPassword, singleSignOn, isServiceAccount } = user;
  const roles = isServiceAccount
    ? SERVICE_ROLES
    : role === 'OWNER'
      ? { OWNER: 'Owner' }
      : { ...ROLES, ...(viewer?.role === 'OWNER' && { OWNER: 'Owner: transfers ownership, and makes you an admin' }) };
  async function update({ text, has }: Values): Promise<void> {
    // The server marks any address that it receives as verified. So an unchanged address is sent only if the admin
    // has ticked the confirmation box.
    const newEmail = text('email').trim().toLowerCase() !== email || has('confirm') ? text('email') : null;

    await request(UpdateUser, {
      input: { userId, email: newEmail, displayName: text('name'), role: text('role') as Role },
    });
  }

  return (
    <li>
      <div className="grow">
        <div className="title">
          <Link href={`/admin/users/${userId}`}>{displayName}</Link> <Badge>{inWords(role)}</Badge>{' '}
          {singleSignOn ? (
            <Badge>single sign-on</Badge>
          ) : (
            !hasPassword && !isServiceAccount && <Badge>no password yet</Badge>
          )}{' '}
          <UserBadges of={user} /> {user.isRefused && <Badge tone="warning">sign-on refused</Badge>}{' '}
          {!isActive && <Badge tone="warning">deactivated</Badge>}
        </div>
        <small>{email}</small>
      </div>
      <div className="buttons">
        <DialogButton label="Edit" title={`Edit ${email}`} submit="Save" action={update} done={`Saved ${email}.`}>
          <Field label="Display name" name="name" defaultValue={displayName} required />
          <Field
            label="Email"
            name="email"
            inputMode="email"
            defaultValue={email}
            readOnly={isServiceAccount}
            required
          />
          {!user.isEmailVerified && (
            <Field type="checkbox" label="I have checked that this address belongs to this user" name="confirm" />
          )}
          <Select label="Role" name="role" options={roles} defaultValue={role} />
        </DialogButton>
        {userId !== viewer?.id && (
          <>
            {server?.allowsPasswordSignIn && !isServiceAccount && (
              <DialogButton
                label="Password link"
                title={`Password link for ${email}`}
                submit="Make link"
                action={async () =>
                  showLink((await request(CreatePasswordLink, { input: { userId } })).createPasswordLink)
                }
              >
                <p>
                  This creates a link that lets the user choose a new password. The old password works until they do.
                </p>
              </DialogButton>
            )}
            <DialogButton
              label="Delete"
              title={`Delete ${email}`}
              submit="Delete"
              isDangerous
              confirmText={email}
              done={`Deleted ${email}.`}
              action={(values) => handOver(userId, values).then(() => request(DeleteUser, { input: { userId } }))}
            >
              <p>
                This permanently deletes the user's tokens and permissions. Their entries in the activity log are kept.
                If you may want to undo this, deactivate the user on their page instead.
                {singleSignOn &&
                  ' Deactivation also blocks single sign-on. A deleted user gets a new account at their next sign-in, as long as the provider accepts them.'}
              </p>
              <Leaving userId={userId} />
            </DialogButton>
          </>
        )}
      </div>
    </li>
  );
}
