import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { request } from '../api/request';
import { ActionButton, DialogButton, Select } from '../components/forms';
import { LeftRules } from '../components/left-rules';
import { Section } from '../components/page';
import { PersonField, UserBadges } from '../components/people';
import { Empty, Loaded } from '../components/states';
import { Badge, inWords } from '../components/text';
import { graphql } from '../generated';
import type { PublisherRole } from '../generated/graphql';

const PublisherMembers = graphql(`
  query PublisherMembers($id: ID!) {
    publisher(id: $id) {
      members {
        userId
        email
        isEmailVerified
        displayName
        role
        isFromGroup
        isGuest
      }
    }
  }
`);
const SetMember = graphql(`
  mutation SetMember($input: SetPublisherMemberInput!) {
    setPublisherMember(input: $input) {
      __typename
    }
  }
`);
const RemoveMember = graphql(`
  mutation RemoveMember($input: PublisherMemberInput!) {
    removePublisherMember(input: $input) {
      __typename
    }
  }
`);

const ROLES: Record<PublisherRole, string> = { MEMBER: 'Member', ADMIN: 'Admin' };

export function Members({ publisherId, canManage }: { publisherId: string; canManage: boolean }): ReactNode {
  const query = useData(PublisherMembers, { id: publisherId }, (result) => result.publisher?.members ?? []);
  const setRole = (userId: string, role: PublisherRole): Promise<unknown> =>
    request(SetMember, { input: { publisherId, userId, role } });

  const add = canManage && (
    <DialogButton
      label="Add member"
      title="Add member"
      submit="Add"
      action={({ text }) => setRole(text('email'), text('role') as PublisherRole)}
    >
      <PersonField label="Email" name="email" required />
      <Select label="Role" name="role" options={ROLES} />
    </DialogButton>
  );

  return (
    <Section
      title="Members"
      hint="Members publish versions. Admins also administer the packages and manage the members. A guest who is a member reads only the packages that name this publisher as a reader."
      actions={add}
    >
      <Loaded query={query}>
        {(members) =>
          members.length === 0 ? (
            <Empty>This publisher has no members, so nobody can publish its packages.</Empty>
          ) : (
            <ul className="rows">
              {members.map(({ userId, email, displayName, role, isFromGroup, isEmailVerified, isGuest }) => {
                const other = role === 'ADMIN' ? 'MEMBER' : 'ADMIN';
                return (
                  <li key={userId}>
                    <div className="grow">
                      <div className="title">
                        {displayName} <Badge>{inWords(role)}</Badge> {isFromGroup && <Badge>by group</Badge>}{' '}
                        <UserBadges of={{ email, isEmailVerified, isGuest }} />
                      </div>
                      <small>{email}</small>
                    </div>
                    {canManage && (
                      <>
                        {(!isGuest || role === 'ADMIN') && (
                          <ActionButton
                            label={`Make ${inWords(other)}: ${email}`}
                            action={() => setRole(userId, other)}
                          >
                            Make {inWords(other)}
                          </ActionButton>
                        )}
                        <DialogButton
                          label="Remove"
                          title={`Remove ${email}`}
                          submit="Remove"
                          isDangerous
                          action={() => request(RemoveMember, { input: { publisherId, userId } })}
                        >
                          <p>This user immediately loses their permissions for all of this publisher's packages.</p>
                          {isFromGroup && (
                            <p>If the user is still in the group, their next sign-in makes them a member again.</p>
                          )}
                          <LeftRules userId={userId} publisherId={publisherId} />
                        </DialogButton>
                      </>
                    )}
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
