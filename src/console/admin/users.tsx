import { useState, type ReactNode } from 'react';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { useSession } from '../api/session';
import { DialogButton, Field, Select, type Values } from '../components/forms';
import { Section } from '../components/page';
import { List } from '../components/states';
import { Badge, inWords, Snippet } from '../components/text';
import { graphql } from '../generated';
import type { AllUsersQuery, NewPasswordFragment, Role } from '../generated/graphql';

const AllUsers = graphql(`
  query AllUsers($after: String) {
    users(after: $after) {
      nodes {
        id
        email
        displayName
        role
        isActive
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

graphql(`
  fragment NewPassword on GeneratedPasswordPayload {
    generatedPassword
    user {
      email
    }
  }
`);

const CreateUser = graphql(`
  mutation CreateUser($input: CreateUserInput!) {
    createUser(input: $input) {
      ...NewPassword
    }
  }
`);
const ResetPassword = graphql(`
  mutation ResetPassword($input: UserInput!) {
    resetPassword(input: $input) {
      ...NewPassword
    }
  }
`);
const UpdateUser = graphql(`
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

const ROLES = {
  VIEWER: 'Viewer: reads',
  MEMBER: 'Member: also publishes',
  ADMIN: 'Admin: also administers everything',
};

type ShowPassword = (issued?: NewPasswordFragment | null) => void;

export function Users(): ReactNode {
  const [issued, setIssued] = useState<NewPasswordFragment | null>();
  const query = useList(AllUsers, {}, (result) => result.users);

  async function create({ text }: Values): Promise<void> {
    const input = { email: text('email'), displayName: text('name'), role: text('role') as Role };
    setIssued((await request(CreateUser, { input })).createUser);
  }

  return (
    <Section
      title="Users"
      actions={
        <DialogButton label="New user" title="New user" submit="Create" action={create}>
          <Field label="Email" name="email" inputMode="email" required />
          <Field label="Display name" name="name" required />
          <Select label="Role" name="role" options={ROLES} defaultValue="MEMBER" />
        </DialogButton>
      }
    >
      {issued && (
        <div key={issued.generatedPassword} className="banner good stacked" role="status" ref={reveal}>
          <strong>Pass this password on to {issued.user.email}. It is not shown again.</strong>
          <Snippet label="the password">{issued.generatedPassword}</Snippet>
        </div>
      )}
      <List query={query} empty="There are no users.">
        {(user) => <UserRow key={user.id} user={user} showPassword={setIssued} />}
      </List>
    </Section>
  );
}

const reveal = (element: HTMLElement | null): void => {
  element?.scrollIntoView({ block: 'nearest' });
};

function UserRow({
  user,
  showPassword,
}: {
  user: AllUsersQuery['users']['nodes'][number];
  showPassword: ShowPassword;
}): ReactNode {
  const { viewer } = useSession();
  const { id: userId, email, displayName, role, isActive } = user;
  const roles =
    role === 'OWNER'
      ? { OWNER: 'Owner' }
      : { ...ROLES, ...(viewer?.role === 'OWNER' && { OWNER: 'Owner: hand over, and become an admin yourself' }) };
  const update = ({ text, has }: Values): Promise<unknown> =>
    request(UpdateUser, {
      input: { userId, displayName: text('name'), role: text('role') as Role, isActive: has('active') },
    });

  return (
    <li>
      <div className="grow">
        <div className="title">
          {displayName} <Badge>{inWords(role)}</Badge> {!isActive && <Badge tone="warning">deactivated</Badge>}
        </div>
        <small>{email}</small>
      </div>
      <div className="buttons">
        <DialogButton label="Edit" title={`Edit ${email}`} submit="Save" action={update} done={`Saved ${email}.`}>
          <Field label="Display name" name="name" defaultValue={displayName} required />
          <Select label="Role" name="role" options={roles} defaultValue={role} />
          <Field
            type="checkbox"
            label="Active"
            name="active"
            defaultChecked={isActive}
            hint="Without it, they are locked out and their tokens stop working."
          />
        </DialogButton>
        {userId !== viewer?.id && (
          <>
            <DialogButton
              label="Reset password"
              title={`Reset password of ${email}`}
              submit="Reset"
              action={async () => showPassword((await request(ResetPassword, { input: { userId } })).resetPassword)}
            >
              <p>They are signed out everywhere, and you get a new password to pass on. Their tokens keep working.</p>
            </DialogButton>
            <DialogButton
              label="Delete"
              title={`Delete ${email}`}
              submit="Delete"
              isDangerous
              confirmText={email}
              done={`Deleted ${email}.`}
              action={() => request(DeleteUser, { input: { userId } })}
            >
              <p>
                Their tokens and rights go for good; their log entries stay. Deactivating them instead can be undone.
              </p>
            </DialogButton>
          </>
        )}
      </div>
    </li>
  );
}
