import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { found, request } from '../api/request';
import { type Values } from '../components/forms';
import { PersonField } from '../components/people';
import { Loaded } from '../components/states';
import { someOf } from '../components/text';
import { graphql } from '../generated';
import { LeftBehind } from './left-behind';

const SoleRights = graphql(`
  query SoleRights($id: ID!) {
    user(id: $id) {
      solePackages(first: 20) {
        totalCount
        nodes {
          name
        }
      }
      solePublishers(first: 20) {
        totalCount
        nodes {
          name: id
        }
      }
    }
  }
`);
const HandOver = graphql(`
  mutation HandOver($input: HandOverInput!) {
    handOver(input: $input) {
      __typename
    }
  }
`);

/** Part of the forms that deactivate or delete a user. Shows what only this user owns, and asks for a successor. */
export function Leaving({ userId }: { userId: string }): ReactNode {
  const query = useData(SoleRights, { id: userId }, (result) => found(result.user, 'The user'));
  return (
    <>
      <Loaded query={query}>
        {({ solePackages, solePublishers }) =>
          solePackages?.totalCount || solePublishers?.totalCount ? (
            <>
              <div className="banner warning stacked">
                {!!solePackages?.totalCount && <span>Only this user can publish {someOf(solePackages)}.</span>}
                {!!solePublishers?.totalCount && (
                  <span>This user is the only admin or the only member of the publisher {someOf(solePublishers)}.</span>
                )}
              </div>
              <PersonField
                label="Transfer to (email)"
                name="successor"
                hint="The user with this email address takes over the packages and publishers above."
              />
            </>
          ) : (
            <p className="muted">No package or publisher depends on this user alone.</p>
          )
        }
      </Loaded>
      <LeftBehind userId={userId} />
    </>
  );
}

export async function handOver(userId: string, { text }: Values): Promise<void> {
  const successorId = text('successor').trim();
  if (successorId) await request(HandOver, { input: { userId, successorId } });
}
